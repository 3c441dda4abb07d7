#include "throng/decide/steering.hpp"

#include "forces.hpp"
#include "speed_limits.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

/// The last command is kept this near to the real velocity, m/s. One that ran away from a held body would topple it.
constexpr float kLargestLead = 0.5f;

/// Towards the next corner, turning to the one beyond over the last stretch so that the direction does not jump.
Vec2 directionAlongPath(const Percept& percept) {
    constexpr float kLastStretch = 0.25f;  // m
    const Vec2 onwards = unitOr(percept.toBeyond - percept.toCorner, Vec2(0));
    const float shortfall = std::max(kLastStretch - glm::length(percept.toCorner), 0.0f);
    return unitOr(percept.toCorner + onwards * shortfall, directionOf(percept.facing));
}

}  // namespace

Sight sightFor(const SocialForce& model, float desiredSpeed) {
    constexpr float kRangesToFade = 4;  // An exponential force is under 2 % by then.
    const float beyondSpace = std::max(desiredSpeed * model.timeGap, kRangesToFade * model.repulsionRange);
    return {.people = std::max(model.standingDistance + beyondSpace, model.evasiveRange),
            .walls = forces::kShoulderReach + std::max(kRangesToFade * model.wallRange, 0.2f * desiredSpeed)};
}

Command steer(const Percept& percept, const Command& last, const SocialForce& model) {
    const Vec2 ahead = directionAlongPath(percept);
    Vec2 velocity = percept.velocity + limitLength(last.velocity - percept.velocity, kLargestLead);

    const Vec2 force = forces::drive(ahead * limits::speedIntoBend(percept), velocity, model) +
                       forces::repulsion(percept, model) + forces::evasion(percept, ahead, model) +
                       forces::wallRepulsion(percept, ahead, model);
    velocity = limitLength(velocity + kStepSeconds * force, percept.desiredSpeed);
    velocity = limits::keepingHeadway(limits::clearOfWalls(velocity, percept), percept, model);

    // In a queue people face the way out; the faster they go, the more they face where they are going.
    constexpr float kPathPull = 1;  // m/s
    return {velocity, angleOf(ahead * kPathPull + velocity)};
}

}  // namespace throng
