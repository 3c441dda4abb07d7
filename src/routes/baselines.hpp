#pragma once

#include "network.hpp"
#include "throng/nav/route_plan.hpp"

namespace throng::routes {

/// The paper's two: by length, and by length over width.
RoutePlan shortestPlan(const Network& network);
RoutePlan widestPlan(const Network& network);

}  // namespace throng::routes
