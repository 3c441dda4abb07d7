#pragma once

#include <span>

#include "physics/body.hpp"

namespace throng::physics {

/// Finds the velocities, and the impulses, that satisfy the joints and contacts of a batch of bodies. Whoever touches
/// one of them must be in the batch too: `slots` gives each body's place in it, by the index in Contact::other.
void solveBatch(std::span<Body* const> batch, std::span<const int> slots);

}  // namespace throng::physics
