#pragma once

#include "throng/nav/lattice.hpp"

namespace throng {

/// By node: the distance to the navmesh's edge, up to `most`.
std::vector<float> clearancesOf(const Lattice& lattice, float most);

}  // namespace throng
