#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "throng/nav/nav_mesh.hpp"
#include "throng/nav/patch.hpp"

namespace throng {

/// The way on from where someone stands.
struct Waypoint {
    Vec2 corner{0};          ///< The next corner of the path, or its end, which lies inside the goal.
    Vec2 beyond{0};          ///< The corner after that; the same point at the end.
    float distanceLeft = 0;  ///< Along the whole path. It changes smoothly, and neighbours' values can be compared.
    float room = 0;          ///< The width of open floor beside the corner, m. Only a Field knows it.
};

/// A point of a path, with a navmesh polygon that it is in or on the edge of.
struct Knot {
    Vec2 point{0};
    std::uint32_t polygon = 0;
};

/// One person's A* path to the nearest reachable part of a goal. Different routes may be used on different threads.
class Route {
public:
    /// None if there is no way: a path that stops short is not a route. `mesh` and `goal` must outlive it.
    static std::optional<Route> plan(const NavMesh& mesh, const Place& from, const Patch& goal,
                                     PathShape shape = PathShape::Funnel);

    /// Call at every decision. Keeps the path taut, and plans again when the person has been pushed off it. Inside the
    /// goal, it gives the person's own position and no distance.
    Waypoint follow(const Place& here);

    /// Of the whole path from where the person last was, with its end.
    std::vector<Vec2> corners() const;

private:
    Route(const NavMesh& mesh, const Patch& goal, PathShape shape)
        : mesh_(&mesh.data()), goal_(&goal.data()), shape_(shape) {}

    bool isTaut() const { return shape_ != PathShape::Midpoint && shape_ != PathShape::MinimalRotation; }

    bool search(const Knot& start, float toBeat);
    void advance(const Knot& start);
    void slideEnd(std::vector<Knot>& path, std::uint32_t& entry) const;
    float lengthOf(std::span<const Knot> path, std::uint32_t entry) const;
    void measure();
    float lengthFrom(Vec2 point) const;
    Waypoint waypoint(Vec2 here, Vec2 start) const;
    Waypoint shaped(const Waypoint& taut, const Place& here, const Knot& start);
    bool isHeldUp(float distanceLeft);

    const NavMesh::Data* mesh_;
    const Patch::Data* goal_;
    PathShape shape_;
    std::vector<Knot> path_;   ///< From the goal back to the person. Empty for someone who started inside the goal.
    std::uint32_t entry_ = 0;  ///< Where the path enters the goal.
    float beyondCorner_ = 0;   ///< The length of the path after its next corner.
    float wasted_ = 0;         ///< Metres moved since the last search that brought the goal no nearer.

    // For the other shapes. The taut path still gives the distance left, so that neighbours agree on who goes first.
    std::vector<std::uint32_t> corridor_;  ///< From the goal back to the person.
    std::uint32_t corridorEntry_ = 0;
    float milestone_ = kInfinity;  ///< The distance left at which they will next have got on.
    int sinceMilestone_ = 0;       ///< Calls of follow().
};

}  // namespace throng
