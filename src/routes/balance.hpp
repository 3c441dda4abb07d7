#pragma once

#include "network.hpp"
#include "throng/nav/route_plan.hpp"

namespace throng::routes {

/// The paper's two baselines.
RoutePlan shortestPlan(const Network& network);
RoutePlan widestPlan(const Network& network);

/// The plan that the queue model likes best. `horizon` is about what the evacuation takes, s.
RoutePlan balancedPlan(const Network& network, Aim aim, float horizon);

}  // namespace throng::routes
