#pragma once

#include "network.hpp"
#include "throng/nav/route_plan.hpp"

namespace throng::routes {

/// A plan as numbers that can be averaged. By road: how many reach its first node by it, less those who enter it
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

/// If everybody took their quickest way.
Flows flowsFor(const Network& network, const Times& times, std::span<const float> seconds);

/// Takes out any stream that runs in a circle, and gives the divisions and shares that make what is left. `times`
/// places the division points on empty stretches. Outside the zone, the plan is blank.
RoutePlan planFor(const Network& network, Flows& flows, const Times& times, std::span<const float> seconds);

}  // namespace throng::routes
