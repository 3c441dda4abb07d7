#include "population.hpp"

#include <fmt/core.h>

#include "occupancy.hpp"
#include "streams.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

/// How far a ragdoll's limbs reach beyond its shoulders' circle, m.
constexpr float kStrideReach = 0.15f;
constexpr float kSprawlReach = 0.8f;
/// Nobody farther from a newcomer's centre can be in their way, m.
constexpr float kFarthestInTheWay = 1.3f;
/// For one newcomer at one decision. It bounds what a full area costs.
constexpr int kTriesForASpot = 30;

}  // namespace

Population::Population(const Scenario& scenario, const Site& site) : roster_(drawRoster(scenario)), room_(site) {
    placeCrowds(scenario, site, roster_);
    for (std::size_t index = 0; index < scenario.crowds.size(); ++index) {
        const Crowd& crowd = scenario.crowds[index];
        const PersonId first = roster_.crowdStarts[index];
        const PersonId end = roster_.crowdStarts[index + 1];
        if (!crowd.rate || !crowd.area) {
            for (PersonId id = first; id < end; ++id) timetable_.push_back(id);
            continue;
        }
        const Patch patch = site.patchOf(*crowd.area);
        const Random random = streamFor(Purpose::Arrival, scenario.simulation.seed, index);
        inflows_.push_back({patch, boundsOfFloor(patch.triangles()), random, first, end});

        constexpr int kTriesWhenEmpty = 1000;
        Random trial = random;
        const float widest = room_.widestOf(roster_.crowd(index));
        if (!room_.findPlace(patch, widest, kTriesWhenEmpty, trial, [](Vec3) { return true; })) {
            throw InputError(
                crowd.area->source,
                fmt::format("nobody can appear here; some of the area must be over {:.2f} m from every wall",
                            std::max(widest, site.footprint.clearance)));
        }
    }
    std::stable_sort(timetable_.begin(), timetable_.end(),
                     [&](PersonId a, PersonId b) { return roster_.members[a].due < roster_.members[b].due; });
}

void Population::admit(double time, People& people) {
    if (closed_) return;
    for (; called_ < timetable_.size() && isDue(timetable_[called_], time); ++called_) {
        const PersonId id = timetable_[called_];
        if (room_.ragdolls() && roster_.members[id].due > 0) {
            held_.push_back(id);
        } else {
            enter(id, roster_.members[id].place, time, people);
        }
    }
    if (!surveyEntrances(time, people)) return;

    Occupancy newcomers;
    std::erase_if(held_, [&](PersonId id) {
        const Member& member = roster_.members[id];
        const float radius = room_.radiusOf(member.traits);
        if (!isFree(member.place.point, radius, people, newcomers)) return false;
        newcomers.add(member.place.point, radius);
        enter(id, member.place, time, people);
        return true;
    });
    for (Inflow& inflow : inflows_) {
        for (; inflow.next < inflow.end && isDue(inflow.next, time); ++inflow.next) {
            const float radius = room_.radiusOf(roster_.members[inflow.next].traits);
            const std::optional<Place> place =
                room_.findPlace(inflow.patch, radius, kTriesForASpot, inflow.random,
                                [&](Vec3 point) { return isFree(point, radius, people, newcomers); });
            if (!place) break;
            newcomers.add(place->point, radius);
            enter(inflow.next, *place, time, people);
        }
    }
}

bool Population::isDue(PersonId id, double time) const {
    return roster_.members[id].due <= time + 1e-9;
}

/// The delay runs from when they were due, unless they had to wait for room.
void Population::enter(PersonId id, const Place& place, double time, People& people) {
    const Member& member = roster_.members[id];
    const bool punctual = !isDue(id, time - 1.0 * kStepsPerDecision / kStepsPerSecond);
    Traits traits = member.traits;
    traits.startTime = static_cast<float>((punctual ? std::min(member.due, time) : time) + member.delay);
    people.add(id, traits, place.point, place.polygon);
    ++appeared_;
}

bool Population::surveyEntrances(double time, const People& people) {
    Box entrances;
    for (const PersonId id : held_) entrances.include(roster_.members[id].place.point);
    for (const Inflow& inflow : inflows_) {
        if (inflow.next == inflow.end || !isDue(inflow.next, time)) continue;
        entrances.include(inflow.bounds.min);
        entrances.include(inflow.bounds.max);
    }
    if (entrances.min.x > entrances.max.x) return false;

    const Box reach{entrances.min - kFarthestInTheWay, entrances.max + kFarthestInTheWay};
    bystanders_.clear();
    for (Slot slot = 0; slot < people.size(); ++slot) {
        const Vec3 point = people.position[slot];
        if (overlap(reach, {point, point})) bystanders_.push_back({point, slot});
    }
    bystanderGrid_.rebuild(bystanders_);
    return true;
}

bool Population::isFree(Vec3 point, float radius, const People& people, const Occupancy& newcomers) const {
    bool free = newcomers.isFree(point, radius);
    bystanderGrid_.forEachNear(point, kFarthestInTheWay, [&](const NeighbourGrid::Entry& other) {
        const float limbs = people.down[other.id] != 0 ? kSprawlReach : kStrideReach;
        const float needed = radius + room_.radiusOf(people.traits[other.id]) + (room_.ragdolls() ? limbs : 0);
        free = free && glm::distance(other.position, point) >= needed;
    });
    return free;
}

std::vector<PersonOutcome> Population::outcomes() const {
    std::vector<PersonOutcome> outcomes;
    outcomes.reserve(size());
    for (const Member& member : roster_.members) {
        outcomes.push_back({.group = roster_.groups[member.traits.group],
                            .appeared = false,
                            .mass = member.physique.mass,
                            .desiredSpeed = member.traits.speed,
                            .height = member.physique.height});
    }
    return outcomes;
}

std::vector<StagePerson> Population::stagePeople() const {
    std::vector<StagePerson> people;
    people.reserve(size());
    for (const Member& member : roster_.members) {
        people.push_back({roster_.groups[member.traits.group], member.traits.radius, member.physique});
    }
    return people;
}

}  // namespace throng
