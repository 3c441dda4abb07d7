#pragma once

#include "throng/scenario/scenario.hpp"
#include "throng/state/percept.hpp"

namespace throng::limits {

/// The desired speed, or less for a runner who nears a bend.
float speedIntoBend(const Percept& percept);
/// Without what would carry the person into a wall.
Vec2 clearOfWalls(Vec2 velocity, const Percept& percept);
/// Slowed so as to keep the time gap to whoever is in its way.
Vec2 keepingHeadway(Vec2 velocity, const Percept& percept, const SocialForce& model);

}  // namespace throng::limits
