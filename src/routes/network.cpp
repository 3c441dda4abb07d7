#include "network.hpp"

namespace throng::routes {
namespace {

/// A stair passes this share of what a corridor does.
constexpr float kOnStair = 0.6f;
constexpr float kStairSlope = 0.3f;

}  // namespace

Network::Network(const RoadMap& map, std::span<const Exit> scenarioExits, std::vector<Role> nodeRoles,
                 std::span<const Start> starts)
    : graph(map.graph()),
      exits(scenarioExits),
      ends(graph.ends()),
      roles(std::move(nodeRoles)),
      walkers(graph.roads.size()) {
    std::vector<float> speeds;
    double paces = 0;
    for (const Start& start : starts) {
        if (!start.spot || !isOwn(start.spot->road)) continue;
        walkers[start.spot->road].push_back({start.spot->along, start.time});
        speeds.push_back(start.speed);
        paces += 1 / start.speed;
    }
    if (!speeds.empty()) {
        std::ranges::sort(speeds);
        meanSpeed = static_cast<float>(static_cast<double>(speeds.size()) / paces);
        slowSpeed = speeds[speeds.size() / 50];
    }
    for (std::vector<Walker>& some : walkers) std::ranges::stable_sort(some, {}, &Walker::along);

    for (const RoadGraph::Road& road : graph.roads) {
        const float rise = std::abs(road.path.back().z - road.path.front().z);
        seconds.push_back(std::max(road.length() + kMetresPerRise * rise, 0.01f) / meanSpeed);
    }
    for (NodeId node = 0; node < graph.nodes.size(); ++node) {
        const bool steep = glm::length(map.premises().mesh.slopeAt(map.placeOf(node))) > kStairSlope;
        breadths.push_back(graph.nodes[node].width * (steep ? kOnStair : 1));
    }
}

bool Network::isOwn(RoadId road) const {
    const auto [from, to] = graph.roads[road].nodes;
    return roles[from] == Role::Open || roles[to] == Role::Open;
}

const Exit* Network::exitAt(NodeId node) const {
    return graph.nodes[node].exit == kNoExit ? nullptr : &exits[graph.nodes[node].exit];
}

std::size_t Network::walkersBefore(RoadId road, float along) const {
    return std::ranges::lower_bound(walkers[road], along, {}, &Walker::along) - walkers[road].begin();
}

}  // namespace throng::routes
