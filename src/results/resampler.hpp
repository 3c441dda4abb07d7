#pragma once

#include <cstdint>

#include "throng/state/frame.hpp"

namespace throng {

/// Times closer than this are the same instant, s.
constexpr double kSameInstant = 1e-9;

/// Turns the steps' frames into frames at another rate, whose frame n is at n / rate.
class Resampler {
public:
    explicit Resampler(double rate) : rate_(rate) {}

    /// Calls `take(frame, number)` for each frame that has come due by `after`.
    template <class Take>
    void advance(const Frame& before, const Frame& after, const Take& take) {
        for (; timeOf(next_) <= after.time + kSameInstant; ++next_) {
            interpolate(before, after, timeOf(next_), sample_);
            take(sample_, next_);
        }
    }

    double lastTime() const { return timeOf(next_ - 1); }

private:
    double timeOf(std::int64_t number) const { return static_cast<double>(number) / rate_; }

    double rate_;
    std::int64_t next_ = 0;
    Frame sample_;
};

}  // namespace throng
