#pragma once

#include <array>
#include <vector>

#include "throng/core/geometry.hpp"
#include "throng/scenario/scenario.hpp"

namespace throng::trial {

constexpr std::array<PathShape, 3> kPathShapes = {PathShape::Funnel, PathShape::Midpoint, PathShape::MinimalRotation};

struct PathCost {
    float turning = 0;  ///< The sum of the angles at its corners, rad.
    float length = 0;
    Vec2 end{0};  ///< The funnel slides its own along the exit, which changes its last turn.
};
using PathCosts = std::array<PathCost, kPathShapes.size()>;

/// Of the paths as planned, from random points of the floors to each exit in turn. Points with no route are left out.
std::vector<PathCosts> pathCostsIn(const Scenario& scenario, int starts);

}  // namespace throng::trial
