#pragma once

#include <vector>

#include "throng/core/geometry.hpp"

namespace throng {

/// The nearest point of a person or a wall.
struct Bearing {
    Vec2 direction{0};  ///< Of unit length, towards it.
    float distance = 0;
};

struct Neighbour : Bearing {
    Vec2 velocity{0};
    bool goesFirst = false;  ///< They have the right of way: they are nearer to being out, or on the floor.
    bool down = false;
};

/// What one person knows in one step. Deciding reads nothing else.
struct Percept {
    float desiredSpeed = 0;
    float urgency = 0;
    Vec2 velocity{0};
    float facing = 0;
    Vec2 toCorner{0};
    Vec2 toBeyond{0};
    std::vector<Neighbour> neighbours;
    std::vector<Bearing> walls;
};

}  // namespace throng
