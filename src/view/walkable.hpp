#pragma once

#include "throng/state/stage.hpp"

namespace throng {

std::vector<Triangle> trianglesOf(const std::vector<std::vector<Vec3>>& convexPolygons);

/// The navmesh without its small islands that have no exit, such as a model's ledges and the tops of its furniture.
std::vector<Triangle> walkableOf(const Stage& stage);

}  // namespace throng
