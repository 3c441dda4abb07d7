#pragma once

#include "polygons.hpp"

namespace throng {

/// The diameter of the largest circle of navmesh that touches a corner on the side `outwards`, up to 24 m. `fan` is the
/// polygons round that corner.
float roomBeside(const Polygons& polygons, std::span<const PolygonId> fan, Vec2 corner, Vec2 outwards);

}  // namespace throng
