#pragma once

#include <vector>

#include "throng/nav/field.hpp"
#include "throng/nav/patch.hpp"
#include "throng/nav/walls.hpp"
#include "throng/scenario/scenario.hpp"

namespace throng {

/// In place of an exit, for someone who has a way out but has yet to find it.
constexpr std::int32_t kSeeking = -2;
/// For someone whom daily life leads. They leave only by the exit that it assigns them.
constexpr std::int32_t kOnErrands = -3;

/// The room that one kind of body needs.
struct Footprint {
    float clearance;     ///< From a path to a wall, m.
    float nearestOther;  ///< Between two centres that are placed.
    float densest;       ///< People per m² at the start.
};

Footprint footprintOf(BodyKind body);

/// The fixed part of a run: the building and its exits.
struct Site {
    explicit Site(const Scenario& scenario);

    /// False only for a plan with no stair or ramp.
    bool hasSlopes() const { return !scene.isPlan() || !scene.flights.empty(); }
    bool isRefuge(std::int32_t exit) const { return exit >= firstRefuge; }
    Patch patchOf(const Area& area) const { return {mesh, regionOf(area, scene.origin)}; }
    /// As for PathFinder. Its points lie close enough together to follow stairs.
    std::vector<Vec3> shortestWay(Vec3 from, std::int32_t exit) const;

    BodyKind body;  ///< As bodyKindOf() gives it.
    Footprint footprint;
    Scene scene;
    NavMesh mesh;
    Walls walls;
    std::int32_t firstRefuge;
    std::vector<Patch> exits;  ///< And after them the refuges, which are chosen and walked to in the same way.
    std::vector<Box> exitBounds;
    std::vector<Field> fields;
};

}  // namespace throng
