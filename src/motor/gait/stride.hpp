#pragma once

#include "physics/skeleton.hpp"

namespace throng::gait {

/// The plain walk or run that the policy corrects.
struct Stride {
    physics::JointAngles angles{};
    /// Left and right: 1 where the foot must be on the floor, -1 where it must be off, 0 where either will do.
    std::array<int, 2> support{};
};

/// Strides (two steps) per second.
float cadenceAt(float speed);

/// The left foot lands at phase 0 and the right at 0.5. The velocity is in the body's own axes.
Stride strideAt(float phase, Vec2 velocity);
Stride standingStill();

}  // namespace throng::gait
