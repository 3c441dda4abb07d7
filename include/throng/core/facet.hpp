#pragma once

#include <array>
#include <optional>

#include "throng/core/geometry.hpp"

namespace throng {

/// A triangle made ready for queries. It is solid from both sides.
struct Facet {
    std::array<Vec3, 3> corners;
    Vec3 normal;
    std::array<Vec3, 3> outwards;  ///< In its plane, across the edge that starts at each corner.
    Box bounds;

    /// Nothing for a triangle with no area.
    static std::optional<Facet> of(const std::array<Vec3, 3>& corners);

    float heightOf(Vec3 point) const { return glm::dot(point - corners[0], normal); }
    float beyondEdge(int edge, Vec3 point) const { return glm::dot(point - corners[edge], outwards[edge]); }

    /// Looking along the normal.
    bool isUnder(Vec3 point) const {
        constexpr float kSeam = 1e-4f;  // Rounding must not open a crack between two triangles.
        return beyondEdge(0, point) <= kSeam && beyondEdge(1, point) <= kSeam && beyondEdge(2, point) <= kSeam;
    }

    /// A long slanting triangle's own bounds hold much that it comes nowhere near.
    bool mayTouch(const Box& box) const;
    Vec3 nearestTo(Vec3 point) const;
    /// The share of the way at which a segment passes through it.
    std::optional<float> crossing(Vec3 from, Vec3 to) const;
};

}  // namespace throng
