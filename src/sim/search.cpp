#include "search.hpp"

#include "streams.hpp"
#include "throng/decide/course.hpp"
#include "throng/nav/beeline.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

// All of these are assumptions.
constexpr int kRays = 24;
constexpr float kLongestLeg = 10;             // m
constexpr float kAppealOfTurningBack = 0.1f;  // Against 2.1 for going straight on.
constexpr float kHalvingDepth = 0.2f;         // m of water, which halve the appeal of a stretch of floor.
constexpr float kArrived = 0.5f;              // m
constexpr float kPatience = 2;                // Times the walk on a free floor.
/// Stands in for the distance left, so that whoever has a way out goes first, m.
constexpr float kUnknownDistance = 1000;

}  // namespace

Search::Search(const Scenario& scenario, const Site& site, std::size_t everybody)
    : site_(site),
      seed_(scenario.simulation.seed),
      legs_(std::ranges::all_of(scenario.crowds, &Crowd::knowsExits) ? 0 : everybody) {}

void Search::setCourse(double time, const WaterMap& water, People& people, Slot slot) {
    const Place here{people.position[slot], people.polygon[slot]};
    Leg& leg = legs_[people.id[slot]];
    if (time >= leg.until || glm::distance(leg.end, Vec2(here.point)) < kArrived)
        leg = nextLeg(time, water, people, slot);
    people.course[slot] =
        courseAlong({leg.end, leg.end, kUnknownDistance}, here.point, site_.mesh.slopeAt(here), people.traits[slot]);
}

/// A long, dry view that needs little turning appeals most. Chance keeps them from going round and round.
Search::Leg Search::nextLeg(double time, const WaterMap& water, const People& people, Slot slot) const {
    const Place here{people.position[slot], people.polygon[slot]};
    Random random = streamFor(Purpose::Search, seed_, std::llround(time / kDecisionSeconds), people.id[slot]);
    const bool setsOut = legs_[people.id[slot]].until == 0;
    const float first = random.uniform(0, 2 * kPi);
    Vec2 end = here.point;
    float best = 0;
    for (int ray = 0; ray < kRays; ++ray) {
        const Vec2 direction = directionOf(first + 2 * kPi * static_cast<float>(ray) / kRays);
        Beeline line(site_.mesh, here, Vec2(here.point) + direction * kLongestLeg);
        float appeal = 0;
        while (line.advance()) appeal += line.stepLength() / (1 + water.at(line.place().point).depth / kHalvingDepth);
        if (!setsOut) appeal *= 1 + kAppealOfTurningBack + glm::dot(direction, people.course[slot].ahead);
        appeal *= random.uniform(0.25f, 1);
        if (appeal <= best) continue;
        best = appeal;
        end = line.place().point;
    }
    return {end,
            time + kDecisionSeconds + kPatience * glm::distance(end, Vec2(here.point)) / people.traits[slot].speed};
}

}  // namespace throng
