// The paper updates a plan once for each simulation, and by the whole step, so that crowds swing from exit to exit.
// Here thousands of updates are rehearsed between two simulations, and the best plan among them is simulated.
#include "planner.hpp"

namespace throng::routes {
namespace {

// Shares of a plan's cost.
constexpr float kWorthAChange = 0.0001f;
constexpr float kFirstSlack = 0.008f;
constexpr float kWorthASign = 0.0005f;
constexpr float kWorthASimulation = 0.002f;

constexpr std::size_t kTrialsRemembered = 4;
constexpr std::size_t kWalksRemembered = 100'000;

float horizonOf(const Scenario& scenario, const Generation& result) {
    return static_cast<float>(std::max(result.remaining > 0 ? scenario.simulation.duration : result.last, 1.0));
}

Capacities capacitiesFor(float specificFlow) {
    constexpr float kUsedAtCorner = 3;  // m
    return {.straight = specificFlow, .corner = kUsedAtCorner * specificFlow};
}

}  // namespace

Planner::Planner(const Scenario& scenario, std::shared_ptr<const RoadMap> map, const std::vector<Role>& roles,
                 const RoutePlan& plan, const Trial& first)
    : scenario_(scenario),
      map_(std::move(map)),
      settled_(plan),
      sample_(first, Network(*map_, scenario.exits, roles, {})),
      network_(*map_, scenario.exits, roles, sample_.starts),
      bottlenecks_(cutsOf(network_)),
      milestones_(roles, bottlenecks_, plan.keepsToRoads),
      tracer_(*map_, network_.roles),
      rehearsal_(network_, sample_.starts, sample_.weight, horizonOf(scenario, first.result)),
      expected_(capacitiesFor(specificFlowOf(network_, first.highestFlows))),
      capacities_(expected_) {
    learn(plan, first);
}

Walk Planner::walkOf(std::size_t member, const Journey& journey, const Guide& guide) {
    const Place& start = sample_.starts[member].place;
    if (!journey.itinerary.empty()) return tracer_.trace(start, journey.itinerary, &guide);
    if (journey.exit == kNoExit) return {};
    const std::vector<RoadGraph::Node>& nodes = network_.graph.nodes;
    const auto exit = std::ranges::find(nodes, journey.exit, &RoadGraph::Node::exit);
    return tracer_.trace(start, {static_cast<NodeId>(exit - nodes.begin())}, nullptr);
}

void Planner::learn(const RoutePlan& plan, const Trial& trial) {
    tried_.push_back(plan);
    tried_.back().bottlenecks = bottlenecks_;
    const Guide guide(map_, plan);
    if (evidence_.size() == kTrialsRemembered) evidence_.erase(evidence_.begin());
    Evidence& evidence = evidence_.emplace_back();
    for (std::size_t member = 0; member < sample_.ids.size(); ++member) {
        const Journey& journey = trial.journeys[sample_.ids[member]];
        evidence.walks.push_back(walkOf(member, journey, guide));
        evidence.times.push_back(journey.done);
    }
    capacities_.factors.resize(tracer_.chokes(), 1);
    fit(rehearsal_, evidence_, static_cast<float>(scenario_.simulation.duration), expected_, capacities_);
}

Draft Planner::rehearse(RoutePlan plan) {
    Draft draft{plan};
    plan.adjustments.clear();  // An earlier zone's would take people off the roads that they are counted on.
    Guide guide(map_, std::move(plan));
    std::vector<Place> places;
    for (const Start& start : sample_.starts) {
        if (start.spot) places.push_back(start.place);
    }
    std::vector<Itinerary> assigned = guide.assign(places);
    auto next = assigned.begin();
    for (std::size_t member = 0; member < sample_.starts.size(); ++member) {
        const Start& start = sample_.starts[member];
        const Itinerary& itinerary = draft.itineraries.emplace_back(start.spot ? std::move(*next++) : Itinerary());
        if (itinerary.empty()) {
            draft.walks.push_back(&evidence_.back().walks[member]);
            continue;
        }
        std::uint64_t hash = member;
        for (const NodeId node : itinerary) hash = milestones_.hashOn(hash, node);
        const auto [walk, isNew] = walks_.try_emplace(hash);
        if (isNew) walk->second = tracer_.trace(start.place, itinerary, &guide);
        draft.walks.push_back(&walk->second);
    }
    rehearsal_.run(draft.walks, capacities_);
    draft.cost = costOf(draft);
    return draft;
}

/// The last person alone would hide every gain at a queue that is nearly the last, so a high power mean stands in.
float Planner::costOf(const Draft& draft) const {
    constexpr int kSquarings = 4;
    constexpr float kSlowest = 0.67f;  // In another crowd, somebody this much slower may start from the same place.
    const std::span<const float> times = rehearsal_.times();
    const auto count = static_cast<double>(times.size());
    double mean = 0;
    double late = 0;
    for (std::size_t member = 0; member < times.size(); ++member) {
        const Start& start = sample_.starts[member];
        const float slow = capacities_.pace * std::max(network_.slowSpeed, kSlowest * start.speed);
        double power = std::max(times[member], start.time + draft.walks[member]->metres() / slow);
        for (int round = 0; round < kSquarings; ++round) power *= power;
        late += power / count;
        mean += times[member] / count;
    }
    late = std::pow(late, 1.0 / (1 << kSquarings));

    // People would cut a needless bend in the roads short, but the signs should not have one.
    double byRoads = 0;
    for (RoadEnd end = 0; end < draft.plan.arrivals.size(); ++end) {
        if (network_.isOwn(roadOf(end)))
            byRoads += draft.plan.arrivals[end] * network_.seconds[roadOf(end)] / (count * sample_.weight);
    }
    const double time = scenario_.routes.aim == Aim::Mean ? mean + 0.05 * late : late + 0.2 * mean;
    const auto branches = std::ranges::count_if(draft.plan.shares, [](float share) { return share > 0 && share < 1; });
    return static_cast<float>(time + 0.03 * byRoads) * (1 + kWorthASign * static_cast<float>(branches) / 2);
}

RoutePlan Planner::planOf(Flows flows, const Times& times) const {
    RoutePlan plan = planFor(network_, std::move(flows), times, network_.seconds);
    for (float& people : plan.arrivals) people *= sample_.weight;
    plan.bottlenecks = bottlenecks_;
    return merged(settled_, plan, network_);
}

/// Relieving one exit often takes several changes, of which the first lose a little. So at first a change is kept that
/// loses up to some slack, as in simulated annealing. Later generations stay nearer to what has been simulated.
Draft Planner::anneal(Draft draft, Diversions& diversions, const std::function<void()>& pause) {
    constexpr std::size_t kTriesPerPause = 20;
    constexpr std::size_t kBoldGenerations = 3;
    constexpr float kCooling = 0.7f;     // From one generation to the next.
    constexpr float kWarmShare = 0.75f;  // Of the tries.
    const std::size_t tries = (600 + 6 * sample_.ids.size() / 5) / (tried_.size() > kBoldGenerations ? 2 : 1);
    const float firstSlack = kFirstSlack * std::pow(kCooling, static_cast<float>(tried_.size() - 1));
    diversions.review(draft, rehearsal_);
    Draft best = draft;
    for (std::size_t done = 0; done < tries; ++done) {
        if (done % kTriesPerPause == 0) pause();
        std::optional<Flows> flows = diversions.draw(random_);
        if (!flows) continue;
        Draft next = rehearse(planOf(std::move(*flows), diversions.times()));
        const float warmth = std::max(1 - static_cast<float>(done) / (kWarmShare * static_cast<float>(tries)), 0.0f);
        if (next.cost >= draft.cost * (1 - kWorthAChange + firstSlack * warmth * random_.uniform())) continue;
        draft = std::move(next);
        diversions.review(draft, rehearsal_);
        if (draft.cost < best.cost) best = draft;
    }
    return best;
}

std::optional<RoutePlan> Planner::propose(const std::function<void()>& pause) {
    if (sample_.ids.empty()) return {};
    if (walks_.size() > kWalksRemembered) walks_.clear();
    const auto costNow = [&](const RoutePlan& plan) { return rehearse(merged(settled_, plan, network_)).cost; };
    const Draft known = rehearse(merged(settled_, std::ranges::min(tried_, {}, costNow), network_));
    Diversions diversions(network_, sample_.starts, milestones_, scenario_.routes.aim);
    diversions.review(known, rehearsal_);
    // The shortest paths were not made of the sample's ways, as every diversion will be.
    const Draft first = rehearse(planOf(diversions.flows(), diversions.times()));
    Draft best = anneal(first, diversions, pause);
    if (best.cost >= first.cost * (1 - kWorthASimulation)) return {};
    return std::move(best.plan);
}

}  // namespace throng::routes
