#pragma once

#include <array>

#include "throng/core/geometry.hpp"

namespace throng {

/// A triangle of a floor.
using Facet = std::array<Vec3, 3>;

/// Positive if `point` is left of the line from `from` through `to`. Double precision makes the sign dependable for
/// single-precision points, and gives exactly zero for repeated points and along the axes.
inline double leftness(Vec2 from, Vec2 to, Vec2 point) {
    const glm::dvec2 a = glm::dvec2(to) - glm::dvec2(from);
    const glm::dvec2 b = glm::dvec2(point) - glm::dvec2(from);
    return a.x * b.y - a.y * b.x;
}

inline float squaredDistance(const Segment& segment, Vec2 point) {
    const Vec2 offset = closestPoint(segment, point) - point;
    return glm::dot(offset, offset);
}

/// Seen from above.
inline float areaOf(const Facet& facet) {
    return static_cast<float>(std::abs(leftness(facet[0], facet[1], facet[2])) / 2);
}

inline Vec3 centreOf(const Facet& facet) {
    return (facet[0] + facet[1] + facet[2]) / 3.0f;
}

/// The corners' weights that give `point`: none is negative inside the facet, which must have some area.
inline Vec3 weightsOf(const Facet& facet, Vec2 point) {
    const auto& [a, b, c] = facet;
    return glm::dvec3(leftness(b, c, point), leftness(c, a, point), leftness(a, b, point)) / leftness(a, b, c);
}

inline float heightOf(const Facet& facet, Vec3 weights) {
    return facet[0].z + weights[1] * (facet[1].z - facet[0].z) + weights[2] * (facet[2].z - facet[0].z);
}

inline float leastOf(Vec3 values) {
    return std::min({values.x, values.y, values.z});
}

}  // namespace throng
