#pragma once

#include "throng/scenario/scenario.hpp"
#include "throng/sense/senses.hpp"
#include "throng/state/command.hpp"
#include "throng/state/percept.hpp"

namespace throng {

/// Nothing further off changes what steer() decides.
Sight sightFor(const SocialForce& model, float desiredSpeed);

/// The social-force model: the forces change the last command, and the headway limits its speed.
Command steer(const Percept& percept, const Command& last, const SocialForce& model);

}  // namespace throng
