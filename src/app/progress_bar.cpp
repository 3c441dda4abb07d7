#include "progress_bar.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>

namespace throng {
namespace {

constexpr double kTerminalSeconds = 0.1;
constexpr double kLogSeconds = 10;
constexpr int kBarWidth = 24;

}  // namespace

ProgressBar::ProgressBar() : terminal_(isatty(STDERR_FILENO) != 0), pace_(terminal_ ? kTerminalSeconds : kLogSeconds) {}

ProgressBar::~ProgressBar() {
    if (!drawn_) draw();
    if (terminal_ && !status_.empty()) std::fputc('\n', stderr);
}

void ProgressBar::update(double share, std::string status) {
    share_ = std::clamp(share, 0.0, 1.0);
    status_ = std::move(status);
    drawn_ = false;
    if (pace_.due()) draw();
}

// With <cstdio>, which, unlike fmt, does not throw when the terminal has gone: the run matters more than its bar.
void ProgressBar::draw() {
    const auto percent = static_cast<int>(100 * share_);
    if (terminal_) {
        const std::string filled(kBarWidth * percent / 100, '#');
        std::fprintf(stderr, "\r[%-*s] %3d %%  %s\x1b[K", kBarWidth, filled.c_str(), percent, status_.c_str());
    } else {
        std::fprintf(stderr, "%3d %%  %s\n", percent, status_.c_str());
    }
    drawn_ = true;
    pace_.restart();
}

}  // namespace throng
