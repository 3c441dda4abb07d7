#include "mocap/retarget.hpp"

#include "throng/motor/rotation.hpp"

namespace throng::mocap {
namespace {

/// A limb bent by less than about this, rad, does not show where its hinge points, and takes its parent's axis.
constexpr float kFaintBend = 0.15f;

Vec3 anglesBetween(const glm::mat3& parent, const glm::mat3& child) {
    return rotationVectorOf(glm::transpose(parent) * child);
}

glm::mat3 uprightAlong(Vec3 up, Vec3 left) {
    return axesFrom(2, up, 1, left);
}

/// Sets the angles of link `upper` and its child, and gives the child's axes. `folds` is 1 for a knee, -1 for an elbow.
glm::mat3 placeLimb(const std::array<Vec3, 3>& joints, float folds, const glm::mat3& parent, int upper, Pose& pose) {
    const Vec3 first = uprightAlong(joints[0] - joints[1], parent[1])[2];
    const Vec3 second = uprightAlong(joints[1] - joints[2], parent[1])[2];
    const Vec3 bend = folds * glm::cross(first, second);
    const Vec3 hinge = glm::dot(bend, parent[1]) > 0 || glm::length(bend) > kFaintBend ? bend : Vec3(0);
    const glm::mat3 axes = uprightAlong(first, hinge + kFaintBend * parent[1]);
    pose[upper] = anglesBetween(parent, axes);
    pose[upper + 1] = {
        0, folds * std::max(folds * std::atan2(glm::dot(second, axes[0]), glm::dot(second, first)), 0.0f), 0};
    return axes * rotationBy(pose[upper + 1]);
}

}  // namespace

Pose retarget(const Landmarks& body) {
    const glm::mat3 pelvis = uprightAlong({0, 0, 1}, {leftOf(body.ahead()), 0});
    const glm::mat3 trunk = uprightAlong(body.neck - body.hips(), body.sides[0].shoulder - body.sides[1].shoulder);
    Pose pose{};
    pose[link::Trunk] = anglesBetween(pelvis, trunk);
    pose[link::Head] = anglesBetween(trunk, uprightAlong(body.crown - body.neck, trunk[1]));
    for (int index = 0; index < 2; ++index) {
        const Landmarks::Side& side = body.sides[index];
        const int arm = index == 0 ? link::LeftUpperArm : link::RightUpperArm;
        const int thigh = index == 0 ? link::LeftThigh : link::RightThigh;
        placeLimb({side.shoulder, side.elbow, side.wrist}, -1, trunk, arm, pose);
        const glm::mat3 shin = placeLimb({side.hip, side.knee, side.ankle}, 1, pelvis, thigh, pose);
        pose[thigh + 2] = anglesBetween(shin, axesFrom(0, side.ball - side.ankle, 1, shin[1]));
    }
    return pose;
}

}  // namespace throng::mocap
