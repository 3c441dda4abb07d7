#include <csignal>
#include <new>

#include "command_line.hpp"
#include "interrupt.hpp"
#include "throng/core/error.hpp"
#include "throng/core/log.hpp"

int main(int argc, char** argv) {
    constexpr int kFailure = 1;
    constexpr int kBadInput = 2;
    // A file that passes a quota then fails to be written, with a message, as on a full disk.
    std::signal(SIGXFSZ, SIG_IGN);
    throng::announceInterrupts();
    try {
        throng::execute({argv + 1, argv + argc});
        return 0;
    } catch (const throng::InputError& error) {
        throng::logError(error.what());
        return kBadInput;
    } catch (const std::bad_alloc&) {
        throng::logError(
            "out of memory; try fewer people, discs (--set simulation.body=disc) or a wider flood.spacing");
    } catch (const std::exception& error) {
        throng::logError(error.what());
    }
    return kFailure;
}
