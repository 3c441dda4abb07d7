#pragma once

#include <BulletDynamics/Dynamics/btRigidBody.h>

#include <array>
#include <glm/gtc/quaternion.hpp>
#include <memory>
#include <vector>

#include "physics/contact.hpp"
#include "physics/skeleton.hpp"

namespace throng::physics {

inline Vec3 fromBullet(const btVector3& vector) {
    return {vector.x(), vector.y(), vector.z()};
}
inline btVector3 toBullet(const Vec3& vector) {
    return {vector.x, vector.y, vector.z};
}

/// A joint's impulses over the last substep. The next one starts from them.
struct JointImpulses {
    Vec3 socket{0};
    Vec3 muscle{0};
    Vec3 limit{0};
};

/// A force from outside, held for one step.
struct Load {
    Vec3 force{0};
    Vec3 torque{0};
};

/// What the body felt over the last step, N.
struct Touch {
    PartForces parts{};     ///< The sum of each part's normal forces.
    PartForces offSoles{};  ///< The same without the feet on the floor.
    Vec3 pressure{0};       ///< The net force from people, walls and pushes.
    std::array<float, 2> soles{};
    bool trunkOnFloor = false;  ///< Or the head.
};

/// One ragdoll: a dynamic Bullet body for each link, and the joints between them.
class Body {
public:
    Body();

    /// The only way to set a position or a velocity: for a body that is created or repaired.
    void standAt(Vec3 floor, float facing);

    /// Adds gravity and the loads to the links' velocities.
    void accelerate();
    /// Moves the links at the velocities that the solver left.
    void advance();
    /// Fills `capsules` and `bounds`.
    void placeCapsules();
    /// Adds a solved contact's share of the step to `touch`.
    void feel(int capsule, const Contact& contact, float sign);

    btRigidBody& rigid(int index) { return *links_[index]; }
    const btRigidBody& rigid(int index) const { return *links_[index]; }
    Vec3 position(int index) const { return fromBullet(links_[index]->getCenterOfMassPosition()); }
    const glm::quat& rotation(int index) const { return rotations_[index]; }
    Vec3 axis(int index, int column) const { return fromBullet(basis(index).getColumn(column)); }
    Vec3 toWorld(int index, Vec3 local) const { return fromBullet(basis(index) * toBullet(local)); }
    Vec3 velocity(int index) const { return fromBullet(links_[index]->getLinearVelocity()); }
    Vec3 spin(int index) const { return fromBullet(links_[index]->getAngularVelocity()); }
    Vec3 velocityAt(int index, Vec3 point) const;
    const JointAngles& angles() const { return angles_; }
    /// Of a link against its parent, in the parent's axes, rad/s.
    Vec3 jointRate(int index) const;
    /// How far the two halves of a joint have parted, m.
    float jointGap(int index) const;

    float mass() const { return mass_; }
    Vec3 centreOfMass() const;
    Vec3 centreVelocity() const;
    float facing() const;
    Vec2 middleOfFeet() const { return (position(link::LeftFoot) + position(link::RightFoot)) / 2.0f; }

    const Figure& figure = adultFigure();
    const Skeleton& skeleton = adultSkeleton();

    // Set by whoever controls the body.
    JointAngles targets{};
    float tone = 1;  ///< Scales every muscle's stiffness and strength.
    std::array<Load, kLinkCount> loads{};
    Vec3 pushed{0};     ///< The part of the loads that is felt as pressure.
    bool down = false;  ///< Others' feet can trip over it.
    bool solid = true;  ///< False lets it pass through other bodies, for training alone.

    // Kept by the world.
    Touch touch;
    std::array<JointImpulses, kLinkCount> impulses{};
    std::array<PlacedCapsule, kCapsuleCount> capsules;
    Box bounds;
    std::vector<Contact> sceneContacts;  ///< Sorted by capsule.
    std::vector<Contact> bodyContacts;   ///< With bodies of a higher index.
    Box searched;                        ///< Where `nearFaces` is complete.
    std::vector<int> nearFaces;

private:
    const btMatrix3x3& basis(int index) const { return links_[index]->getWorldTransform().getBasis(); }
    void measureJoints();

    std::array<std::unique_ptr<btRigidBody>, kLinkCount> links_;
    std::array<glm::quat, kLinkCount> rotations_{};
    JointAngles angles_{};
    float mass_ = massOf(skeleton);
};

}  // namespace throng::physics
