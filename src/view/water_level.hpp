#pragma once

#include <optional>

#include "throng/core/neighbour_grid.hpp"
#include "throng/state/water.hpp"

namespace throng {

/// Of the particles, without any that a solver which failed has flung away.
NeighbourGrid gridOf(const WaterFrame& water, float cellSize);

/// How high the water stands in a frame, as its particles tell.
class WaterLevel {
public:
    explicit WaterLevel(const WaterFrame& water);

    /// Of the surface over a point of a floor; that point's own height where it is dry.
    float over(Vec3 floor) const;

private:
    float spacing_;
    float radius_;
    NeighbourGrid grid_;
};

/// The height under which all the water but its spray lies. Nothing if there is none.
std::optional<float> topOf(const WaterFrame& water);

}  // namespace throng
