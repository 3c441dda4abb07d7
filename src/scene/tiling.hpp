#pragma once

#include <functional>
#include <vector>

#include "throng/state/stage.hpp"

/// Cuts triangles along a square grid, seen from above.
namespace throng::tiling {

/// A flat, convex polygon.
using Shard = std::vector<Vec3>;

/// The part on the left of the line through `point` along `direction`.
Shard leftPart(const Shard& shard, Vec2 point, Vec2 direction);
Shard partWithin(const Shard& shard, Vec2 min, Vec2 max);
/// Seen from above.
double areaOf(const Shard& shard);

/// Calls `visit(cell, shard)` for the triangle's part in each cell. Cell (0, 0) reaches from the origin to `pitch`.
void cut(const Triangle& triangle, float pitch, const std::function<void(glm::ivec2, const Shard&)>& visit);

}  // namespace throng::tiling
