#pragma once

#include <vector>

#include "site.hpp"
#include "throng/core/neighbour_grid.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// In a flood, those who are packed too tight to choose go where the crowd goes, until it thins.
class Drift {
public:
    /// `scenario` and `site` must outlive it.
    Drift(const Scenario& scenario, const Site& site, std::size_t everybody);

    /// Call at every decision, before the rest.
    void survey(const People& people);
    bool isDrifting(PersonId id) const { return !states_.empty() && states_[id].drifting; }
    /// The crowd round them has thinned since the last decision.
    bool isFreed(PersonId id) const { return !states_.empty() && states_[id].freed; }
    /// Call once the person's own course is set. Safe from any thread, for different people.
    void carry(People& people, Slot slot) const;

private:
    struct State {
        Vec2 crowdVelocity{0};
        float density = 0;
        bool drifting = false;
        bool freed = false;
    };

    State stateOf(const People& people, Slot slot) const;

    const Scenario& scenario_;
    const Site& site_;
    std::vector<State> states_;  ///< By id; empty where nobody drifts.
    NeighbourGrid grid_{1};
};

}  // namespace throng
