#include "population.hpp"

#include <fmt/core.h>

#include "placement.hpp"
#include "streams.hpp"
#include "throng/motor/ragdolls.hpp"

namespace throng {
namespace {

/// Weidmann's (1993) free speed, cut off three standard deviations to each side.
const Quantity kWalkingSpeed{.kind = Quantity::Kind::Normal, .mean = 1.34, .sd = 0.26, .min = 0.56, .max = 2.12};
/// Flight over walking speed: an assumption, which gives the average adult 3 m/s.
constexpr double kFlightFactor = 2.25;
/// A ragdoll cannot turn its shoulders aside, so it steers as someone broader.
constexpr float kRagdollRadius = 0.2f;

float drawSpeed(const Crowd& crowd, Random random) {
    if (crowd.speed) return static_cast<float>(draw(*crowd.speed, random));
    const double hurried = draw(kWalkingSpeed, random) * (1 + crowd.urgency * (kFlightFactor - 1));
    return std::min(static_cast<float>(hurried), kFastestRagdoll);
}

}  // namespace

Population::Population(const Scenario& scenario, const Site& site) {
    const std::vector<std::vector<Place>> places = placeCrowds(scenario, site);
    const std::uint64_t seed = scenario.simulation.seed;
    const bool ragdolls = scenario.simulation.body == BodyKind::Ragdoll;
    int tooFast = 0;
    for (std::size_t index = 0; index < places.size(); ++index) {
        const Crowd& crowd = scenario.crowds[index];
        for (std::size_t member = 0; member < places[index].size(); ++member) {
            Random delays = streamFor(Purpose::Delay, seed, index, member);
            const double time = crowd.positions.empty() ? 0 : crowd.positions[member].time;
            float speed = drawSpeed(crowd, streamFor(Purpose::Speed, seed, index, member));
            if (ragdolls && speed > kFastestRagdoll) speed = kFastestRagdoll, ++tooFast;
            const Traits traits{.speed = speed,
                                .speedUp = speed / 2,
                                .speedDown = speed / 2,
                                .radius = ragdolls ? kRagdollRadius : kAdultRadius,
                                .urgency = static_cast<float>(crowd.urgency),
                                .startTime = static_cast<float>(time + draw(crowd.delay.value_or(Quantity{}), delays)),
                                .assignedExit = crowd.exit.value_or(kNoExit)};
            queue_.push_back(static_cast<PersonId>(members_.size()));
            members_.push_back({crowd.groups.at(0).name, traits, places[index][member], time});
        }
    }
    std::stable_sort(queue_.begin(), queue_.end(),
                     [&](PersonId a, PersonId b) { return members_[a].time < members_[b].time; });
    if (tooFast == 0) return;
    warnings_.push_back(
        fmt::format("the speed of {} people is above {} m/s, the fastest that a ragdoll runs, and is held to that",
                    tooFast, kFastestRagdoll));
}

void Population::admit(double time, People& people) {
    for (; !allHaveAppeared() && members_[queue_[admitted_]].time <= time + 1e-9; ++admitted_) {
        const Member& member = members_[queue_[admitted_]];
        people.add(queue_[admitted_], member.traits, member.place.point, member.place.polygon);
    }
}

std::vector<PersonOutcome> Population::outcomes() const {
    std::vector<PersonOutcome> outcomes;
    outcomes.reserve(size());
    for (const Member& member : members_) {
        outcomes.push_back(
            {.group = member.group, .appeared = false, .mass = Ragdolls::mass(), .desiredSpeed = member.traits.speed});
    }
    return outcomes;
}

std::vector<StagePerson> Population::stagePeople() const {
    std::vector<StagePerson> people;
    people.reserve(size());
    for (const Member& member : members_) people.push_back({member.group, member.traits.radius});
    return people;
}

}  // namespace throng
