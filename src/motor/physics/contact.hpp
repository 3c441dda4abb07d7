#pragma once

#include <cstdint>

#include "throng/core/geometry.hpp"

namespace throng::physics {

/// A place where a capsule touches something, or may do so within the substep.
struct Contact {
    Vec3 point{0};
    Vec3 normal{0};      ///< Towards the capsule.
    float gap = 0;       ///< Negative when they overlap.
    Vec3 impulse{0};     ///< On the capsule, N s. It starts as the last substep's.
    float friction = 0;  ///< Of the face, if it is a floor.
    std::uint8_t capsule = 0;
    std::uint8_t feature = 0;  ///< Which end or the shaft, against the scene; the other's capsule, against a body.
    std::int32_t other = -1;   ///< The other body; -1 for the scene.

    bool isFloor() const { return other < 0 && normal.z > 0.7f; }
};

/// A capsule in the world.
struct PlacedCapsule {
    Vec3 from{0};
    Vec3 to{0};
    float radius = 0;
    float reach = 0;  ///< The radius, plus as far as any point of it may travel in the substep.
    Box bounds;       ///< Of the reach.
};

struct ClosestPoints {
    Vec3 onFirst;
    Vec3 onSecond;
};

inline ClosestPoints closestPoints(Vec3 firstFrom, Vec3 firstTo, Vec3 secondFrom, Vec3 secondTo) {
    const Vec3 first = firstTo - firstFrom;
    const Vec3 second = secondTo - secondFrom;
    const Vec3 apart = secondFrom - firstFrom;
    const float ff = glm::dot(first, first);
    const float ss = glm::dot(second, second);
    const float fs = glm::dot(first, second);
    const float fa = glm::dot(first, apart);
    const float sa = glm::dot(second, apart);
    // The infinite lines' answer, or the middle if they are parallel; then each in turn is kept on its segment.
    const float determinant = ff * ss - fs * fs;
    float alongFirst = determinant > 1e-5f * ff * ss ? std::clamp((fa * ss - sa * fs) / determinant, 0.0f, 1.0f) : 0.5f;
    const float alongSecond = std::clamp((alongFirst * fs - sa) / ss, 0.0f, 1.0f);
    alongFirst = std::clamp((alongSecond * fs + fa) / ff, 0.0f, 1.0f);
    return {firstFrom + first * alongFirst, secondFrom + second * alongSecond};
}

}  // namespace throng::physics
