#pragma once

#include <span>
#include <vector>

#include "throng/nav/nav_mesh.hpp"

namespace throng {

/// A part of the navmesh that hangs together.
struct Island {
    std::vector<Triangle> floor;  ///< Where a person's centre can be.
    std::vector<float> areas;     ///< Of each triangle, with its share of the clearance along the walls, m².
    double area = 0;
    double outline = 0;  ///< The length of its boundary, m.
    Place place;         ///< Somewhere on it.
    std::vector<std::uint32_t> polygons;
};

/// Largest first. It leaves out table tops and pockets that nobody would be placed on.
std::vector<Island> islandsOf(const NavMesh& mesh, float clearance);

/// Where two walls come nearest to each other, with floor before and after.
struct Gap {
    Vec3 from{0};
    Vec3 to{0};
    bool passable = false;

    float width() const { return glm::distance(from, to); }
    Vec3 middle() const { return (from + to) / 2.0f; }
};

/// Those from `narrowest` to under `widest`, which is 1.5 m at most; narrowest first, and one for each place
/// in sight of one of the islands.
std::vector<Gap> gapsOf(const NavMesh& mesh, std::span<const Island> islands, float narrowest, float widest);

}  // namespace throng
