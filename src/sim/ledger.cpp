#include "ledger.hpp"

#include "throng/core/parallel.hpp"

namespace throng {

Ledger::Ledger(const Site& site, Population& population)
    : site_(site),
      population_(population),
      starts_(population.people.position),
      lastPositions_(starts_.begin(), starts_.end()) {}

void Ledger::update(double time) {
    constexpr std::size_t kPeoplePerTask = 512;
    constexpr float kLevel = 0.3f;  // m; two steps of a stair
    People& people = population_.people;
    parallelFor(people.inside.size(), kPeoplePerTask, [&](std::size_t at) { updatePerson(people.inside[at], time); });

    underWay_ = 0;
    for (const PersonId id : people.inside) {
        PersonOutcome& outcome = population_.outcomes[id];
        if (people.down[id] != 0 && outcome.status != Status::Fallen && outcome.falls++ == 0) ++everFallen_;
        outcome.status = people.status[id];
        evacuated_ += outcome.status == Status::Out ? 1 : 0;
        underWay_ += outcome.status != Status::Out && population_.journeys[id].route ? 1 : 0;
        anyChangedLevel_ = anyChangedLevel_ || std::abs(people.position[id].z - starts_[id].z) > kLevel;
    }
}

void Ledger::updatePerson(PersonId id, double time) {
    People& people = population_.people;
    PersonOutcome& outcome = population_.outcomes[id];
    outcome.distance += glm::distance(lastPositions_[id], Vec2(people.position[id]));
    lastPositions_[id] = people.position[id];
    outcome.exit = exitReached(id);
    if (outcome.exit) {
        outcome.exitTime = time;
        people.status[id] = Status::Out;
    } else if (people.down[id] != 0) {
        people.status[id] = Status::Fallen;
    } else if (!population_.journeys[id].route) {
        people.status[id] = Status::NoRoute;
    } else {
        people.status[id] = time < outcome.startTime ? Status::Waiting : Status::Walking;
    }
}

/// Whoever has an assigned exit walks past the others.
std::optional<int> Ledger::exitReached(PersonId id) const {
    const std::optional<int> assigned = population_.journeys[id].assignedExit;
    for (int exit = 0; exit < static_cast<int>(site_.exits.size()); ++exit) {
        if (assigned.value_or(exit) == exit && site_.exits[exit].contains(population_.people.position[id])) return exit;
    }
    return std::nullopt;
}

}  // namespace throng
