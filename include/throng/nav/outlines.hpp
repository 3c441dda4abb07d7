#pragma once

#include <vector>

#include "throng/nav/nav_mesh.hpp"

namespace throng {

/// The corners of each of the navmesh's convex polygons, anticlockwise and at the height of the floor.
std::vector<std::vector<Vec3>> outlinesOf(const NavMesh& mesh);

}  // namespace throng
