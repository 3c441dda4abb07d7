#pragma once

#include "physics/contact.hpp"

namespace throng::physics {

/// The part of a shape that is under water.
struct Displacement {
    float volume = 0;
    Vec3 centre{0};

    Vec3 buoyancy() const;
};

float volumeOf(const PlacedCapsule& capsule);

/// Exact for a capsule that is wholly under the surface, and otherwise within 2 % of its volume.
Displacement displacementOf(const PlacedCapsule& capsule, float surface);

}  // namespace throng::physics
