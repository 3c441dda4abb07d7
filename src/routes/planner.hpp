#pragma once

#include <functional>
#include <unordered_map>

#include "diversions.hpp"
#include "fitting.hpp"
#include "sample.hpp"

namespace throng::routes {

/// Proposes a zone's plans, from rehearsals that it fits to the simulations of those before.
class Planner {
public:
    /// `plan` is the whole site's so far, and `first` is its simulation. The scenario must outlive the planner.
    Planner(const Scenario& scenario, std::shared_ptr<const RoadMap> map, const std::vector<Role>& roles,
            const RoutePlan& plan, const Trial& first);

    void learn(const RoutePlan& plan, const Trial& trial);
    /// None if it finds nothing much better than the plans that it has learnt from. `pause` is called often, and may
    /// throw.
    std::optional<RoutePlan> propose(const std::function<void()>& pause);

private:
    Walk walkOf(std::size_t member, const Journey& journey, const Guide& guide);
    Draft rehearse(RoutePlan plan);
    float costOf(const Draft& draft) const;
    /// The draft must be the one that was rehearsed last.
    Draft anneal(Draft draft, Diversions& diversions, const std::function<void()>& pause);
    RoutePlan planOf(Flows flows, const Times& times) const;

    const Scenario& scenario_;
    std::shared_ptr<const RoadMap> map_;
    RoutePlan settled_;  ///< For the rest of the site.
    Sample sample_;
    Network network_;  ///< With only the sample on it.
    std::vector<NodeId> bottlenecks_;
    Milestones milestones_;
    Tracer tracer_;
    Rehearsal rehearsal_;
    Capacities expected_;
    Capacities capacities_;
    std::vector<RoutePlan> tried_;
    std::vector<Evidence> evidence_;
    std::unordered_map<std::uint64_t, Walk> walks_;  ///< By the hash of a member and their milestones.
    Random random_{1};
};

}  // namespace throng::routes
