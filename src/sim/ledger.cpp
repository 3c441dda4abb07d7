#include "ledger.hpp"

#include "throng/core/parallel.hpp"
#include "throng/state/wading.hpp"

namespace throng {
namespace {

constexpr std::size_t kPeoplePerTask = 1024;

bool isOffFeet(Status status) {
    return status == Status::Fallen || status == Status::SweptAway;
}

Status statusOf(double time, const People& people, Slot slot) {
    if (people.down[slot] != 0) return people.afloat[slot] != 0 ? Status::SweptAway : Status::Fallen;
    if (people.exit[slot] == kNoExit) return Status::NoRoute;
    if (people.exit[slot] == kOnErrands) return people.course[slot].speed > 0 ? Status::Walking : Status::Waiting;
    const bool started =
        people.status[slot] == Status::Walking || static_cast<float>(time) >= people.traits[slot].startTime;
    return started ? Status::Walking : Status::Waiting;
}

}  // namespace

Ledger::Ledger(const Site& site, std::span<Gate> gates, SafeZones& safeZones, std::vector<PersonOutcome> outcomes)
    : site_(site), gates_(gates), safeZones_(safeZones), outcomes_(std::move(outcomes)), outBy_(gates.size()) {}

void Ledger::enter(double time, People& people, Slot slot) {
    PersonOutcome& outcome = outcomes_[people.id[slot]];
    outcome.appeared = true;
    outcome.startTime = people.traits[slot].startTime;
    people.status[slot] = statusOf(time, people, slot);
}

void Ledger::update(double time, People& people) {
    const std::size_t tasks = (people.size() + kPeoplePerTask - 1) / kPeoplePerTask;
    if (findings_.size() < tasks) findings_.resize(tasks);
    parallelChunks(people.size(), kPeoplePerTask, [&](std::size_t begin, std::size_t end) {
        survey(time, people, static_cast<Slot>(begin), static_cast<Slot>(end), findings_[begin / kPeoplePerTask]);
    });

    underWay_ = 0;
    leavers_.clear();
    for (const Findings& findings : std::span(findings_).first(tasks)) {
        underWay_ += findings.underWay;
        for (const PersonId id : findings.fell) everFallen_ += outcomes_[id].falls++ == 0 ? 1 : 0;
        for (const AtExit& person : findings.atExits) {
            const bool boards = people.exit[person.slot] == kOnErrands && gates_[person.exit].isForTrains();
            if (!outcomes_[people.id[person.slot]].exitTime && (boards || gates_[person.exit].admit(time)))
                letOut(time, people, person);
        }
        for (const Slot slot : findings.inSafeZones) dismiss(people, slot, Status::Out);
        for (const Slot slot : findings.carriedOff) {
            if (!hasArrived(people.status[slot])) giveUp(people, slot);
        }
    }
    std::sort(leavers_.rbegin(), leavers_.rend());
}

void Ledger::survey(double time, People& people, Slot begin, Slot end, Findings& findings) const {
    findings.fell.clear();
    findings.carriedOff.clear();
    findings.inSafeZones.clear();
    findings.underWay = 0;
    Box bounds;
    for (Slot slot = begin; slot < end; ++slot) {
        const Status status = statusOf(time, people, slot);
        if (isOffFeet(status) && !isOffFeet(people.status[slot])) findings.fell.push_back(people.id[slot]);
        if (status == Status::SweptAway && people.afloat[slot] == kCarriedOff) findings.carriedOff.push_back(slot);
        if (safeZones_.isWalkingOn(people.id[slot]) && safeZones_.hasArrived(people, slot))
            findings.inSafeZones.push_back(slot);
        people.status[slot] = status;
        findings.underWay += people.exit[slot] != kNoExit ? 1 : 0;
        bounds.include(people.position[slot]);
    }

    // Neighbours in memory are neighbours in the building, so few exits are near any of them.
    findings.exitsNear.clear();
    for (std::int32_t exit = 0; exit < std::ssize(site_.exitBounds); ++exit) {
        if (overlap(site_.exitBounds[exit], bounds)) findings.exitsNear.push_back(exit);
    }
    findings.atExits.clear();
    for (Slot slot = begin; slot < end && !findings.exitsNear.empty(); ++slot) {
        if (people.exit[slot] == kOnErrands && people.traits[slot].assignedExit == kNoExit) continue;
        const Vec3 point = people.position[slot];
        for (const std::int32_t exit : findings.exitsNear) {
            if (!overlap(site_.exitBounds[exit], {point, point}) || !site_.exits[exit].contains(point)) continue;
            // Whoever is on their feet and bound elsewhere walks past a refuge.
            if (site_.isRefuge(exit) && people.exit[slot] != exit && people.afloat[slot] == 0) continue;
            // Whoever has an assigned exit walks past the others.
            const std::int32_t assigned = people.traits[slot].assignedExit;
            if (assigned == kNoExit || assigned == exit) findings.atExits.push_back({slot, exit});
        }
    }
}

void Ledger::letOut(double time, People& people, const AtExit& person) {
    PersonOutcome& outcome = outcomes_[people.id[person.slot]];
    const bool refuge = site_.isRefuge(person.exit);
    if (refuge) {
        outcome.refuge = person.exit - site_.firstRefuge;
    } else {
        outcome.exit = person.exit;
    }
    outcome.exitTime = time;
    outcome.distance = people.walked[person.slot];
    outcome.status = refuge ? Status::Safe : Status::Out;
    if (!safeZones_.sendOn(people, person.slot, person.exit)) dismiss(people, person.slot, outcome.status);
    people.exit[person.slot] = person.exit;
    ++outBy_[person.exit];
    ++evacuated_;
}

void Ledger::dismiss(People& people, Slot slot, Status status) {
    people.status[slot] = status;
    underWay_ -= people.exit[slot] != kNoExit ? 1 : 0;
    leavers_.push_back(slot);
}

/// They leave the run, but are not out.
void Ledger::giveUp(const People& people, Slot slot) {
    PersonOutcome& outcome = outcomes_[people.id[slot]];
    if (!outcome.exitTime) {
        outcome.distance = people.walked[slot];
        outcome.status = Status::SweptAway;
    }
    underWay_ -= people.exit[slot] != kNoExit ? 1 : 0;
    leavers_.push_back(slot);
}

void Ledger::revoke(PersonId id) {
    PersonOutcome& outcome = outcomes_[id];
    outcome.refuge.reset();
    outcome.exitTime.reset();
    outcome.status = Status::Waiting;
    --evacuated_;
}

std::vector<PersonOutcome> Ledger::outcomes(const People& people) const {
    std::vector<PersonOutcome> outcomes = outcomes_;
    for (Slot slot = 0; slot < people.size(); ++slot) {
        if (safeZones_.isWalkingOn(people.id[slot])) continue;
        outcomes[people.id[slot]].distance = people.walked[slot];
        outcomes[people.id[slot]].status = people.status[slot];
    }
    return outcomes;
}

}  // namespace throng
