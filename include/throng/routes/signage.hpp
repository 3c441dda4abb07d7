#pragma once

#include <vector>

#include "throng/nav/guide.hpp"

namespace throng {

/// A route plan as marks on the floor, for the map and the viewer alike.
struct Signage {
    struct Arrow {
        std::vector<Vec3> path;  ///< In the direction of walking.
        float people = 0;        ///< Who are expected to reach its end.
        float weight = 0;        ///< From 0 to 1, for its thickness.
    };
    struct Division {
        Vec3 point;
        Vec2 along;
    };
    struct Share {
        Vec3 point;
        int percent = 0;
    };
    /// A strip of floor whose people go to one exit.
    struct Strip {
        Vec3 min;
        Vec2 size;
        std::int32_t exit = kNoExit;
    };

    std::vector<Arrow> arrows;
    std::vector<Division> divisions;
    std::vector<Share> shares;
    std::vector<Strip> catchments;
    float scale = 1;  ///< The usual length of a road, m.
};

/// With no catchments, which take the building.
Signage signageOf(const RoadGraph& graph, const RoutePlan& plan);
Signage signageOf(const Guide& guide);

/// Pale, in sRGB from 0 to 1. After twelve they repeat.
Vec3 catchmentColor(std::int32_t exit);

}  // namespace throng
