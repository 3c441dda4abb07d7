// The paper updates a plan once for each simulation, and by the whole step, so that crowds swing from exit to exit.
// Here its updates run on the queue model, many times between two simulations, and their results are averaged with
// shrinking weights (the method of successive averages, from traffic assignment).
#include "balance.hpp"

#include "flows.hpp"
#include "polish.hpp"
#include "throng/core/parallel.hpp"

namespace throng::routes {
namespace {

constexpr int kRounds = 240;

/// How a queue is priced. No one way suits every site, so each is tried.
struct Pricing {
    /// Of its longest wait. At 1, neighbours who part at a division point are out together, as in the paper. More
    /// counts the delay that one causes to others.
    float weight;
    /// Each round, this share of the time by which it is among the last to clear is added.
    float urging;
};
constexpr std::array<Pricing, 4> kPricings{{{1, 0}, {1, 0.15f}, {1, 0.4f}, {2.5f, 0.25f}}};

struct Candidate {
    RoutePlan plan;
    float cost = kInfinity;
};

RoutePlan quickestPlan(const Network& network, std::span<const float> seconds) {
    const Times times = quickestTimes(network, seconds, std::vector<float>(network.roles.size()));
    Flows flows = flowsFor(network, times, seconds);
    RoutePlan plan = planFor(network, flows, times, seconds);
    plan.arrivals = QueueModel(network, 1).run(plan, false).arrivals;
    return plan;
}

void urge(const Forecast& forecast, float urging, std::vector<float>& surcharges) {
    constexpr float kAmongLast = 0.97f;
    float last = 0;
    for (const Forecast::Node& node : forecast.nodes) last = std::max(last, node.longestWait > 1 ? node.cleared : 0);
    for (NodeId node = 0; node < surcharges.size(); ++node) {
        const Forecast::Node& own = forecast.nodes[node];
        const float late =
            std::max((own.longestWait > 1 ? own.cleared : 0) - kAmongLast * last, (kAmongLast - 1) * last);
        surcharges[node] = std::max(surcharges[node] + urging * late, 0.0f);
    }
}

Candidate balance(const Network& network, Aim aim, float horizon, Pricing pricing) {
    constexpr float kHeadroom = 1.3f;
    constexpr float kForgetting = 3;  // Round k counts as much as k to the power of one less than this.
    const float worthWatching = std::max(1.0f, 0.01f * horizon);
    QueueModel model(network, kHeadroom * horizon);
    std::vector<float> prices(network.roles.size());
    std::vector<float> surcharges = prices;
    std::vector<bool> queued(prices.size());
    Flows flows(network.seconds.size());
    Candidate best;
    for (int round = 0; round < kRounds; ++round) {
        const Times times = quickestTimes(network, network.seconds, prices);
        const Flows target = flowsFor(network, times, network.seconds);
        for (RoadId road = 0; road < flows.size(); ++road)
            flows[road] = std::lerp(flows[road], target[road], kForgetting / (round + kForgetting));
        RoutePlan plan = planFor(network, flows, times, network.seconds);

        const Forecast& forecast = model.run(plan);
        if (round > kRounds / 8) urge(forecast, pricing.urging, surcharges);
        for (NodeId node = 0; node < prices.size(); ++node) {
            prices[node] = pricing.weight * forecast.nodes[node].longestWait + surcharges[node];
            queued[node] = queued[node] || forecast.nodes[node].longestWait > worthWatching;
        }
        // The early rounds still hold traces of the first, wild swings.
        if (round < kRounds / 2 || costOf(forecast, aim) >= best.cost) continue;
        plan.arrivals = forecast.arrivals;
        best = {std::move(plan), costOf(forecast, aim)};
    }
    polish(network, aim, model, best.plan);
    best.cost = costOf(model.run(best.plan), aim);
    for (NodeId node = 0; node < queued.size(); ++node) {
        if (queued[node] && network.graph.nodes[node].exit == kNoExit) best.plan.bottlenecks.push_back(node);
    }
    return best;
}

}  // namespace

RoutePlan shortestPlan(const Network& network) {
    return quickestPlan(network, network.seconds);
}

RoutePlan widestPlan(const Network& network) {
    std::vector<float> costs = network.seconds;
    for (RoadId road = 0; road < costs.size(); ++road) costs[road] /= network.graph.roads[road].width;
    RoutePlan plan = quickestPlan(network, costs);
    for (NodeId node = 0; node < network.roles.size(); ++node) {
        const RoadGraph::Node& own = network.graph.nodes[node];
        if (own.isNarrow() && own.exit == kNoExit) plan.bottlenecks.push_back(node);
    }
    return plan;
}

RoutePlan balancedPlan(const Network& network, Aim aim, float horizon) {
    std::array<Candidate, kPricings.size()> candidates;
    parallelFor(candidates.size(), 1,
                [&](std::size_t index) { candidates[index] = balance(network, aim, horizon, kPricings[index]); });
    return std::move(std::ranges::min_element(candidates, {}, &Candidate::cost)->plan);
}

}  // namespace throng::routes
