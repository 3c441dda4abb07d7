#pragma once

#include "throng/core/geometry.hpp"

namespace throng {

/// A body, as the water knows it. Limbs are thinner than particles, so it is a porous column and not a solid.
struct Wader {
    Vec3 floor{0};  ///< The point under it.
    Vec2 velocity{0};
    float section = 0;  ///< The volume that it displaces, over the depth, m².
    Vec3 impulse{0};    ///< On the water, in this step.
};

}  // namespace throng
