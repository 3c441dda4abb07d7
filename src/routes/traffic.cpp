#include "traffic.hpp"

namespace throng::routes {
namespace {

// Shares of the free speed. The gap between them keeps stop-and-go waves from counting as the end of a jam.
constexpr float kJammed = 0.4f;
constexpr float kFree = 0.6f;
constexpr float kShortestJam = 2;  // s

}  // namespace

TrafficCounter::TrafficCounter(const RoadMap& map, std::size_t everybody) : graph_(map.graph()), tracks_(everybody) {
    traffic_.passages.resize(graph_.nodes.size());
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

void TrafficCounter::see(std::uint32_t id, float time, Vec2 point, RoadId road, float pace) {
    constexpr float kSmoothing = 0.5f;
    Track& track = tracks_[id];
    if (track.time >= 0) {
        track.pace = glm::mix(track.pace, pace, kSmoothing);
        if (!track.isJammed && track.jammedFor == 0 && track.pace < kJammed) track.lastNode = kNoNode;
        track.isJammed = track.pace < (track.isJammed ? kFree : kJammed);
        if (track.isJammed) track.jammedFor += time - track.time;
        for (const NodeId node : linesNear_[road]) {
            if (node != track.lastNode && intersect({track.point, point}, graph_.nodes[node].across))
                pass(track, node, time);
        }
    }
    track.point = point;
    track.time = time;
}

void TrafficCounter::noteExit(std::uint32_t id, float time, std::int32_t exit) {
    tracks_[id].isJammed = false;
    pass(tracks_[id], std::ranges::find(graph_.nodes, exit, &RoadGraph::Node::exit) - graph_.nodes.begin(), time);
}

void TrafficCounter::pass(Track& track, NodeId node, float time) {
    traffic_.passages[node].push_back(time);
    if (!track.isJammed) {
        if (track.jammedFor >= kShortestJam)
            traffic_.releases.push_back({{track.lastNode, node}, {track.lastNodeTime, time}});
        track.jammedFor = 0;
    }
    track.lastNode = node;
    track.lastNodeTime = time;
}

Traffic TrafficCounter::finish() {
    for (std::vector<float>& times : traffic_.passages) std::ranges::sort(times);
    return std::move(traffic_);
}

}  // namespace throng::routes
