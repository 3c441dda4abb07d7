#include "physics/body.hpp"

#include <LinearMath/btTransformUtil.h>

namespace throng::physics {
namespace {

/// Contacts are looked for this far beyond where a capsule is heading, since the solver may yet speed it up.
constexpr float kContactMargin = 0.015f;

Vec3 rotationVectorOf(const glm::quat& rotation) {
    const Vec3 axis(rotation.x, rotation.y, rotation.z);
    const float sine = glm::length(axis);
    const float scale = sine < 1e-4f ? 2 : 2 * std::asin(std::min(sine, 1.0f)) / sine;
    return axis * std::copysign(scale, rotation.w);
}

struct LinkPoses {
    std::array<Vec3, kLinkCount> positions;
    std::array<glm::quat, kLinkCount> rotations;
};

/// Of the adult, from the pelvis.
LinkPoses posesOf(const JointAngles& angles, float facing) {
    const auto& links = adultFigure().links;
    LinkPoses poses{};
    poses.rotations[link::Pelvis] = glm::angleAxis(facing, Vec3(0, 0, 1));
    for (int index = 1; index < kLinkCount; ++index) {
        const FigureLink& own = links[index];
        const glm::quat& above = poses.rotations[own.parent];
        const float angle = glm::length(angles[index]);
        poses.rotations[index] = angle > 0 ? above * glm::angleAxis(angle, angles[index] / angle) : above;
        poses.positions[index] = poses.positions[own.parent] + above * (own.pivot - links[own.parent].centre) +
                                 poses.rotations[index] * (own.centre - own.pivot);
    }
    return poses;
}

float lowestPointOf(const LinkPoses& poses) {
    float lowest = 0;
    for (const Capsule& capsule : adultFigure().capsules) {
        const float lower =
            std::min((poses.rotations[capsule.link] * capsule.from).z, (poses.rotations[capsule.link] * capsule.to).z);
        lowest = std::min(lowest, poses.positions[capsule.link].z + lower - capsule.radius);
    }
    return lowest;
}

bool isChest(int part) {
    static_assert(kPartNames[2] == "lower_chest" && kPartNames[3] == "chest");
    return part == 2 || part == 3;
}

}  // namespace

Body::Body(const Physique& own) : physique(own), scale(own) {
    rigids_.reserve(kLinkCount);
    for (const Bone& bone : skeleton) {
        rigids_.emplace_back(bone.mass * scale.mass, nullptr, nullptr, toBullet(bone.inertia * scale.inertia));
    }
    const Figure shape = scaledFigure(figure, physique);
    for (int index = 0; index < kCapsuleCount; ++index) capsules[index].radius = shape.capsules[index].radius;
}

void Body::standAt(Vec3 floor, float facing, const Posture& posture) {
    const LinkPoses now = posesOf(posture.angles, facing);
    const LinkPoses next = posesOf(posture.next, facing);
    const Vec3 pelvis = floor - Vec3(0, 0, scale.length * lowestPointOf(now));
    for (int index = 0; index < kLinkCount; ++index) {
        const glm::quat& turn = now.rotations[index];
        const Vec3 swing = (next.positions[index] - now.positions[index]) * (scale.length / kSubstepSeconds);
        rigids_[index].setLinearVelocity(toBullet(Vec3(posture.velocity, 0) + swing));
        rigids_[index].setAngularVelocity(
            toBullet(rotationVectorOf(next.rotations[index] * glm::conjugate(turn)) / kSubstepSeconds));
        rigids_[index].setCenterOfMassTransform(btTransform(btQuaternion(turn.x, turn.y, turn.z, turn.w),
                                                            toBullet(pelvis + scale.length * now.positions[index])));
    }
    targets = posture.angles;
    tone = 1;
    loads = {};
    paddled = Vec3(0);
    down = false;
    hemmedIn = false;
    touch = {};
    impulses = {};
    sceneContacts.clear();
    bodyContacts.clear();
    readLinks();
    placeCapsules();
}

void Body::accelerate() {
    for (int index = 0; index < kLinkCount; ++index) {
        btRigidBody& rigid = rigids_[index];
        const Load& load = loads[index];
        if (load.force != Vec3(0) || load.torque != Vec3(0)) {
            rigid.updateInertiaTensor();
            rigid.applyCentralImpulse(toBullet(load.force * kSubstepSeconds));
            rigid.applyTorqueImpulse(toBullet(load.torque * kSubstepSeconds));
        }
        rigid.setLinearVelocity(rigid.getLinearVelocity() - btVector3(0, 0, kGravity * kSubstepSeconds));
        readMotion(index);
    }
}

void Body::setMotion(int index, Vec3 velocity, Vec3 spin) {
    rigids_[index].setLinearVelocity(toBullet(velocity));
    rigids_[index].setAngularVelocity(toBullet(spin));
    readMotion(index);
}

void Body::advance() {
    for (btRigidBody& rigid : rigids_) {
        btTransform next;
        btTransformUtil::integrateTransform(rigid.getWorldTransform(), rigid.getLinearVelocity(),
                                            rigid.getAngularVelocity(), kSubstepSeconds, next);
        rigid.setWorldTransform(next);
    }
    readLinks();
    placeCapsules();
}

void Body::readMotion(int index) {
    links_[index].velocity = fromBullet(rigids_[index].getLinearVelocity());
    links_[index].spin = fromBullet(rigids_[index].getAngularVelocity());
}

void Body::readLinks() {
    Vec3 moment(0);  // About the pelvis, which keeps the precision far from the origin.
    Vec3 momentum(0);
    for (int index = 0; index < kLinkCount; ++index) {
        const btTransform& pose = rigids_[index].getWorldTransform();
        const btQuaternion turn = pose.getRotation();
        Link& own = links_[index];
        own.position = fromBullet(pose.getOrigin());
        own.rotation = {turn.w(), turn.x(), turn.y(), turn.z()};
        for (int column = 0; column < 3; ++column) own.basis[column] = fromBullet(pose.getBasis().getColumn(column));
        readMotion(index);
        moment += (own.position - position(link::Pelvis)) * skeleton[index].mass;
        momentum += own.velocity * skeleton[index].mass;

        const int parent = figure.links[index].parent;
        if (parent < 0) continue;
        // Of the two quaternions for a rotation, keep the one nearer the parent's, so that they can be averaged.
        if (glm::dot(rotation(parent), own.rotation) < 0) own.rotation = -own.rotation;
        angles_[index] = rotationVectorOf(glm::conjugate(rotation(parent)) * own.rotation);
    }
    centre_ = position(link::Pelvis) + moment / kAdultMass;
    centreVelocity_ = momentum / kAdultMass;
}

void Body::placeCapsules() {
    constexpr float kLongestLever = 0.25f;  // From a link's centre to the end of any of its capsules, m.
    bounds = {};
    int current = -1;
    float travel = 0;
    for (int index = 0; index < kCapsuleCount; ++index) {
        const Capsule& shape = figure.capsules[index];
        if (shape.link != current) {
            current = shape.link;
            travel = kSubstepSeconds * (glm::length(velocity(current)) + kLongestLever * glm::length(spin(current)));
        }
        PlacedCapsule& placed = capsules[index];
        placed.from = position(current) + toWorld(current, shape.from * scale.length);
        placed.to = position(current) + toWorld(current, shape.to * scale.length);
        placed.reach = placed.radius + kContactMargin + travel;
        placed.bounds = {glm::min(placed.from, placed.to) - placed.reach,
                         glm::max(placed.from, placed.to) + placed.reach};
        bounds = {glm::min(bounds.min, placed.bounds.min), glm::max(bounds.max, placed.bounds.max)};
    }
}

void Body::feel(int capsule, const Contact& contact, float sign) {
    const float force = glm::dot(contact.impulse, contact.normal) / kStepSeconds;
    if (force <= 0) return;
    const Capsule& shape = figure.capsules[capsule];
    touch.parts[shape.part] += force;
    if (contact.isFloor() && isFoot(shape.link)) {
        const int side = shape.link == link::RightFoot ? 1 : 0;
        touch.soles[side] += force;
        touch.rubbing[side] += force * Vec2(velocityAt(shape.link, contact.point));
        return;
    }
    touch.offSoles[shape.part] += force;
    if (isChest(shape.part)) {
        const float forwards = sign * force * glm::dot(contact.normal, axis(link::Trunk, 0));
        touch.chest[forwards > 0 ? 1 : 0] += std::abs(forwards);
    }
    if (!contact.isFloor()) touch.pressure += contact.impulse * (sign / kStepSeconds);
    if (contact.isFloor() && (isTrunk(shape.link) || shape.link == link::Head)) touch.trunkOnFloor = true;
}

void Body::feelOther(int capsule, const Contact& contact, float sign, int theirCapsule) {
    constexpr float kFromAbove = 0.7f;  // The cosine of 45 degrees.
    feel(capsule, contact, sign);
    const float force = std::max(glm::dot(contact.impulse, contact.normal), 0.0f) / kStepSeconds;
    const float upwards = sign * contact.normal.z;
    const int own = figure.capsules[capsule].link;
    touch.squeeze += force;
    if (down && upwards < -kFromAbove && isFoot(figure.capsules[theirCapsule].link)) touch.trodden += force;
    if (upwards > kFromAbove && isFoot(own)) touch.soles[own == link::RightFoot ? 1 : 0] += force;
}

Vec3 Body::velocityAt(int index, Vec3 point) const {
    return velocity(index) + glm::cross(spin(index), point - position(index));
}

Vec3 Body::jointRate(int index) const {
    const int parent = figure.links[index].parent;
    return (spin(index) - spin(parent)) * links_[parent].basis;
}

float Body::jointGap(int index) const {
    const FigureLink& own = figure.links[index];
    return glm::distance(
        position(index) + scale.length * toWorld(index, own.pivot - own.centre),
        position(own.parent) + scale.length * toWorld(own.parent, own.pivot - figure.links[own.parent].centre));
}

float Body::facing() const {
    // The pelvis's twist about the vertical, which stays defined however it leans.
    const glm::quat& pelvis = rotation(link::Pelvis);
    return wrapAngle(2 * std::atan2(pelvis.z, pelvis.w));
}

}  // namespace throng::physics
