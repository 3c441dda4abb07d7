#pragma once

#include <optional>

#include "throng/state/daily_life.hpp"

namespace throng {

/// How an adult holds themself during an errand. X is ahead, Y to the left and Z up from the floor, in metres.
struct Posture {
    struct Arm {
        Vec3 elbow;
        Vec3 hand;
    };

    Arm left;
    Arm right;
    bool seated = false;
    float stance = 1;  ///< How far apart the feet are, over the usual.
};

/// How much lower the upper body is when seated, m.
constexpr float kSeatedDrop = 0.38f;

/// Nothing for someone who only walks or stands. `seconds` moves those who gesture or dance.
std::optional<Posture> postureOf(Activity activity, double seconds);

}  // namespace throng
