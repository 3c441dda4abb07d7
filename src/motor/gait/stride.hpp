#pragma once

#include "physics/skeleton.hpp"
#include "throng/motor/stride_law.hpp"

/// Lengths, speeds and cadences here are the adult figure's: see physics::Scale. Side 0 is the left.
namespace throng::gait {

constexpr int thighOf(int side) {
    return side == 0 ? link::LeftThigh : link::RightThigh;
}
constexpr int footOf(int side) {
    return thighOf(side) + 2;
}

struct Rhythm {
    float cadence = 1;    ///< Strides (two steps) per second.
    float stance = 0.6f;  ///< The share of a stride for which a foot is down.
    float running = 0;    ///< From 0 to 1.
};

/// `stairs` is from 0, the level, to 1, where each step takes one tread. `ease` is from 0, a shuffle in a crowd, to 1,
/// a steady walk.
Rhythm rhythmAt(const StrideLaw& law, float speed, float stairs, float ease);

/// All that shapes the stride at one instant.
struct Pace {
    float phase = 0;   ///< The left foot lands at 0 and the right at 0.5.
    Vec2 velocity{0};  ///< In the body's own axes.
    Rhythm rhythm;
    float lean = 0;  ///< Of the trunk, beyond the plain stride's, rad.
    /// How far the ground moves each ankle from where it would be on the level: X ahead, and Y up.
    std::array<Vec2, 2> footing{};

    /// From 0 to 1 while the foot is in the air, and 0 while it is down.
    float swingOf(int side) const;
    /// Where the ankle lands, from the pelvis, on the level.
    Vec2 landingOf(int side) const;
};

/// The plain walk or run that the policy corrects.
struct Stride {
    physics::JointAngles angles{};
    /// 1 where the foot must be on the floor, -1 where it must be off, 0 where either will do.
    std::array<int, 2> support{};
};

Stride strideAt(const Pace& pace);
/// Reads only the lean and the footing.
Stride standingStill(const Pace& pace = {});

}  // namespace throng::gait
