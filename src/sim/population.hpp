#pragma once

#include <string>
#include <vector>

#include "placement.hpp"
#include "throng/core/neighbour_grid.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/stage.hpp"

namespace throng {

class Occupancy;

/// Everyone whom the scenario brings, and when and where they appear.
class Population {
public:
    /// Places the crowds and draws each person's traits. Throws InputError. `site` must outlive it.
    Population(const Scenario& scenario, const Site& site);

    /// Adds those who are due by `time` to the end of `people`. Call at time 0, and then at every decision.
    void admit(double time, People& people);
    bool allHaveAppeared() const { return closed_ || appeared_ == size(); }
    /// Nobody else appears.
    void close() { closed_ = true; }

    std::size_t size() const { return roster_.members.size(); }
    const Roster& roster() const { return roster_; }
    /// By id, with what is known before the run: the group, the body and the free speed.
    std::vector<PersonOutcome> outcomes() const;
    std::vector<StagePerson> stagePeople() const;
    /// Traits::group counts in these.
    const std::vector<std::string>& groups() const { return roster_.groups; }
    const std::vector<std::string>& warnings() const { return roster_.warnings; }

private:
    /// A crowd that comes at a rate. Its members appear in the order of their ids.
    struct Inflow {
        Patch patch;
        Box bounds;
        Random random;
        PersonId next;
        PersonId end;
    };

    bool isDue(PersonId id, double time) const;
    void enter(PersonId id, const Place& place, double time, People& people);
    /// Notes who stands near those who need a free spot now. False if nobody needs one.
    bool surveyEntrances(double time, const People& people);
    bool isFree(Vec3 point, float radius, const People& people, const Occupancy& newcomers) const;

    Roster roster_;
    Elbowroom room_;
    std::vector<PersonId> timetable_;  ///< Those who have a place, in order of time.
    std::size_t called_ = 0;           ///< How far the timetable has been gone through.
    std::vector<PersonId> held_;       ///< Ragdolls who are due, until their place is free.
    std::vector<Inflow> inflows_;
    std::size_t appeared_ = 0;
    bool closed_ = false;

    std::vector<NeighbourGrid::Entry> bystanders_;
    NeighbourGrid bystanderGrid_{1};
};

}  // namespace throng
