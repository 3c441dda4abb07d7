#pragma once

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <limits>
#include <numbers>

/// Metres, seconds, kilograms, newtons and radians throughout. Z is up; angles run anticlockwise from +X.
namespace throng {

using Vec2 = glm::vec2;
using Vec3 = glm::vec3;

constexpr float kPi = std::numbers::pi_v<float>;
constexpr float kGravity = 9.81f;
constexpr float kInfinity = std::numeric_limits<float>::infinity();

struct Box {
    Vec3 min{kInfinity};
    Vec3 max{-kInfinity};

    void include(Vec3 point) {
        min = glm::min(min, point);
        max = glm::max(max, point);
    }
};

inline bool overlap(const Box& a, const Box& b) {
    return a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y && a.min.z <= b.max.z &&
           b.min.z <= a.max.z;
}

struct Segment {
    Vec2 from;
    Vec2 to;
};

inline float cross(Vec2 a, Vec2 b) {
    return a.x * b.y - a.y * b.x;
}

inline Vec2 leftOf(Vec2 direction) {
    return {-direction.y, direction.x};
}

/// As X along the unit vector `ahead`, and Y to its left.
inline Vec2 inAxes(Vec2 vector, Vec2 ahead) {
    return {glm::dot(vector, ahead), cross(ahead, vector)};
}

inline Vec2 fromAxes(Vec2 local, Vec2 ahead) {
    return ahead * local.x + leftOf(ahead) * local.y;
}

inline Vec2 directionOf(float angle) {
    return {std::cos(angle), std::sin(angle)};
}

inline float angleOf(Vec2 direction) {
    return std::atan2(direction.y, direction.x);
}

/// The same angle in -pi..pi.
inline float wrapAngle(float angle) {
    return angle - 2 * kPi * std::floor((angle + kPi) / (2 * kPi));
}

inline Vec2 unitOr(Vec2 vector, Vec2 fallback) {
    const float length = glm::length(vector);
    return length > 1e-6f ? vector / length : fallback;
}

inline Vec2 limitLength(Vec2 vector, float most) {
    const float length = glm::length(vector);
    return length > most ? vector * (most / length) : vector;
}

inline Vec2 closestPoint(const Segment& segment, Vec2 point) {
    const Vec2 along = segment.to - segment.from;
    const float share = glm::dot(point - segment.from, along) / std::max(glm::dot(along, along), 1e-12f);
    return segment.from + along * std::clamp(share, 0.0f, 1.0f);
}

/// Touching at an end does not count.
inline bool intersect(const Segment& a, const Segment& b) {
    const auto straddles = [](const Segment& line, const Segment& other) {
        return cross(line.to - line.from, other.from - line.from) * cross(line.to - line.from, other.to - line.from) <
               0;
    };
    return straddles(a, b) && straddles(b, a);
}

}  // namespace throng
