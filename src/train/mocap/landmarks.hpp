#pragma once

#include <array>

#include "mocap/bvh.hpp"

namespace throng::mocap {

/// The points that every recorded skeleton has, whatever its names, zero pose and bone axes. Pairs are left, right.
struct Landmarks {
    struct Side {
        Vec3 hip, knee, ankle, ball, toeTip, shoulder, elbow, wrist;
    };
    std::array<Side, 2> sides;
    Vec3 neck;  ///< Its base.
    Vec3 crown;

    Vec3 hips() const { return (sides[0].hip + sides[1].hip) / 2.0f; }
    Vec2 ahead() const { return -leftOf(unitOr(sides[0].hip - sides[1].hip, {0, 1})); }
};

struct Motion {
    float frameSeconds = 0;
    float legLength = 0;  ///< Hip to knee to ankle.
    std::vector<Landmarks> frames;
    std::vector<Landmarks> upright;  ///< The same actor standing or walking plainly; empty if that is not known.
};

/// Throws InputError for a skeleton that lacks a landmark, or is not of human size.
Motion landmarksOf(const Clip& clip);

}  // namespace throng::mocap
