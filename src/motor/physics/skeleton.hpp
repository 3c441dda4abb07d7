#pragma once

#include <array>

#include "throng/motor/pose.hpp"
#include "throng/state/clock.hpp"
#include "throng/state/figure.hpp"

namespace throng::physics {

constexpr int kSubsteps = 2;
constexpr float kSubstepSeconds = kStepSeconds / kSubsteps;

/// A joint's angles are the rotation vector of its link in the parent's frame: zero when standing, and positive about
/// Y for a trunk that leans forward or a limb that swings back.
using JointAngles = Pose;

/// A link's mass, and the joint that ties it to its parent.
struct Bone {
    float mass = 0;
    Vec3 inertia{0};
    Vec3 lowest{0};
    Vec3 highest{0};
    float stiffness = 0;  ///< Of the muscles, N m/rad.
    Vec3 strength{0};     ///< Their greatest torque about each axis, N m.
};

/// The muscles' damping over their stiffness, s. A joint lags its target by about this long.
constexpr float kMuscleLag = 0.06f;

using Skeleton = std::array<Bone, kLinkCount>;
const Skeleton& adultSkeleton();

/// One body over the adult's, by dynamic similarity: muscles grow with the weight and with the levers that it acts on.
struct Scale {
    explicit Scale(const Physique& physique)
        : length(physique.stature()),
          mass(physique.mass / kAdultMass),
          inertia(mass * length * length),
          stiffness(mass * length),
          strength(stiffness * physique.strength),
          time(std::sqrt(length)) {}

    float length;
    float mass;
    float inertia;
    float stiffness;
    float strength;
    float time;  ///< Speeds have this scale too.
};

constexpr bool isTrunk(int index) {
    return index == link::Pelvis || index == link::Trunk;
}
constexpr bool isFoot(int index) {
    return index == link::LeftFoot || index == link::RightFoot;
}
constexpr bool isBelowKnee(int index) {
    return isFoot(index) || index == link::LeftShin || index == link::RightShin;
}

}  // namespace throng::physics
