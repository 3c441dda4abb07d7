#pragma once

#include <vector>

#include "throng/core/geometry.hpp"
#include "throng/core/lanes.hpp"
#include "throng/state/traits.hpp"

namespace throng {

/// The nearest point of a wall.
struct Bearing {
    Vec2 direction{0};  ///< Of unit length, towards it.
    float distance = 0;
};

/// Eight neighbours. A spare lane holds someone too far away to matter.
struct Neighbours {
    static constexpr float kFar = 1000;

    Lanes x, y, distance;  ///< To their centre, or to the nearest point of someone who is down.
    Lanes speed;           ///< Along X.
    Lanes alignment;       ///< The cosine of the angle between their path and one's own; 1 if they are not walking.
    Lanes goesFirst;       ///< 1 if they have the right of way: they are nearer to being out, or on the floor.
    Lanes upright = 1;     ///< 0 if they are down.
    Lanes bulk;            ///< The room that the two of them need beyond two upright adults', m.
};

/// What one person knows at one decision. Deciding reads nothing else. All of it is in the axes of the person's path: X
/// along it, and Y to its left.
struct Percept {
    Traits traits;
    float freeSpeed = 0;  ///< Here and now.
    float bend = 0;       ///< See Course::bend.
    Vec2 velocity{0};
    std::vector<Neighbours> neighbours;
    std::vector<Bearing> walls;
};

}  // namespace throng
