#pragma once

#include <chrono>

namespace throng {

/// Lets something happen at most once in so many seconds of real time.
class Pace {
public:
    explicit Pace(double seconds) : interval_(seconds) {}

    bool due() const { return Clock::now() - last_ >= interval_; }
    void restart() { last_ = Clock::now(); }

private:
    using Clock = std::chrono::steady_clock;

    std::chrono::duration<double> interval_;
    Clock::time_point last_ = Clock::now();
};

}  // namespace throng
