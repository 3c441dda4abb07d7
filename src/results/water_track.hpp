#pragma once

#include <string>

#include "throng/state/frame.hpp"
#include "water_codec.hpp"

namespace throng {

/// A larger flood is thinned to this many.
constexpr std::size_t kMostRecordedParticles = 100'000;

/// Water is recorded in every so many steps. `outputRate` is above 0.
double stepsPerWaterFrame(double outputRate);

/// At most `most` of the particles, spread evenly through the water, with the spacing that keeps its volume. It
/// prefers those in `before`, so that a replay can follow them.
WaterFrame thinned(const WaterFrame& water, std::size_t most, const RoundedWater& before);

/// Turns the steps' water into a recording's blocks. The calls return the bytes to append, which may be none.
class WaterTrack {
public:
    explicit WaterTrack(double outputRate) : stride_(stepsPerWaterFrame(outputRate)) {}

    /// Give it every step's frame in order.
    std::string add(const Frame& frame);
    /// The last step's water, unless it has been recorded.
    std::string finish();

private:
    std::string pack(double time, const WaterFrame& water);

    double stride_;
    double stepsToWait_ = 0;
    int sinceKey_ = 0;
    RoundedWater recorded_;
    WaterFrame skipped_;
    double skippedAt_ = 0;
};

}  // namespace throng
