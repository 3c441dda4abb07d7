#pragma once

#include <vector>

#include "throng/nav/field.hpp"
#include "throng/nav/patch.hpp"
#include "throng/nav/walls.hpp"
#include "throng/scenario/scenario.hpp"

namespace throng {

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
    Patch patchOf(const Area& area) const { return {mesh, regionOf(area, scene.origin)}; }

    BodyKind body;  ///< As bodyKindOf() gives it.
    Footprint footprint;
    Scene scene;
    NavMesh mesh;
    Walls walls;
    std::vector<Patch> exits;
    std::vector<Box> exitBounds;
    std::vector<Field> fields;
};

}  // namespace throng
