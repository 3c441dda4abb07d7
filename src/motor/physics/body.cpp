#include "physics/body.hpp"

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
    for (int index = 0; index < kLinkCount; ++index) {
        const Bone& bone = skeleton[index];
        links_[index] = std::make_unique<btRigidBody>(bone.mass * scale.mass, nullptr, nullptr,
                                                      toBullet(bone.inertia * scale.inertia));
        links_[index]->setGravity({0, 0, -kGravity});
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
        links_[index]->setLinearVelocity(toBullet(Vec3(posture.velocity, 0) + swing));
        links_[index]->setAngularVelocity(
            toBullet(rotationVectorOf(next.rotations[index] * glm::conjugate(turn)) / kSubstepSeconds));
        links_[index]->setCenterOfMassTransform(btTransform(btQuaternion(turn.x, turn.y, turn.z, turn.w),
                                                            toBullet(pelvis + scale.length * now.positions[index])));
    }
    targets = posture.angles;
    tone = 1;
    loads = {};
    down = false;
    touch = {};
    impulses = {};
    sceneContacts.clear();
    bodyContacts.clear();
    measureJoints();
    placeCapsules();
}

void Body::accelerate() {
    for (int index = 0; index < kLinkCount; ++index) {
        btRigidBody& rigid = *links_[index];
        rigid.applyGravity();
        rigid.applyCentralForce(toBullet(loads[index].force));
        rigid.applyTorque(toBullet(loads[index].torque));
        rigid.integrateVelocities(kSubstepSeconds);
        rigid.clearForces();
    }
}

void Body::advance() {
    for (const auto& rigid : links_) {
        btTransform next;
        rigid->predictIntegratedTransform(kSubstepSeconds, next);
        rigid->proceedToTransform(next);
    }
    measureJoints();
}

void Body::measureJoints() {
    for (int index = 0; index < kLinkCount; ++index) {
        const btQuaternion turn = links_[index]->getOrientation();
        rotations_[index] = {turn.w(), turn.x(), turn.y(), turn.z()};
        const int parent = figure.links[index].parent;
        if (parent < 0) continue;
        // Of the two quaternions for a rotation, keep the one nearer the parent's, so that they can be averaged.
        if (glm::dot(rotations_[parent], rotations_[index]) < 0) rotations_[index] = -rotations_[index];
        angles_[index] = rotationVectorOf(glm::conjugate(rotations_[parent]) * rotations_[index]);
    }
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
        const btTransform& pose = links_[current]->getWorldTransform();
        placed.from = fromBullet(pose(toBullet(shape.from * scale.length)));
        placed.to = fromBullet(pose(toBullet(shape.to * scale.length)));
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
    if (down && upwards < -kFromAbove && isFoot(figure.capsules[theirCapsule].link)) touch.trodden += force;
    if (upwards > kFromAbove && isFoot(own)) touch.soles[own == link::RightFoot ? 1 : 0] += force;
}

Vec3 Body::velocityAt(int index, Vec3 point) const {
    return velocity(index) + glm::cross(spin(index), point - position(index));
}

Vec3 Body::jointRate(int index) const {
    const int parent = figure.links[index].parent;
    return fromBullet(toBullet(spin(index) - spin(parent)) * basis(parent));
}

float Body::jointGap(int index) const {
    const FigureLink& own = figure.links[index];
    return glm::distance(
        position(index) + scale.length * toWorld(index, own.pivot - own.centre),
        position(own.parent) + scale.length * toWorld(own.parent, own.pivot - figure.links[own.parent].centre));
}

Vec3 Body::centreOfMass() const {
    // Measured from the pelvis, which keeps the precision far from the origin.
    Vec3 moment(0);
    for (int index = 1; index < kLinkCount; ++index) {
        moment += (position(index) - position(link::Pelvis)) * skeleton[index].mass;
    }
    return position(link::Pelvis) + moment / kAdultMass;
}

Vec3 Body::centreVelocity() const {
    Vec3 momentum(0);
    for (int index = 0; index < kLinkCount; ++index) momentum += velocity(index) * skeleton[index].mass;
    return momentum / kAdultMass;
}

float Body::facing() const {
    // The pelvis's twist about the vertical, which stays defined however it leans.
    const glm::quat& pelvis = rotations_[link::Pelvis];
    return wrapAngle(2 * std::atan2(pelvis.z, pelvis.w));
}

}  // namespace throng::physics
