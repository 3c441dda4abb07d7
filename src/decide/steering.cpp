#include "throng/decide/steering.hpp"

#include "forces.hpp"
#include "speed_limits.hpp"

namespace throng {

Sight sightFor(const SocialForce& model, const Traits& traits) {
    constexpr float kRangesToFade = 4;  // An exponential force is under 2 % by then.
    const float headway = model.standingDistance + traits.speed * limits::timeGapFor(traits, model);
    return {.ahead = std::max({forces::kLookAhead, headway, model.evasiveRange}),
            .behind = std::max(forces::kLookBehind, model.standingDistance),
            .walls = traits.radius + std::max(kRangesToFade * model.wallRange, 0.2f * traits.speed)};
}

THRONG_VECTORISED Vec2 steer(const Percept& percept, Vec2 last, const SocialForce& model) {
    Vec2 velocity = forces::leadingVelocity(percept, last);
    const float density = forces::densityAhead(percept);
    const Vec2 desired = forces::desiredVelocity(percept, density, model);
    const Vec2 drive = forces::drive(desired, velocity, percept.traits, model);
    // Only the headway may stop a person. Repulsion would hold two streams in balance for good, and, as those ahead
    // repel more than those behind, it would walk a packed crowd backwards.
    constexpr float kCreep = 0.05f;  // Of the desired speed.
    const float slowest = std::clamp(velocity.x + kDecisionSeconds * drive.x, 0.0f, kCreep * desired.x);
    const Vec2 force = drive + forces::repulsion(percept, model) + forces::evasion(percept, model) +
                       forces::anticipation(percept, density, model) + forces::wallRepulsion(percept, model);
    velocity = limitLength(velocity + kDecisionSeconds * force, percept.freeSpeed);
    velocity.x = std::max(velocity.x, slowest);
    const Vec2 allowed = limits::keepingHeadway(limits::clearOfWalls(velocity, percept), percept, model);
    return limits::makingWay(limits::pressingOn(allowed, density, percept), velocity, percept);
}

}  // namespace throng
