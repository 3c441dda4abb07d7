#pragma once

#include "throng/scenario/scenario.hpp"
#include "throng/sense/senses.hpp"
#include "throng/state/motive.hpp"
#include "throng/state/percept.hpp"

namespace throng {

/// What steer() takes notice of.
Sight sightFor(const SocialForce& model, const Traits& traits);

/// The social-force model: the forces change the velocity last commanded, and the headway limits its speed. Both
/// velocities are in the percept's axes.
Vec2 steer(const Percept& percept, Vec2 last, const SocialForce& model);

/// The forces that steer() sums, in the world's axes. `ahead` is the percept's first axis.
Motive motiveOf(const Percept& percept, Vec2 last, const SocialForce& model, Vec2 ahead);

/// Behind someone who has fallen, a person in flight drops to a walk and keeps the distances of a drill.
inline void holdBack(Percept& percept) {
    constexpr float kWalk = 1.3f;  // m/s
    const float wary = std::min(percept.freeSpeed, kWalk);
    percept.freeSpeed = glm::mix(percept.freeSpeed, wary, percept.traits.urgency);
    percept.traits.urgency = 0;
}

/// Within 0.3 degrees, at a fraction of the cost of angleOf().
inline float roughAngleOf(Vec2 direction) {
    const Vec2 size = glm::abs(direction);
    const float tangent = (size.y - size.x) / (size.y + size.x + 1e-9f);  // Of the angle from the diagonal.
    const float fromAxis = kPi / 4 + tangent * (0.9724f - 0.1919f * tangent * tangent);
    return std::copysign(direction.x < 0 ? kPi - fromAxis : fromAxis, direction.y);
}

/// For a velocity in the axes of the path. In a queue people face the way out; the faster they go, the more they face
/// where they are going.
inline Command commandFor(Vec2 velocity, Vec2 ahead) {
    constexpr float kPathPull = 1;  // m/s
    return {fromAxes(velocity, ahead), roughAngleOf(fromAxes(velocity + Vec2(kPathPull, 0), ahead))};
}

}  // namespace throng
