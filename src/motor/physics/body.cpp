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

}  // namespace

Body::Body() {
    for (int index = 0; index < kLinkCount; ++index) {
        const Bone& bone = skeleton[index];
        links_[index] = std::make_unique<btRigidBody>(bone.mass, nullptr, nullptr, toBullet(bone.inertia));
        links_[index]->setGravity({0, 0, -kGravity});
    }
}

void Body::standAt(Vec3 floor, float facing) {
    const btTransform root(btQuaternion({0, 0, 1}, facing), toBullet(floor));
    for (int index = 0; index < kLinkCount; ++index) {
        links_[index]->setLinearVelocity({0, 0, 0});
        links_[index]->setAngularVelocity({0, 0, 0});
        links_[index]->setCenterOfMassTransform(
            btTransform(root.getBasis(), root(toBullet(figure.links[index].centre))));
    }
    targets = {};
    tone = 1;
    loads = {};
    down = false;
    touch = {};
    impulses = {};
    sceneContacts.clear();
    bodyContacts.clear();
    measureJoints();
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
        placed.from = fromBullet(pose(toBullet(shape.from)));
        placed.to = fromBullet(pose(toBullet(shape.to)));
        placed.radius = shape.radius;
        placed.reach = shape.radius + kContactMargin + travel;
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
        touch.soles[shape.link == link::RightFoot ? 1 : 0] += force;
        return;
    }
    touch.offSoles[shape.part] += force;
    if (!contact.isFloor()) touch.pressure += contact.impulse * (sign / kStepSeconds);
    if (contact.isFloor() && (isTrunk(shape.link) || shape.link == link::Head)) touch.trunkOnFloor = true;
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
    return glm::distance(position(index) + toWorld(index, own.pivot - own.centre),
                         position(own.parent) + toWorld(own.parent, own.pivot - figure.links[own.parent].centre));
}

Vec3 Body::centreOfMass() const {
    // Measured from the pelvis, which keeps the precision far from the origin.
    Vec3 moment(0);
    for (int index = 1; index < kLinkCount; ++index) {
        moment += (position(index) - position(link::Pelvis)) * skeleton[index].mass;
    }
    return position(link::Pelvis) + moment / mass_;
}

Vec3 Body::centreVelocity() const {
    Vec3 momentum(0);
    for (int index = 0; index < kLinkCount; ++index) momentum += velocity(index) * skeleton[index].mass;
    return momentum / mass_;
}

float Body::facing() const {
    // The pelvis's twist about the vertical, which stays defined however it leans.
    const glm::quat& pelvis = rotations_[link::Pelvis];
    return wrapAngle(2 * std::atan2(pelvis.z, pelvis.w));
}

}  // namespace throng::physics
