#include "calibration.hpp"

#include "forecast.hpp"

namespace throng::routes {
namespace {

/// A flow is measured over at least this many people and seconds.
constexpr std::size_t kFewestPeople = 16;
constexpr float kShortestWindow = 8;

/// Round the instant of one of the passages. 0 if there are too few.
float flowAt(std::span<const float> passages, float time) {
    if (passages.size() < kFewestPeople) return 0;
    const auto rankOf = [&](float at) { return std::ranges::lower_bound(passages, at) - passages.begin(); };
    const std::ptrdiff_t half = kFewestPeople / 2;
    const std::ptrdiff_t first =
        std::max<std::ptrdiff_t>(std::min(rankOf(time - kShortestWindow / 2), rankOf(time) - half), 0);
    const std::ptrdiff_t last =
        std::min(std::max(rankOf(time + kShortestWindow / 2), rankOf(time) + half), std::ssize(passages) - 1);
    return static_cast<float>(last - first) / std::max(passages[last] - passages[first], kShortestWindow / 2);
}

/// By node: the flows at which people left jams there. Of the nodes before and beyond a jam's head, it belongs to the
/// one that is the busier for its width.
std::vector<std::vector<float>> dischargesOf(const Traffic& traffic, const Network& network) {
    std::vector<std::vector<float>> discharges(traffic.passages.size());
    for (const auto& [nodes, times] : traffic.releases) {
        const float beyond = flowAt(traffic.passages[nodes[1]], times[1]);
        const float before = nodes[0] == kNoNode ? 0 : flowAt(traffic.passages[nodes[0]], times[0]);
        const bool isBefore = before > 0 && before / network.breadths[nodes[0]] > beyond / network.breadths[nodes[1]];
        discharges[nodes[isBefore ? 0 : 1]].push_back(isBefore ? before : beyond);
    }
    return discharges;
}

/// Its queue would say nothing of its width.
bool hasOwnLimits(const Exit* exit) {
    return exit != nullptr && (exit->maxFlow || exit->batch);
}

/// Of pairs of a value and its weight.
float weightedMedian(std::vector<std::pair<float, float>> values, float ifNone) {
    std::ranges::sort(values);
    float half = 0;
    for (const auto& [value, weight] : values) half += weight / 2;
    for (const auto& [value, weight] : values) {
        if ((half -= weight) <= 0) return value;
    }
    return ifNone;
}

}  // namespace

void Calibration::learn(const RoutePlan& plan, const Traffic& traffic, Network& network) {
    constexpr float kTrustInLatest = 0.7f;
    constexpr float kShareInJam = 0.4f;
    QueueModel model(network, 1);
    const Forecast& forecast = model.run(plan, false);
    std::vector<std::vector<float>> discharges = dischargesOf(traffic, network);
    for (NodeId node = 0; node < nodes_.size(); ++node) {
        const std::vector<float>& passages = traffic.passages[node];
        Knowledge& known = nodes_[node];
        for (std::size_t index = kFewestPeople; index + kFewestPeople < passages.size(); index += kFewestPeople / 2)
            known.highestFlow = std::max(known.highestFlow, flowAt(passages, passages[index]));
        std::vector<float>& flows = discharges[node];
        if (flows.size() < kFewestPeople || flows.size() < kShareInJam * passages.size() ||
            hasOwnLimits(network.exitAt(node)))
            continue;
        // Each person took their share of the time.
        float seconds = 0;
        for (const float flow : flows) seconds += 1 / flow;
        const float trust = known.flow > 0 ? kTrustInLatest : 1;
        known.flow = glm::mix(known.flow, static_cast<float>(flows.size()) / seconds, trust);
        known.turning = glm::mix(known.turning, forecast.nodes[node].turning, trust);
        known.people = static_cast<float>(flows.size());
    }

    fitTypicalFlows(network);
    constexpr float kLeastFactor = 0.4f;  // A trickle beside a jam is no measure of a passage.
    for (NodeId node = 0; node < nodes_.size(); ++node) {
        const Knowledge& known = nodes_[node];
        network.factors[node] = 1;
        if (known.flow > 0)
            network.factors[node] = std::max(known.flow / network.capacityOf(node, known.turning), kLeastFactor);
    }
}

void Calibration::fitTypicalFlows(Network& network) const {
    constexpr float kTurns = 0.4f;
    std::vector<std::pair<float, float>> straight;
    for (NodeId node = 0; node < nodes_.size(); ++node) {
        const Knowledge& known = nodes_[node];
        if (known.flow > 0 && known.turning < kTurns)
            straight.emplace_back(known.flow / network.breadths[node], known.people);
    }
    // A jam that looks straight may be the tail of one at a corner. What the busiest nodes passed corrects for that.
    constexpr float kSustained = 0.9f;
    constexpr std::size_t kBusiest = 3;
    std::vector<float> seen(kBusiest);
    for (NodeId node = 0; node < nodes_.size(); ++node)
        seen.push_back(nodes_[node].highestFlow / network.breadths[node]);
    std::ranges::sort(seen, std::greater<>());
    network.specificFlow = std::max(weightedMedian(straight, network.specificFlow), kSustained * seen[kBusiest - 1]);

    std::vector<std::pair<float, float>> turning;
    for (NodeId node = 0; node < nodes_.size(); ++node) {
        const Knowledge& known = nodes_[node];
        if (known.flow == 0 || known.turning < kTurns) continue;
        const float straightOn = (1 - known.turning) / (network.specificFlow * network.breadths[node]);
        const float headway = std::max(1 / known.flow - straightOn, 1e-3f) / known.turning;
        turning.emplace_back(1 / (headway * std::sqrt(network.breadths[node])), known.people);
    }
    network.cornerFlow = weightedMedian(turning, network.cornerFlow);
}

std::vector<float> Calibration::highestCapacities(const Network& network) const {
    std::vector<float> capacities;
    for (NodeId node = 0; node < nodes_.size(); ++node)
        capacities.push_back(std::max(network.specificFlow * network.breadths[node], nodes_[node].highestFlow));
    return capacities;
}

}  // namespace throng::routes
