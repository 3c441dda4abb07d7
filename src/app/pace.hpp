#pragma once

#include <chrono>

namespace throng {

/// Lets something happen at most once in so many seconds of real time.
class Pace {
public:
    explicit Pace(double seconds) : interval_(seconds) {}

    double elapsed() const { return std::chrono::duration<double>(Clock::now() - last_).count(); }
    bool due() const { return elapsed() >= interval_; }
    void restart() { last_ = Clock::now(); }

private:
    using Clock = std::chrono::steady_clock;

    double interval_;
    Clock::time_point last_ = Clock::now();
};

}  // namespace throng
