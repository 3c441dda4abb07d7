#include "throng/routes/optimiser.hpp"

#include "adjustment.hpp"
#include "baselines.hpp"
#include "bound.hpp"
#include "planner.hpp"
#include "throng/decide/density_steering.hpp"
#include "zones.hpp"

namespace throng {
namespace {

using namespace routes;

constexpr int kMostSimulations = 12;  // For each zone.
constexpr int kAdjustments = 2;
/// It ends after this many generations in a row that gain less than this share.
constexpr int kPatience = 2;
constexpr double kLeastGain = 0.01;
/// These are the boldest, and teach the planner most when they fail, so they are not held against it.
constexpr int kFirstGenerations = 4;

Scenario withDiscs(Scenario scenario) {
    if (countPeople(scenario) == 0 || scenario.exits.empty()) {
        throw InputError(
            {scenario.file.string()},
            "there is nobody to lead, or nowhere to lead them; a route plan needs a [[crowd]] and an [[exit]]");
    }
    if (hasErrands(scenario) && !scenario.alarm.time)
        throw InputError({scenario.file.string()}, "people on errands never leave without an alarm; set alarm.time");
    if (hasErrands(scenario) && !scenario.zones.empty())
        throw InputError(scenario.zones.front().area.source,
                         "zones cannot be optimised for people on errands; leave them out");
    scenario.simulation.body = BodyKind::Disc;
    return scenario;
}

std::vector<Start> startsOf(const Trial& trial) {
    std::vector<Start> starts;
    starts.reserve(trial.journeys.size());
    for (const Journey& journey : trial.journeys) starts.push_back(journey.start);
    return starts;
}

class Optimiser {
public:
    Optimiser(const Scenario& scenario, const OptimiserWatch& watch)
        : scenario_(withDiscs(scenario)),
          watch_(watch),
          sibling_(scenario_),
          state_{std::make_shared<RoadMap>(sibling_.premises(), scenario_.roads)},
          zoning_(scenario_, *state_.map),
          highestFlows_(graph().nodes.size()) {}

    Optimisation run() {
        drawBaselines({});
        watch_.update(state_);
        try {
            const Trial whole = simulateWhole(1);
            const std::vector<Start> starts = startsOf(whole);
            drawBaselines(starts);
            keep(whole);
            if (scenario_.zones.empty()) {
                improve({scenario_, 0, state_.generations, kMostSimulations}, whole);
            } else {
                improveZones(whole);
            }
            findBound(starts);
            state_.complete = true;
        } catch (const Stopped&) {
            state_.complete = false;
        }
        return std::move(state_);
    }

private:
    /// One zone's turn, or that of the rest.
    struct Turn {
        const Scenario& scenario;
        std::size_t stage;
        std::vector<Generation>& generations;
        int mostSimulations;
        int simulations = 1;
    };

    const RoadGraph& graph() const { return state_.map->graph(); }

    Network wholeNetwork(std::span<const Start> starts) const {
        std::vector<Role> roles;
        for (const RoadGraph::Node& node : graph().nodes)
            roles.push_back(node.exit == kNoExit ? Role::Open : Role::Sink);
        return {*state_.map, scenario_.exits, roles, starts};
    }

    /// Only their expected numbers depend on the people.
    void drawBaselines(std::span<const Start> starts) {
        const Network network = wholeNetwork(starts);
        state_.plan = state_.shortest = shortestPlan(network);
        state_.widest = widestPlan(network);
        for (RoutePlan* plan : {&state_.plan, &state_.shortest, &state_.widest})
            plan->keepsToRoads = !scenario_.roads.empty();
    }

    Trial simulate(const Scenario& scenario, const RoutePlan& plan, std::span<const Role> roles,
                   OptimiserProgress progress) {
        const auto goOn = [&, everybody = countPeople(scenario)](double time, int done) {
            progress.time = time;
            progress.shareDone = static_cast<double>(done) / everybody;
            return watch_.progress(progress);
        };
        Trial trial = routes::simulate({scenario, sibling_, state_.map, roles, zoning_.patches(), goOn}, plan);
        for (NodeId node = 0; node < highestFlows_.size(); ++node)
            highestFlows_[node] = std::max(highestFlows_[node], trial.highestFlows[node]);
        return trial;
    }

    Trial simulateWhole(int number) { return simulate(scenario_, state_.plan, {}, {"", number, kMostSimulations}); }

    Trial simulate(const Turn& turn, const RoutePlan& plan) {
        const bool isRest = turn.stage + 1 == zoning_.stages();
        return simulate(turn.scenario, plan, isRest ? std::vector<Role>() : zoning_.rolesIn(turn.stage),
                        {zoning_.nameOf(turn.stage), turn.simulations, turn.mostSimulations});
    }

    void keep(const Trial& whole) {
        state_.best = state_.generations.size();
        state_.generations.push_back(whole.result);
        watch_.update(state_);
    }

