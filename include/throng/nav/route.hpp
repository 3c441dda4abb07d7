#pragma once

#include <optional>

#include "throng/nav/nav_mesh.hpp"
#include "throng/nav/patch.hpp"

namespace throng {

/// The way on from where someone stands.
struct Waypoint {
    Vec2 corner{0};          ///< The next corner of the shortest path, or its end, which lies inside the goal.
    Vec2 beyond{0};          ///< The corner after that; the same point at the end.
    float distanceLeft = 0;  ///< Along the whole path. It changes smoothly, and neighbours' values can be compared.
};

/// One person's A* path to the nearest reachable part of a goal. Different routes may be used on different threads.
class Route {
public:
    /// None if there is no way: a path that stops short is not a route. `mesh` and `goal` must outlive it.
    static std::optional<Route> plan(const NavMesh& mesh, const Place& from, const Patch& goal);

    /// Call in every step. Keeps the path taut, and plans again when the person has been pushed off it.
    Waypoint follow(const Place& here);
};

}  // namespace throng
