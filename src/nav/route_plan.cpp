#include "throng/nav/route_plan.hpp"

namespace throng {
namespace {

/// Going round a node, streams that come in open brackets and streams that go out close them. Brackets that match do
/// not cross. Gives, for each road, how many of its people go on by each of the others.
std::vector<std::vector<float>> matchStreams(std::span<const RoadEnd> round, const RoutePlan& plan) {
    const std::size_t count = round.size();
    float total = 0;
    for (const RoadEnd end : round) total += plan.arrivals[end];
    const auto netAt = [&](std::size_t index) {
        return plan.arrivals[round[index]] - total * plan.shares[round[index]];
    };

    // From the lowest point of the running sum, no bracket closes before it has opened.
    std::size_t first = 0;
    float sum = 0;
    float lowest = 0;
    for (std::size_t index = 0; index < count; ++index) {
        sum += netAt(index);
        if (sum >= lowest) continue;
        lowest = sum;
        first = index + 1;
    }

    std::vector<std::vector<float>> people(count, std::vector<float>(count));
    std::vector<std::pair<std::size_t, float>> open;
    for (std::size_t step = 0; step < count; ++step) {
        const std::size_t index = (first + step) % count;
        if (netAt(index) > 0) open.emplace_back(index, netAt(index));
        for (float wanted = -netAt(index); wanted > 0 && !open.empty();) {
            auto& [from, left] = open.back();
            const float taken = std::min(wanted, left);
            people[from][index] += taken;
            wanted -= taken;
            if ((left -= taken) <= 0) open.pop_back();
        }
    }
    return people;
}

}  // namespace

std::vector<std::vector<Turn>> turnsOf(const RoadGraph& graph, const RoutePlan& plan) {
    std::vector<std::vector<Turn>> turns(2 * graph.roads.size());
    for (const std::vector<RoadEnd>& round : graph.ends()) {
        const std::vector<std::vector<float>> people = matchStreams(round, plan);
        for (std::size_t from = 0; from < round.size(); ++from) {
            float total = 0;
            for (const float some : people[from]) total += some;
            // To someone who arrives, clockwise is from left to right.
            for (std::size_t step = 1; step <= round.size(); ++step) {
                const std::size_t onto = (from + round.size() - step) % round.size();
                const float share = total > 0 ? people[from][onto] / total : plan.shares[round[onto]];
                if (share > 0) turns[round[from]].push_back({round[onto], share});
            }
        }
    }
    return turns;
}

std::vector<NodeId> upstreamFirst(const RoadGraph& graph, std::span<const std::vector<RoadEnd>> ends,
                                  std::span<const float> shares) {
    std::vector<int> feeders(graph.nodes.size());
    for (RoadEnd end = 0; end < shares.size(); ++end) feeders[graph.nodeAt(farEnd(end))] += shares[end] > 0 ? 1 : 0;
    std::vector<NodeId> order;
    for (NodeId node = 0; node < feeders.size(); ++node) {
        if (feeders[node] == 0) order.push_back(node);
    }
    for (std::size_t next = 0; next < order.size(); ++next) {
        for (const RoadEnd end : ends[order[next]]) {
            const NodeId fed = graph.nodeAt(farEnd(end));
            if (shares[end] > 0 && --feeders[fed] == 0) order.push_back(fed);
        }
    }
    return order;
}

}  // namespace throng