    double figureOf(const Generation& result) const {
        return scenario_.routes.aim == Aim::Last ? result.last : result.mean;
    }

    /// Simulates a plan, and keeps it and its trial if they are the best so far. Returns the trial, and the share
    /// gained.
    std::pair<Trial, double> attempt(Turn& turn, const RoutePlan& plan, bool isAdjustment, Trial& best) {
        ++turn.simulations;
        Trial trial = simulate(turn, plan);
        trial.result.isAdjustment = isAdjustment;
        const int saved = best.result.remaining - trial.result.remaining;
        const double gain = saved != 0 ? saved : 1 - figureOf(trial.result) / figureOf(best.result);
        if (gain > 0) {
            best = trial;
            state_.plan = plan;
            if (scenario_.zones.empty()) state_.best = turn.generations.size();
        }
        turn.generations.push_back(trial.result);
        watch_.update(state_);
        return {std::move(trial), gain};
    }

    /// `best` is the trial of the present plan. Returns that of the plan which it leaves.
    Trial improve(Turn turn, Trial best) {
        Planner planner(scenario_, state_.map, zoning_.rolesIn(turn.stage), state_.plan, best);
        const auto pause = [&] {
            const double time = turn.generations.back().last;
            if (!watch_.progress({zoning_.nameOf(turn.stage), turn.simulations, turn.mostSimulations, time, 1}))
                throw Stopped();
        };
        const int adjustments = scenario_.routes.localAdjustment ? kAdjustments : 0;
        const int generations = std::min(scenario_.routes.generations, turn.mostSimulations - adjustments);
        for (int idle = 0; turn.simulations < generations && idle < kPatience;) {
            const std::optional<RoutePlan> next = planner.propose(pause);
            if (!next) break;
            const auto [trial, gain] = attempt(turn, *next, false, best);
            planner.learn(*next, trial);
            idle = gain > kLeastGain || turn.simulations <= kFirstGenerations ? 0 : idle + 1;
        }
        for (int round = 0; round < adjustments; ++round) {
            RoutePlan plan = state_.plan;
            if (!adjustLocally(best, state_.map->premises().mesh, plan) || attempt(turn, plan, true, best).second <= 0)
                break;
        }

        const auto exitsUsed = std::ranges::count_if(best.result.byExit, [](int people) { return people > 0; });
        state_.hasChoice =
            !scenario_.zones.empty() || turn.simulations > 1 || scenario_.exits.size() > 1 || exitsUsed > 1;
        return best;
    }

    void improveZones(const Trial& whole) {
        // The rest's share of simulations also pays for the two of the whole site.
        constexpr int kOfWhole = 2;
        Casts casts(scenario_, zoning_, whole, state_.map->premises().scene.origin);
        state_.best.reset();
        // The shortest paths may lead back into a zone.
        for (std::size_t stage = 0; stage < zoning_.stages(); ++stage) {
            const Network empty(*state_.map, scenario_.exits, zoning_.rolesIn(stage), {});
            state_.plan = merged(state_.plan, shortestPlan(empty), empty);
        }
        for (std::size_t stage = 0; stage < zoning_.stages(); ++stage) {
            const Scenario own = casts.scenarioOf(stage);
            const bool isRest = stage + 1 == zoning_.stages();
            std::vector<Generation>& generations =
                isRest ? state_.generations
                       : state_.zones.emplace_back(ZoneGenerations{zoning_.nameOf(stage)}).generations;
            const Turn turn{own, stage, generations, kMostSimulations - (isRest ? kOfWhole : 0)};
            if (own.crowds.empty()) continue;
            const Trial first = simulate(turn, state_.plan);
            generations.push_back(first.result);
            watch_.update(state_);
            casts.handOver(stage, improve(turn, first));
        }
        keep(simulateWhole(kMostSimulations));
    }

    void findBound(std::span<const Start> starts) {
        const Generation& best = state_.generations[state_.best.value_or(0)];
        if (best.remaining > 0 || !scenario_.refuges.empty()) return;
        const Network network = wholeNetwork(starts);
        const float haste = scenario_.simulation.steering == Steering::Density ? 1 + DensitySteering::kPull : 1;
        const float specificFlow = specificFlowOf(network, highestFlows_);
        std::vector<float> capacities = highestFlows_;
        for (NodeId node = 0; node < capacities.size(); ++node)
            capacities[node] = std::max(capacities[node], specificFlow * network.breadths[node]);
        state_.lowerBound = lowerBound(*state_.map, network, capacities, starts, haste, static_cast<float>(best.last));
    }

    Scenario scenario_;
    const OptimiserWatch& watch_;
    Simulation sibling_;  ///< Never run: it holds the building.
    Optimisation state_;
    Zoning zoning_;
    std::vector<float> highestFlows_;  ///< By node, in any simulation.
};

}  // namespace

Optimisation optimise(const Scenario& scenario, const OptimiserWatch& watch) {
    return Optimiser(scenario, watch).run();
}

}  // namespace throng
