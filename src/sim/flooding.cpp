#include "flooding.hpp"

#include "throng/core/parallel.hpp"
#include "throng/state/clock.hpp"
#include "throng/state/wading.hpp"

namespace throng {
namespace {

/// A body slows the water in which it stands, but drag coefficients and the limits of footing go by the flow that meets
/// it. By the momentum theory of a porous disc, the loss at the body is half that in its wake.
Vec3 ownWake(const WaterColumn& water, Vec3 velocity, const Immersion& immersion) {
    constexpr float kWakeWidth = 0.7f;  // Over which the water takes the drag, m.
    constexpr float kMostLost = 0.1f;   // Of the flow past the body.
    const float flow = glm::length(Vec2(water.velocity - velocity));
    if (water.depth < kFilmDepth || flow == 0) return Vec3(0);
    const Vec2 loss = Vec2(immersion.impulse) / (kStepSeconds * 2 * kWaterDensity * water.depth * kWakeWidth * flow);
    return {limitLength(loss, kMostLost * flow), 0};
}

}  // namespace

Flooding::Flooding(const Scenario& scenario, const Stage& stage)
    : flood_(scenario, stage.triangles, stage.origin), map_(flood_.map()), sections_(stage.people.size()) {
    peaks_.add(0, map_);
}

void Flooding::flow(const People& people) {
    // The water makes room over this time, so that it stays calm when it starts round somebody, s.
    constexpr float kEasing = 1;
    waders_.clear();
    for (Slot slot = 0; slot < people.size(); ++slot) {
        const float depth = people.water[slot].depth;
        const Immersion& immersion = people.immersion[slot];
        float& section = sections_[people.id[slot]];
        section += ((depth > 0 ? immersion.displaced / depth : 0) - section) * kStepSeconds / kEasing;
        if (depth > 0) waders_.push_back({people.position[slot], people.velocity[slot], section, immersion.impulse});
    }
    flood_.step(waders_);
}

void Flooding::wet(People& people, Slot first) const {
    constexpr std::size_t kPeoplePerTask = 16;
    parallelFor(people.size() - first, kPeoplePerTask, [&](std::size_t index) {
        const std::size_t slot = first + index;
        WaterColumn& water = people.water[slot] = flood_.columnAt(people.position[slot]);
        water.velocity -= ownWake(water, people.velocity[slot], people.immersion[slot]);
    });
}

void Flooding::redrawMap(double time) {
    map_ = flood_.map();
    if (!hasFailed()) peaks_.add(time, map_);
}

void Flooding::report(Outcome& outcome) const {
    peaks_.report(outcome.flood.emplace(flood_.outcome()));
    outcome.failure = flood_.failure();
    outcome.stateHash ^= flood_.stateHash();
    for (const std::string& warning : flood_.warnings()) outcome.warnings.push_back(warning);
}

}  // namespace throng
