#pragma once

#include "entries.hpp"

namespace throng {

/// Added to a way by a wedge's gate, so that the corner standing at that gate wins the tie, m.
constexpr double kDetourCost = 1e-3;

/// Where shortest paths bend or end: a wall's corner, a point of the goal, or a straight stretch of its outline.
struct Root {
    glm::dvec2 from{0};
    glm::dvec2 along{0};  ///< A unit vector with the goal on its left; zero for a point.
    double length = 0;
    double beyond = 0;           ///< From here to the goal, m.
    Vec2 aim{0};                 ///< From the root to what people walk towards; see GoalEntry::aim.
    std::uint32_t next = kNone;  ///< The root after this one; none at the goal.

    float room = 0;  ///< See Waypoint::room.

    glm::dvec2 nearestTo(glm::dvec2 point) const {
        return from + along * std::clamp(glm::dot(point - from, along), 0.0, length);
    }
    double distanceLeft(glm::dvec2 point) const { return beyond + glm::distance(nearestTo(point), point); }
};

/// A line of sight from a root, given by where it enters a polygon.
struct Ray {
    glm::dvec2 gate{0};
    glm::dvec2 direction{0};  ///< A unit vector, or zero for no limit.

    /// How far a point is to its left, m.
    double offset(glm::dvec2 point) const {
        return direction.x * (point.y - gate.y) - direction.y * (point.x - gate.x);
    }
};

/// The part of a polygon that sees one root.
struct Wedge {
    Ray right;
    Ray left;
    std::uint32_t root = kNone;
    float least = 0;  ///< No distance left within it is smaller.

    /// The side by which a point is outside; null if it is inside, or within `tolerance` of it.
    const Ray* missedBy(glm::dvec2 point, double tolerance) const {
        if (right.offset(point) < -tolerance) return &right;
        return left.offset(point) > tolerance ? &left : nullptr;
    }
};

/// A shortest-path map: for each polygon, the few wedges that may hold the shortest way from it to a goal. Polygons are
/// convex, so a point outside a wedge can still walk to its gate: rounding may lengthen a way, but cannot lose it.
struct PathMap {
    std::vector<Root> roots;
    std::vector<Wedge> wedges;              ///< By polygon, then nearest first.
    std::vector<std::uint32_t> firstWedge;  ///< Of each polygon, and the end.

    std::span<const Wedge> in(PolygonId polygon) const {
        return {wedges.data() + firstWedge[polygon], wedges.data() + firstWedge[polygon + 1]};
    }
};

/// Grows the wedges outwards from the goal, nearest first (continuous Dijkstra).
PathMap mapPaths(const Polygons& polygons, std::span<const GoalEntry> entries);

}  // namespace throng
