#include "network.hpp"

namespace throng::routes {
namespace {

/// A stair passes this share of what a corridor does.
constexpr float kOnStair = 0.6f;
/// A metre up or down takes as long as this many on the level.
constexpr float kMetresPerRise = 2;

}  // namespace

Network::Network(const RoadMap& map, std::span<const Exit> scenarioExits, std::vector<Role> nodeRoles,
                 std::span<const Start> starts)
    : graph(map.graph()),
      exits(scenarioExits),
      ends(graph.ends()),
      roles(std::move(nodeRoles)),
      factors(graph.nodes.size(), 1),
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
        slowness = std::max(meanSpeed / speeds[speeds.size() / 50], 1.0f);
    }
    for (std::vector<Walker>& some : walkers) std::ranges::stable_sort(some, {}, &Walker::along);

    for (const RoadGraph::Road& road : graph.roads) {
        const float rise = std::abs(road.path.back().z - road.path.front().z);
        seconds.push_back(std::max(road.length() + kMetresPerRise * rise, 0.01f) / meanSpeed);
        directions.push_back(unitOr(road.path.back() - road.path.front(), Vec2(0)));
        directions.push_back(-directions.back());
    }
    for (NodeId node = 0; node < graph.nodes.size(); ++node) {
        const bool steep = isSteep(map.premises().mesh, map.placeOf(node));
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

/// People cut a corner, so a wider one passes more only by the root of its width.
float Network::capacityOf(NodeId node, float turning) const {
    if (breadths[node] == kInfinity) return kInfinity;
    const float straight = specificFlow * breadths[node];
    const float round = std::min(straight, cornerFlow * std::sqrt(breadths[node]));
    return factors[node] / glm::mix(1 / straight, 1 / round, turning);
}

std::size_t Network::walkersBefore(RoadId road, float along) const {
    return std::ranges::lower_bound(walkers[road], along, {}, &Walker::along) - walkers[road].begin();
}

}  // namespace throng::routes
