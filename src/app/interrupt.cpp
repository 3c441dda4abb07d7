#include "interrupt.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <string_view>
#include <tuple>

namespace throng {
namespace {

/// Enough to finish a step and write the tables of a million people.
constexpr unsigned kGraceSeconds = 20;

std::atomic<bool> askedToStop = false;

void onSignal(int /*number*/) {
    if (!askedToStop.exchange(true)) alarm(kGraceSeconds);
}

pid_t announcer = 0;

void announce(int /*number*/) {
    constexpr std::string_view kMessage = "\nerror: interrupted; earlier results are as they were\n";
    // A forked process hears the same Ctrl-C.
    if (getpid() == announcer) std::ignore = write(STDERR_FILENO, kMessage.data(), kMessage.size());
    _exit(1);
}

}  // namespace

void announceInterrupts() {
    announcer = getpid();
    if (std::signal(SIGINT, announce) == SIG_IGN) std::signal(SIGINT, SIG_IGN);
}

void catchInterrupts() {
    std::signal(SIGINT, onSignal);
    std::signal(SIGTERM, onSignal);
    // Under nohup, a closed terminal must go on being ignored.
    if (std::signal(SIGHUP, onSignal) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
}

bool interrupted() {
    return askedToStop;
}

}  // namespace throng
