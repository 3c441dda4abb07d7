#include "interrupt.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>

namespace throng {
namespace {

/// Enough to finish a step and write the tables of a million people.
constexpr unsigned kGraceSeconds = 20;

std::atomic<bool> askedToStop = false;

void onSignal(int /*number*/) {
    if (!askedToStop.exchange(true)) alarm(kGraceSeconds);
}

}  // namespace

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
