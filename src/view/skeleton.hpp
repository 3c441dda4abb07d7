#pragma once

#include <glm/mat3x3.hpp>

#include "throng/state/frame.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// The points on which a figure is drawn. A ragdoll's come from its links, and a disc's from a drawn walk.
struct Skeleton {
    struct Arm {
        Vec3 shoulder, elbow, wrist, fingertips;
    };
    struct Leg {
        Vec3 hip, knee, ankle, heel, toes;
    };

    Vec3 pelvis, waist, chest, head;
    glm::mat3 hips, trunk, skull;  ///< Their axes: ahead, left and up.
    std::array<Arm, 2> arms;       ///< The left one first.
    std::array<Leg, 2> legs;
    float stature = 1;  ///< Over the adult's, like the girth.
    float girth = 1;

    void shift(Vec3 offset);
};

bool isDown(const PersonFrame& person);

Skeleton ragdollSkeleton(const Stage& stage, const PersonFrame& person, const RagdollFrame& ragdoll, double time);

/// It depends on the instant alone, so a still is the same as that picture of a video. Someone who is down lies on
/// their back, at `surface` if that is over the floor.
Skeleton discSkeleton(const Stage& stage, const PersonFrame& person, double time, float surface);

}  // namespace throng
