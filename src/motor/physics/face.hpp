#pragma once

#include <array>

#include "throng/core/geometry.hpp"

namespace throng::physics {

/// A triangle, solid from both sides.
struct Face {
    std::array<Vec3, 3> corners;
    Vec3 normal;
    std::array<Vec3, 3> outwards;  ///< In its plane, across the edge that starts at each corner.
    Box bounds;
    float friction = 0;
    bool walkable = false;

    float beyondEdge(int edge, Vec3 point) const { return glm::dot(point - corners[edge], outwards[edge]); }

    /// Looking along the normal.
    bool isUnder(Vec3 point) const {
        constexpr float kSeam = 1e-4f;  // Rounding must not open a crack between two triangles.
        return beyondEdge(0, point) <= kSeam && beyondEdge(1, point) <= kSeam && beyondEdge(2, point) <= kSeam;
    }
};

}  // namespace throng::physics
