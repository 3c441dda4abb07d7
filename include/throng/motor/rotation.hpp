#pragma once

#include <glm/gtc/quaternion.hpp>

#include "throng/core/geometry.hpp"

namespace throng {

inline glm::mat3 rotationBy(Vec3 rotationVector) {
    const float angle = glm::length(rotationVector);
    return angle < 1e-6f ? glm::mat3(1) : glm::mat3_cast(glm::angleAxis(angle, rotationVector / angle));
}

inline Vec3 rotationVectorOf(const glm::mat3& rotation) {
    const glm::quat turn = glm::quat_cast(rotation);
    const Vec3 axis(turn.x, turn.y, turn.z);
    const float sine = glm::length(axis);
    return sine < 1e-6f ? Vec3(0) : axis * (std::copysign(2.0f, turn.w) * std::atan2(sine, std::abs(turn.w)) / sine);
}

/// Axis `first` lies along `exact`, and axis `second` as near to `rough` as it can. No rotation, if they do not span a
/// plane.
inline glm::mat3 axesFrom(int first, Vec3 exact, int second, Vec3 rough) {
    const Vec3 normal = glm::cross(exact, rough);
    const float area = glm::length(normal);
    glm::mat3 axes(1);
    if (!std::isfinite(area) || area < 1e-9f) return axes;
    axes[first] = glm::normalize(exact);
    axes[second] = glm::cross(normal / area, axes[first]);
    axes[3 - first - second] = normal / (second == (first + 1) % 3 ? area : -area);
    return axes;
}

}  // namespace throng
