#pragma once

#include <filesystem>
#include <span>
#include <vector>

#include "throng/motor/stride_law.hpp"

namespace throng {

/// One recorded gait cycle, scaled by dynamic similarity to the adult figure's leg.
struct StrideSample {
    float speed = 0;
    float cadence = 0;      ///< Strides a second.
    float stanceShare = 0;  ///< Of the cycle, for which a foot is down.

    /// Both feet are off the ground at times.
    bool running() const { return stanceShare < 0.5f; }
    float stepLength() const { return speed / cadence / 2; }
};

/// Every steady, straight cycle of the plain walks and runs in a folder of BVH clips. Throws InputError if clips are
/// missing or unreadable.
std::vector<StrideSample> measureStrides(const std::filesystem::path& motions);

/// By least squares; the walk's in logarithms. Throws InputError unless walks and runs each come at several speeds.
StrideLaw fitStrideLaw(std::span<const StrideSample> samples);

}  // namespace throng
