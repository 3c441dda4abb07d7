#pragma once

#include "polygons.hpp"

namespace throng {

/// The diameter of the largest circle of navmesh that touches a corner on the side `outwards`, up to 24 m. `fan` is the
/// polygons round that corner.
float roomBeside(const Polygons& polygons, std::span<const PolygonId> fan, Vec2 corner, Vec2 outwards);

/// The shortest line through a point of a polygon with both ends on the navmesh's edge. Each half is at most `most`.
Segment shortestChord(const Polygons& polygons, PolygonId polygon, Vec2 point, float most);

}  // namespace throng
