#include "flows.hpp"

#include <numeric>
#include <queue>

namespace throng::routes {
namespace {

/// Starts at every node, so that one which nobody uses has a way on as well.
constexpr double kPhantom = 1e-5;
constexpr double kRounding = 1e-9;
/// A branch is not worth a sign unless it takes this share of a stream, and this many people.
constexpr double kLeastShare = 0.02;
constexpr double kFewestPeople = 3;

double arrivingAt(RoadEnd end, const Network& network, const Flows& flows) {
    const double atFirst = flows[roadOf(end)];
    return end % 2 == 0 ? atFirst : static_cast<double>(network.walkers[roadOf(end)].size()) - atFirst;
}

double leavingBy(RoadEnd end, const Network& network, const Flows& flows) {
    const double people = -arrivingAt(end, network, flows);
    return people > kRounding ? people : 0;
}

void send(RoadEnd from, double people, Flows& flows) {
    flows[roadOf(from)] += from % 2 == 0 ? -people : people;
}

/// A search in depth, which drains each circle that it closes.
void drainCircles(const Network& network, Flows& flows) {
    enum class Mark : std::uint8_t { New, OnPath, Done };
    const RoadGraph& graph = network.graph;
    std::vector<Mark> marks(graph.nodes.size(), Mark::New);
    std::vector<RoadEnd> path;
    for (NodeId root = 0; root < marks.size(); ++root) {
        while (marks[root] != Mark::Done) {
            const NodeId node = path.empty() ? root : graph.nodeAt(farEnd(path.back()));
            marks[node] = Mark::OnPath;
            const auto next = std::ranges::find_if(network.ends[node], [&](RoadEnd end) {
                return leavingBy(end, network, flows) > 0 && marks[graph.nodeAt(farEnd(end))] != Mark::Done;
            });
            if (next == network.ends[node].end()) {
                marks[node] = Mark::Done;
                if (!path.empty()) path.pop_back();
                continue;
            }
            path.push_back(*next);
            const NodeId reached = graph.nodeAt(farEnd(*next));
            if (marks[reached] != Mark::OnPath) continue;

            const auto circle = std::ranges::find(path, reached, [&](RoadEnd end) { return graph.nodeAt(end); });
            double least = kInfinity;
            for (auto end = circle; end != path.end(); ++end) least = std::min(least, leavingBy(*end, network, flows));
            for (auto end = circle; end != path.end(); ++end) {
                send(*end, -least, flows);
                marks[graph.nodeAt(*end)] = Mark::New;
            }
            path.erase(circle, path.end());
        }
    }
}

/// `people` is by node.
void sendOnward(const Network& network, const Times& times, std::vector<double> people, Flows& flows) {
    for (std::size_t index = times.order.size(); index-- > 0;) {
        const NodeId node = times.order[index];
        if (network.roles[node] != Role::Open) continue;
        send(times.onward[node], people[node], flows);
        people[network.graph.nodeAt(farEnd(times.onward[node]))] += people[node];
    }
}

void setShares(NodeId node, const Network& network, const Flows& flows, RoutePlan& plan) {
    double total = 0;
    double most = 0;
    for (const RoadEnd end : network.ends[node]) {
        total += leavingBy(end, network, flows);
        most = std::max(most, leavingBy(end, network, flows));
    }
    const double least = std::max(std::min(most, std::max(kLeastShare * total, kFewestPeople)), kRounding);
    const auto keptBy = [&](RoadEnd end) {
        const double people = leavingBy(end, network, flows);
        return people >= least ? people : 0;
    };
    double kept = 0;
    for (const RoadEnd end : network.ends[node]) kept += keptBy(end);
    for (const RoadEnd end : network.ends[node])
        plan.shares[end] = static_cast<float>(kept > 0 ? keptBy(end) / kept : 0);
}

}  // namespace

Times quickestTimes(const Network& network, std::span<const float> seconds, std::span<const float> waits) {
    const std::size_t count = network.roles.size();
    Times times{std::vector(count, kInfinity), std::vector<RoadEnd>(count)};
    std::priority_queue<std::pair<float, NodeId>, std::vector<std::pair<float, NodeId>>, std::greater<>> open;
    for (NodeId node = 0; node < count; ++node) {
        if (network.roles[node] == Role::Sink) open.emplace(times.atNode[node] = waits[node], node);
    }
    while (!open.empty()) {
        const auto [time, node] = open.top();
        open.pop();
        if (time > times.atNode[node]) continue;
        times.order.push_back(node);
        for (const RoadEnd end : network.ends[node]) {
            const NodeId other = network.graph.nodeAt(farEnd(end));
            const float onward = waits[other] + seconds[roadOf(end)] + time;
            if (network.roles[other] != Role::Open || onward >= times.atNode[other]) continue;
            times.onward[other] = farEnd(end);
            open.emplace(times.atNode[other] = onward, other);
        }
    }
    return times;
}

float divisionOf(RoadId road, const Network& network, const Times& times, std::span<const float> seconds) {
    const auto [first, second] = network.graph.roads[road].nodes;
    if (times.atNode[first] == kInfinity) return 0;
    return std::clamp(divisionRatio(times.atNode[first], times.atNode[second], seconds[road], seconds[road]), 0.0f,
                      1.0f);
}

/// A division point that equation 5 puts beyond a node is passed on by the search: that node's own way then turns
/// round.
Flows flowsFor(const Network& network, const Times& times, std::span<const float> seconds) {
    const RoadGraph& graph = network.graph;
    Flows flows(graph.roads.size());
    std::vector<double> people(graph.nodes.size(), kPhantom);
    for (RoadId road = 0; road < flows.size(); ++road) {
        flows[road] = static_cast<double>(network.walkersBefore(road, divisionOf(road, network, times, seconds)));
        for (const RoadEnd end : {endOf(road, 0), endOf(road, 1)})
            people[graph.nodeAt(end)] += arrivingAt(end, network, flows);
    }
    sendOnward(network, times, std::move(people), flows);
    return flows;
}

Flows phantomFlows(const Network& network, const Times& times) {
    Flows flows(network.graph.roads.size());
    sendOnward(network, times, std::vector(network.roles.size(), kPhantom), flows);
    return flows;
}

RoutePlan planFor(const Network& network, Flows flows, const Times& times, std::span<const float> seconds) {
    drainCircles(network, flows);
    RoutePlan plan{std::vector<float>(flows.size()), std::vector<float>(2 * flows.size()),
                   std::vector<float>(2 * flows.size())};
    for (NodeId node = 0; node < network.roles.size(); ++node) {
        if (network.roles[node] == Role::Open) setShares(node, network, flows, plan);
    }
    for (RoadId road = 0; road < flows.size(); ++road) {
        if (!network.isOwn(road)) continue;
        for (const RoadEnd end : {endOf(road, 0), endOf(road, 1)})
            plan.arrivals[end] = static_cast<float>(std::max(std::round(arrivingAt(end, network, flows)), 0.0));
        if (plan.shares[endOf(road, 0)] > 0 || plan.shares[endOf(road, 1)] > 0) {
            plan.divisions[road] = plan.shares[endOf(road, 0)] > 0 ? 0 : 1;
            continue;
        }
        const std::vector<Network::Walker>& walkers = network.walkers[road];
        const auto back = std::clamp<std::ptrdiff_t>(std::llround(flows[road]), 0, std::ssize(walkers));
        const float least = back > 0 ? std::nextafter(walkers[back - 1].along, 1.0f) : 0;
        const float most = back < std::ssize(walkers) ? std::max(walkers[back].along, least) : 1;
        // The walkers may be a sample, and those between two of them belong to either.
        const bool between = back > 0 && back < std::ssize(walkers);
        plan.divisions[road] =
            between ? std::midpoint(least, most) : std::clamp(divisionOf(road, network, times, seconds), least, most);
    }
    return plan;
}

RoutePlan merged(RoutePlan plan, const RoutePlan& part, const Network& network) {
    for (RoadEnd end = 0; end < plan.shares.size(); ++end) {
        if (network.roles[network.graph.nodeAt(end)] == Role::Open) plan.shares[end] = part.shares[end];
        const auto [from, to] = network.graph.roads[roadOf(end)].nodes;
        const bool settled = network.roles[from] == Role::Barred || network.roles[to] == Role::Barred;
        if (!network.isOwn(roadOf(end)) || settled) continue;
        plan.divisions[roadOf(end)] = part.divisions[roadOf(end)];
        plan.arrivals[end] = part.arrivals[end];
    }
    std::erase_if(plan.bottlenecks, [&](NodeId node) { return network.roles[node] == Role::Open; });
    for (const NodeId node : part.bottlenecks) {
        if (std::ranges::count(plan.bottlenecks, node) == 0) plan.bottlenecks.push_back(node);
    }
    return plan;
}

}  // namespace throng::routes
