#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "throng/scenario/scenario.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// About as many as terrainOn() gives, without making them.
double estimateTriangles(const Terrain& terrain, std::span<const Triangle> floor);

std::vector<Triangle> terrainOn(std::span<const Triangle> floor, const Terrain& terrain, std::uint64_t seed);

}  // namespace throng
