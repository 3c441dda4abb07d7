#pragma once

#include <algorithm>
#include <cmath>

#include "throng/state/clock.hpp"

namespace throng::gait {

/// RESCUE's calibration of the set speed (its section 3.3), done by each body as it walks: whatever it falls short of a
/// steady wish is added to what the policy is asked for, until the speed walked is the speed wished.
class SpeedTrim {
public:
    /// Once in each step. `free` says that the body is stepping, and that nothing presses on it.
    float update(float wished, float walked, bool free) {
        constexpr float kSettling = 0.5f;   // s, for a wish to count as steady,
        constexpr float kSteady = 0.06f;    // to within this, m/s.
        constexpr float kLearning = 1.5f;   // s
        constexpr float kForgetting = 4;    // s
        constexpr float kEasing = 1;        // s
        constexpr float kLargest = 0.35f;   // m/s,
        constexpr float kAtSprint = 0.13f;  // or this share of the wish if that is more.
        settled_ += (wished - settled_) * (kStepSeconds / kSettling);
        const bool learns = free && std::abs(wished - settled_) < kSteady;
        trim_ += kStepSeconds * (learns ? (wished - walked) / kLearning : -trim_ / kForgetting);
        ease_ += kStepSeconds * (learns ? (1 - ease_) / kEasing : -ease_ / kSettling);
        const float largest = std::min(std::max(kLargest, kAtSprint * wished), std::abs(wished));
        trim_ = std::clamp(trim_, -largest, largest);
        return trim_;
    }

    /// From 0 to 1: how long the walk has been steady and free.
    float ease() const { return ease_; }

private:
    float settled_ = 0;
    float trim_ = 0;
    float ease_ = 0;
};

}  // namespace throng::gait
