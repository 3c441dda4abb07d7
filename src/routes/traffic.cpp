#include "traffic.hpp"

namespace throng::routes {
namespace {

/// A flow is measured over at least this many people and seconds.
constexpr std::ptrdiff_t kFewestPeople = 16;
constexpr float kShortestWindow = 8;

/// Round the instant of one of the passages, which are in order.
float flowAt(std::span<const float> passages, float time) {
    const auto rankOf = [&](float at) { return std::ranges::lower_bound(passages, at) - passages.begin(); };
    const std::ptrdiff_t half = kFewestPeople / 2;
    const std::ptrdiff_t first =
        std::max<std::ptrdiff_t>(std::min(rankOf(time - kShortestWindow / 2), rankOf(time) - half), 0);
    const std::ptrdiff_t last =
        std::min(std::max(rankOf(time + kShortestWindow / 2), rankOf(time) + half), std::ssize(passages) - 1);
    return static_cast<float>(last - first) / std::max(passages[last] - passages[first], kShortestWindow / 2);
}

}  // namespace

TrafficCounter::TrafficCounter(const RoadMap& map, std::size_t everybody) : graph_(map.graph()), tracks_(everybody) {
    passages_.resize(graph_.nodes.size());
    const std::vector<std::vector<RoadEnd>> ends = graph_.ends();
    for (const RoadGraph::Road& road : graph_.roads) {
        std::vector<NodeId>& near = linesNear_.emplace_back();
        for (const NodeId node : road.nodes) {
            for (const RoadEnd end : ends[node]) {
                const NodeId other = graph_.nodeAt(farEnd(end));
                const RoadGraph::Node& own = graph_.nodes[other];
                if (own.isNarrow() && own.exit == kNoExit && std::ranges::count(near, other) == 0)
                    near.push_back(other);
            }
        }
    }
}

void TrafficCounter::see(std::uint32_t id, float time, Vec2 point, RoadId road) {
    Track& track = tracks_[id];
    for (const NodeId node : linesNear_[road]) {
        if (!track.point || node == track.lastNode || !intersect({*track.point, point}, graph_.nodes[node].across))
            continue;
        passages_[node].push_back(time);
        track.lastNode = node;
    }
    track.point = point;
}

void TrafficCounter::noteExit(float time, std::int32_t exit) {
    passages_[std::ranges::find(graph_.nodes, exit, &RoadGraph::Node::exit) - graph_.nodes.begin()].push_back(time);
}

std::vector<float> TrafficCounter::highestFlows() {
    std::vector<float> flows;
    for (std::vector<float>& times : passages_) {
        std::ranges::sort(times);
        float& highest = flows.emplace_back(0.0f);
        for (std::ptrdiff_t index = kFewestPeople; index + kFewestPeople < std::ssize(times);
             index += kFewestPeople / 2)
            highest = std::max(highest, flowAt(times, times[index]));
    }
    return flows;
}

float specificFlowOf(const Network& network, std::span<const float> highestFlows) {
    constexpr float kCalibrated = 1.8f;
    constexpr float kSustained = 0.9f;
    constexpr std::size_t kBusiest = 3;
    std::vector<float> seen(kBusiest);
    for (NodeId node = 0; node < highestFlows.size(); ++node)
        seen.push_back(highestFlows[node] / network.breadths[node]);
    std::ranges::sort(seen, std::greater<>());
    return std::max(kCalibrated, kSustained * seen[kBusiest - 1]);
}

}  // namespace throng::routes
