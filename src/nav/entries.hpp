#pragma once

#include "nav_mesh_data.hpp"
#include "throng/scene/region.hpp"

namespace throng {

/// A centre this near to a wall belongs to someone who touches it, m.
constexpr float kTouchingWall = 0.21f;
/// How far inside a region's outline its entries lie, m.
constexpr float kEntryDepth = 0.02f;
/// The most that they lie apart along it, m.
constexpr float kEntrySpacing = 0.1f;

/// The direction to a corner this near means nothing, m.
constexpr float kCornerReached = 0.05f;

/// A place where a route can end.
struct GoalEntry {
    Vec2 point{0};   ///< Just inside the region, where someone's centre can be.
    Vec2 aim{0};     ///< A little deeper where there is room, so that walking towards it crosses the outline briskly.
    Knot anchor;     ///< The navmesh's nearest point.
    Vec2 inward{0};  ///< Across the outline; zero for an entry that is not on it.
    std::array<std::uint32_t, 2> beside{kNone, kNone};  ///< The entries before and after it along the outline.
};

/// The heights that count as one floor.
struct Level {
    float height = 0;
    float tolerance = 0.4f;  ///< m; a seat is higher.

    bool holds(float z) const { return std::abs(z - height) <= tolerance; }
};

/// Every few centimetres along the parts of a region's outline that people can cross on one floor, and along the ends
/// of a plan's stairs inside it.
std::vector<GoalEntry> entriesAlong(const Region& region, Level level, const NavMesh& mesh);

}  // namespace throng
