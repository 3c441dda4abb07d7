#pragma once

#include "throng/scenario/scenario.hpp"
#include "throng/sense/senses.hpp"
#include "throng/state/percept.hpp"

namespace throng {

/// What steer() takes notice of.
Sight sightFor(const SocialForce& model, const Traits& traits);

/// The social-force model: the forces change the velocity last commanded, and the headway limits its speed. Both
/// velocities are in the percept's axes.
Vec2 steer(const Percept& percept, Vec2 last, const SocialForce& model);

/// For a velocity in the axes of the path. In a queue people face the way out; the faster they go, the more they face
/// where they are going.
inline Command commandFor(Vec2 velocity, Vec2 ahead) {
    constexpr float kPathPull = 1;  // m/s
    return {fromAxes(velocity, ahead), angleOf(fromAxes(velocity + Vec2(kPathPull, 0), ahead))};
}

}  // namespace throng
