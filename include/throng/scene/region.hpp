#pragma once

#include <array>
#include <vector>

#include "throng/core/geometry.hpp"
#include "throng/scenario/scenario.hpp"

namespace throng {

/// An area's shape, in the scene's coordinates.
struct Region {
    std::vector<std::vector<Vec2>> rings;  ///< Each has the inside on its left; the last point joins the first.
    float z = 0;
    Source source;
    std::vector<std::array<Vec2, 3>> triangles;  ///< Cover the shape; anticlockwise.

    bool contains(Vec2 point) const;
};

/// Throws InputError for a shape that cannot be read, has no area or crosses itself.
Region regionOf(const Area& area, glm::dvec2 origin);

}  // namespace throng
