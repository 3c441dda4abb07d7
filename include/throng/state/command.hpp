#pragma once

#include "throng/core/geometry.hpp"

namespace throng {

/// What a person has decided to do. Deciding never knows which body carries it out.
struct Command {
    Vec2 velocity{0};
    float facing = 0;
};

}  // namespace throng
