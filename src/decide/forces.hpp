#pragma once

#include "throng/scenario/scenario.hpp"
#include "throng/state/percept.hpp"

/// The social forces, each per unit mass, m/s². `ahead` is the unit vector along the path.
namespace throng::forces {

/// The distance from a wall at which its repulsion is `wall_strength`: half a shoulder width.
constexpr float kShoulderReach = 0.25f;

/// The distance between centres that a person keeps from this neighbour when standing.
float spaceFor(const Neighbour& neighbour, const Percept& percept, const SocialForce& model);

Vec2 drive(Vec2 desired, Vec2 velocity, const SocialForce& model);
Vec2 repulsion(const Percept& percept, const SocialForce& model);
Vec2 evasion(const Percept& percept, Vec2 ahead, const SocialForce& model);
Vec2 wallRepulsion(const Percept& percept, Vec2 ahead, const SocialForce& model);

}  // namespace throng::forces
