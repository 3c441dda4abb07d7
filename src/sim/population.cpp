#include "population.hpp"

#include <fmt/core.h>

#include "placement.hpp"
#include "streams.hpp"
#include "throng/core/parallel.hpp"
#include "throng/motor/ragdolls.hpp"

namespace throng {
namespace {

/// Weidmann's (1993) free speed, cut off three standard deviations to each side.
const Quantity kWalkingSpeed{.kind = Quantity::Kind::Normal, .mean = 1.34, .sd = 0.26, .min = 0.56, .max = 2.12};
/// Flight over walking speed: an assumption, which gives the average adult 3 m/s.
constexpr double kFlightFactor = 2.25;

float drawSpeed(const Crowd& crowd, Random random) {
    if (crowd.speed) return static_cast<float>(draw(*crowd.speed, random));
    const double hurried = draw(kWalkingSpeed, random) * (1 + crowd.urgency * (kFlightFactor - 1));
    return std::min(static_cast<float>(hurried), kFastestRagdoll);
}

void addPerson(Population& population, const Crowd& crowd, const Place& place, float speed, double delay) {
    People& people = population.people;
    const auto id = static_cast<PersonId>(people.inside.size());
    people.inside.push_back(id);
    people.desiredSpeed[id] = speed;
    people.urgency[id] = static_cast<float>(crowd.urgency);
    people.position[id] = place.point;
    people.polygon[id] = place.polygon;
    population.journeys.push_back({.assignedExit = crowd.exit});
    population.outcomes.push_back(
        {.group = crowd.group, .mass = Ragdolls::mass(), .desiredSpeed = speed, .startTime = delay});
}

/// To the assigned exit, or else the one with the shortest walk. The person starts facing that way.
void planRoute(PersonId id, const Site& site, Journey& journey, People& people) {
    const Place start{people.position[id], people.polygon[id]};
    people.distanceLeft[id] = kInfinity;
    for (int exit = 0; exit < static_cast<int>(site.exits.size()); ++exit) {
        if (journey.assignedExit.value_or(exit) != exit) continue;
        std::optional<Route> route = Route::plan(site.mesh, start, site.exits[exit]);
        if (!route) continue;
        const Waypoint waypoint = route->follow(start);
        if (waypoint.distanceLeft >= people.distanceLeft[id]) continue;
        people.distanceLeft[id] = waypoint.distanceLeft;
        people.facing[id] = angleOf(waypoint.corner - Vec2(start.point));
        journey.route = std::move(route);
    }
}

void limitRagdollSpeeds(Population& population) {
    int tooFast = 0;
    for (float& speed : population.people.desiredSpeed) {
        tooFast += speed > kFastestRagdoll ? 1 : 0;
        speed = std::min(speed, kFastestRagdoll);
    }
    if (tooFast == 0) return;
    population.warnings.push_back(
        fmt::format("the speed of {} people is above {} m/s, the fastest that a ragdoll runs, and is held to that",
                    tooFast, kFastestRagdoll));
}

}  // namespace

Population populate(const Scenario& scenario, const Site& site) {
    const std::vector<std::vector<Place>> places = placeCrowds(scenario, site);
    const std::uint64_t seed = scenario.simulation.seed;
    std::size_t count = 0;
    for (const std::vector<Place>& members : places) count += members.size();

    Population population;
    population.people.resize(count);
    for (std::size_t index = 0; index < places.size(); ++index) {
        const Crowd& crowd = scenario.crowds[index];
        for (std::size_t member = 0; member < places[index].size(); ++member) {
            Random delays = streamFor(Purpose::Delay, seed, index, member);
            addPerson(population, crowd, places[index][member],
                      drawSpeed(crowd, streamFor(Purpose::Speed, seed, index, member)), draw(crowd.delay, delays));
        }
    }
    if (scenario.simulation.body == BodyKind::Ragdoll) limitRagdollSpeeds(population);
    parallelFor(count, 16, [&](std::size_t id) {
        planRoute(static_cast<PersonId>(id), site, population.journeys[id], population.people);
    });
    return population;
}

}  // namespace throng
