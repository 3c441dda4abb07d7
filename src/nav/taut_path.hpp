#pragma once

#include "polygons.hpp"
#include "throng/nav/route.hpp"

namespace throng {

/// Extends `path`, which ends in the corridor's first polygon, by the shortest way through the corridor to `end`.
void appendFunnel(const Polygons& polygons, std::span<const PolygonId> corridor, const Knot& end,
                  std::vector<Knot>& path);

/// Pulls a path tight like a string, out of its corridor if need be, until it bends only round the navmesh's boundary.
/// The knots before `firstSlack` must be taut already.
void tighten(const Polygons& polygons, std::size_t firstSlack, std::vector<Knot>& path);

/// Drags the last knot of a taut path to a point close by, and keeps the path taut. Changes nothing and returns false
/// if there is no short way there.
bool dragEnd(const Polygons& polygons, const Knot& end, std::vector<Knot>& path);

}  // namespace throng
