#pragma once

#include <span>

#include "throng/nav/road_graph.hpp"

namespace throng {

/// Which way everybody is to go, by where they start. Following it always ends at an exit.
struct RoutePlan {
    /// Those who start in the square round `at` do as those who start at `like`.
    struct Adjustment {
        Vec3 at{0};
        Vec3 like{0};
        float side = 0;  ///< Of the square, which lies on a grid of that size, m.
    };

    /// By road: those who start before this share of its length go to its first node, and the others to its second.
    std::vector<float> divisions;
    /// By end: the share of those who come to its node who go on by its road.
    std::vector<float> shares;
    /// By end: how many are expected to come to its node by its road.
    std::vector<float> arrivals;
    /// Nobody takes a short cut through one of these nodes.
    std::vector<NodeId> bottlenecks;
    std::vector<Adjustment> adjustments;
    bool keepsToRoads = false;  ///< Nobody takes any short cut: the user drew them.
};

struct Turn {
    RoadEnd onto = 0;
    float share = 0;
};

/// By end: where those go on who come to its node by its road, from their left to their right. Together they keep the
/// node's shares, and no two streams cross.
std::vector<std::vector<Turn>> turnsOf(const RoadGraph& graph, const RoutePlan& plan);

/// Every node before those that it sends people to. If the shares lead in a circle, some are missing.
std::vector<NodeId> upstreamFirst(const RoadGraph& graph, std::span<const std::vector<RoadEnd>> ends,
                                  std::span<const float> shares);

}  // namespace throng
