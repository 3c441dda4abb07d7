#pragma once

#include "network.hpp"
#include "throng/nav/route_plan.hpp"

namespace throng::routes {

/// A plan as numbers that can be added. By road: how many reach its first node by it, less those who enter it
/// there. From 0 to the road's own people, it has a division point; beyond, a stream runs through it.
using Flows = std::vector<double>;

/// The quickest ways to the sinks, by Dijkstra's search.
struct Times {
    std::vector<float> atNode;    ///< The paper's T, with the node's own wait; infinite where there is no way.
    std::vector<RoadEnd> onward;  ///< By node.
    std::vector<NodeId> order;    ///< Nearest first.
};

/// `seconds` is by road, and `waits` by node.
Times quickestTimes(const Network& network, std::span<const float> seconds, std::span<const float> waits);

/// The paper's equation 5: the share of a road's length from which both ways take equally long. `alpha` and `beta`
/// are the times for its whole length, towards the first and the second node. Outside 0..1, there is no such point.
inline float divisionRatio(float timeAtFirst, float timeAtSecond, float alpha, float beta) {
    return (timeAtSecond - timeAtFirst + beta) / (alpha + beta);
}

/// Equation 5 for a road, within its ends.
float divisionOf(RoadId road, const Network& network, const Times& times, std::span<const float> seconds);

/// If everybody took their quickest way.
Flows flowsFor(const Network& network, const Times& times, std::span<const float> seconds);
/// Next to nobody, from every node by its quickest way. With the walkers' ways added, each node has a way on.
Flows phantomFlows(const Network& network, const Times& times);

/// Takes out any stream that runs in a circle, and gives the divisions and shares that make what is left. `times`
/// places the division points on empty stretches. Outside the zone, the plan is blank.
RoutePlan planFor(const Network& network, Flows flows, const Times& times, std::span<const float> seconds);

/// `plan`, with what `part` says of its own zone.
RoutePlan merged(RoutePlan plan, const RoutePlan& part, const Network& network);

}  // namespace throng::routes
