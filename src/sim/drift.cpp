#include "drift.hpp"

#include "throng/core/parallel.hpp"

namespace throng {
namespace {

// All of these are assumptions.
constexpr float kRadius = 1;      // m
constexpr float kThinned = 0.8f;  // Of the density at which drifting begins.
/// They still lean their own way by this much, so that a standing crowd gets going again, m/s.
constexpr float kLean = 0.2f;

constexpr std::size_t kPeoplePerTask = 256;

}  // namespace

Drift::Drift(const Scenario& scenario, const Site& site, std::size_t everybody)
    : scenario_(scenario), site_(site), states_(scenario.flood.hasWater() ? everybody : 0) {}

void Drift::survey(const People& people) {
    if (states_.empty()) return;
    grid_.rebuild(people.position);
    parallelFor(people.size(), kPeoplePerTask,
                [&](std::size_t slot) { states_[people.id[slot]] = stateOf(people, static_cast<Slot>(slot)); });
}

Drift::State Drift::stateOf(const People& people, Slot slot) const {
    thread_local std::vector<Segment> walls;  // Scratch space only.
    const Vec3 here = people.position[slot];
    site_.walls.near(here, kRadius, walls);
    float weights = 0;
    Vec2 velocities(0);
    grid_.forEachNear(here, kRadius, [&](const NeighbourGrid::Entry& other) {
        const Vec3 offset = other.position - here;
        const auto hides = [&](const Segment& wall) { return intersect(wall, {here, other.position}); };
        if (other.id == slot || std::abs(offset.z) > kRadius || std::ranges::any_of(walls, hides)) return;
        const float weight = 1 - glm::dot(Vec2(offset), Vec2(offset)) / (kRadius * kRadius);
        weights += weight;
        velocities += weight * Vec2(people.velocity[other.id]);
    });
    const float density = (1 + weights) * 2 / (kPi * kRadius * kRadius);
    const bool before = states_[people.id[slot]].drifting;
    const bool now = people.status[slot] == Status::Walking && weights > 0 &&
                     density >= scenario_.escape.driftDensity * (before ? kThinned : 1);
    return {now ? velocities / weights : Vec2(0), density, now, before && !now};
}

void Drift::carry(People& people, Slot slot) const {
    if (!isDrifting(people.id[slot])) return;
    const State& state = states_[people.id[slot]];
    Course& course = people.course[slot];
    const Vec2 velocity = state.crowdVelocity + kLean * course.ahead;
    // Steering slows a person for the density, which the crowd's velocity has in it already.
    const float crowding = state.density / scenario_.socialForce.crowdingDensity;
    const float speed = glm::length(velocity) * (1 + crowding * crowding * crowding);
    course = {.ahead = unitOr(velocity, course.ahead),
              .speed = std::min(course.speed, speed),
              .distanceLeft = course.distanceLeft};
}

}  // namespace throng
