#include "baselines.hpp"

#include "flows.hpp"

namespace throng::routes {
namespace {

RoutePlan cheapestPlan(const Network& network, std::span<const float> costs) {
    const Times times = quickestTimes(network, costs, std::vector<float>(network.roles.size()));
    return planFor(network, flowsFor(network, times, costs), times, costs);
}

}  // namespace

RoutePlan shortestPlan(const Network& network) {
    return cheapestPlan(network, network.seconds);
}

RoutePlan widestPlan(const Network& network) {
    std::vector<float> costs = network.seconds;
    for (RoadId road = 0; road < costs.size(); ++road) costs[road] /= network.graph.roads[road].width;
    RoutePlan plan = cheapestPlan(network, costs);
    for (NodeId node = 0; node < network.roles.size(); ++node) {
        const RoadGraph::Node& own = network.graph.nodes[node];
        if (own.isNarrow() && own.exit == kNoExit) plan.bottlenecks.push_back(node);
    }
    return plan;
}

}  // namespace throng::routes
