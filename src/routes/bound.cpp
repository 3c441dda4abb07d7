// The later of two times: the longest free walk to an exit, and the first at which a maximum flow takes everybody, when
// each node passes people only while they can both have come to it and still get out.
#include "bound.hpp"

#include <queue>

#include "curve.hpp"
#include "max_flow.hpp"

namespace throng::routes {
namespace {

/// No short cut is under this share of the walk along the roads.
constexpr float kShortCut = 0.7f;

class Bound {
public:
    Bound(const RoadMap& map, const Network& network, std::span<const float> capacities, std::span<const Start> starts,
          float haste, float horizon)
        : network_(network),
          capacities_(capacities),
          interval_(horizon / (kCurveIntervals - 1)),
          departures_(network.exits.size()) {
        float fastest = 0;
        for (const Start& start : starts) {
            if (!start.spot) continue;
            fastest = std::max(fastest, haste * start.speed);
            walkToExits(start, map.premises(), haste * start.speed);
        }
        findIdleTimes(map, fastest);
        for (NodeId node = 0; node < network.roles.size(); ++node) {
            if (const Exit* exit = network.exitAt(node))
                serve(departures_[network.graph.nodes[node].exit], interval_, capacities[node], *exit);
        }
    }

    float longestWalk() const { return longestWalk_; }

    bool allowsAllOutBy(float time) const {
        const RoadGraph& graph = network_.graph;
        // Each node has a vertex for coming and one for going, and each road one for its own people.
        const auto firstRoad = static_cast<std::uint32_t>(2 * graph.nodes.size());
        const auto source = static_cast<std::uint32_t>(firstRoad + graph.roads.size());
        MaxFlow flow(source + 2);
        for (NodeId node = 0; node < graph.nodes.size(); ++node)
            flow.join(2 * node, network_.exitAt(node) != nullptr ? source + 1 : 2 * node + 1, mostThrough(node, time));
        double people = 0;
        for (RoadId road = 0; road < graph.roads.size(); ++road) {
            const auto own = static_cast<double>(network_.walkers[road].size());
            people += own;
            flow.join(source, firstRoad + road, own);
            for (const NodeId node : graph.roads[road].nodes) {
                flow.join(firstRoad + road, 2 * node, kInfinity);
                flow.join(2 * node + 1, firstRoad + road, kInfinity);
            }
        }
        return flow.push(source, source + 1) > people - 0.5;
    }

private:
    /// As if every exit had everybody to itself.
    void walkToExits(const Start& start, const Premises& premises, float speed) {
        float soonest = kInfinity;
        for (std::size_t exit = 0; exit < departures_.size(); ++exit) {
            const std::optional<Waypoint> way = premises.fields[exit].at(start.place);
            if (!way) continue;
            const float time = start.time + way->distanceLeft / speed;
            departures_[exit][static_cast<int>(std::min<float>(time / interval_, kCurveIntervals - 1))] += 1;
            soonest = std::min(soonest, time);
        }
        if (soonest < kInfinity) longestWalk_ = std::max(longestWalk_, soonest);
    }

    void findIdleTimes(const RoadMap& map, float fastest) {
        const RoadGraph& graph = network_.graph;
        idle_.assign(graph.nodes.size(), kInfinity);
        std::priority_queue<std::pair<float, NodeId>, std::vector<std::pair<float, NodeId>>, std::greater<>> open;
        for (RoadId road = 0; road < graph.roads.size(); ++road) {
            if (network_.walkers[road].empty()) continue;
            const float first = std::ranges::min(network_.walkers[road], {}, &Network::Walker::time).time;
            for (const NodeId node : graph.roads[road].nodes) open.emplace(first, node);
        }
        while (!open.empty()) {
            const auto [time, node] = open.top();
            open.pop();
            if (time >= idle_[node]) continue;
            idle_[node] = time;
            for (const RoadEnd end : network_.ends[node])
                open.emplace(time + kShortCut * graph.roads[roadOf(end)].length() / fastest, graph.nodeAt(farEnd(end)));
        }
        for (NodeId node = 0; node < graph.nodes.size(); ++node) {
            if (!graph.nodes[node].isNarrow()) continue;
            float nearest = kInfinity;
            for (const Field& field : map.premises().fields)
                nearest =
                    std::min(nearest, field.at(map.placeOf(node)).value_or(Waypoint{{}, {}, kInfinity}).distanceLeft);
            if (nearest < kInfinity) idle_[node] += std::max(nearest - graph.nodes[node].width / 2, 0.0f) / fastest;
        }
    }

    double mostThrough(NodeId node, float time) const {
        const RoadGraph::Node& own = network_.graph.nodes[node];
        if (!own.isNarrow()) return kInfinity;
        if (own.exit == kNoExit) return capacities_[node] * std::max(time - idle_[node], 0.0f);
        double people = 0;
        for (int index = 0; index + 1 < kCurveIntervals; ++index)
            people +=
                departures_[own.exit][index] * std::clamp(time / interval_ - static_cast<float>(index), 0.0f, 1.0f);
        return people;
    }

    const Network& network_;
    std::span<const float> capacities_;
    float interval_;
    std::vector<Curve> departures_;  ///< By exit.
    std::vector<float> idle_;  ///< By node: the time before the first can come, and after the last must have gone.
    float longestWalk_ = 0;
};

}  // namespace

float lowerBound(const RoadMap& map, const Network& network, std::span<const float> capacities,
                 std::span<const Start> starts, float haste, float horizon) {
    constexpr int kHalvings = 12;
    constexpr float kHeadroom = 1.5f;  // So that a bound which is wrong can show it.
    const Bound bound(map, network, capacities, starts, haste, kHeadroom * horizon);
    float early = 0;
    float late = kHeadroom * horizon;
    for (int halving = 0; halving < kHalvings; ++halving) {
        const float middle = (early + late) / 2;
        (bound.allowsAllOutBy(middle) ? late : early) = middle;
    }
    return std::max(early, bound.longestWalk());
}

}  // namespace throng::routes
