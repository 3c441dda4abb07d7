#pragma once

#include <BulletDynamics/Dynamics/btRigidBody.h>

#include <array>
#include <glm/gtc/quaternion.hpp>
#include <glm/mat3x3.hpp>

#include <vector>

#include "physics/contact.hpp"
#include "physics/ground.hpp"
#include "physics/skeleton.hpp"
#include "throng/state/water.hpp"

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

/// The water round a body.
struct Stream {
    WaterColumn column;
    Vec2 place{0};  ///< Of the column.
    Vec2 slope{0};  ///< Of the surface.

    float surfaceAt(Vec2 point) const { return column.surface() + glm::dot(slope, point - place); }
};

/// What the solver adds to a link, so that its drag is implicit.
struct Resistance {
    float mass = 0;
    float inertia = 0;
};

/// What the body felt over the last step, N.
struct Touch {
    PartForces parts{};     ///< The sum of each part's normal forces.
    PartForces offSoles{};  ///< The same without the feet on the floor.
    Vec3 pressure{0};       ///< The net force from people, walls and pushes.
    std::array<float, 2> soles{};
    bool trunkOnFloor = false;      ///< Or the head.
    std::array<Vec2, 2> rubbing{};  ///< Each sole's velocity over the floor where it touches, times its force, N m/s.
    std::array<float, 2> chest{};   ///< What presses the chest from the front, and from behind.
    float squeeze = 0;              ///< The sum of the forces from other people.
    float trodden = 0;              ///< Others' feet from above, while it is down.
    PartForces water{};             ///< Buoyancy and drag. None of the above includes them.
    Vec2 current{0};                ///< The push on the chest that would topple it as much as the drag does.
    Immersion immersion;

    /// A sole's mean velocity where it bears. A touch that is only brushing counts for less.
    Vec2 slip(int side) const { return rubbing[side] / std::max(soles[side], 100.0f); }
};

/// How a body is held and how it moves, at the moment when it is created.
struct Posture {
    JointAngles angles{};
    JointAngles next{};  ///< One substep later.
    Vec2 velocity{0};
};

/// One ragdoll: a dynamic Bullet body for each link, and the joints between them.
class Body {
public:
    explicit Body(const Physique& own = {});

    /// The only way to set a position or a velocity: for a body that is created or repaired.
    /// Its lowest foot is put on `floor`.
    void standAt(Vec3 floor, float facing, const Posture& posture = {});

    /// Adds gravity and the loads to the links' velocities.
    void accelerate();
    /// Moves the links at the velocities that the solver left, and with them `capsules` and `bounds`.
    void advance();

    /// A load for the next step that is got by pushing on the water.
    void paddle(int index, Vec3 force) {
        loads[index].force += force;
        paddled += force;
    }

    /// Adds a solved contact's share of the step to `touch`.
    void feel(int capsule, const Contact& contact, float sign);
    /// The same, for a contact with a capsule of another body.
    void feelOther(int capsule, const Contact& contact, float sign, int theirCapsule);

    Vec3 position(int index) const { return links_[index].position; }
    const glm::quat& rotation(int index) const { return links_[index].rotation; }
    Vec3 axis(int index, int column) const { return links_[index].basis[column]; }
    Vec3 toWorld(int index, Vec3 local) const { return links_[index].basis * local; }
    Vec3 velocity(int index) const { return links_[index].velocity; }
    Vec3 spin(int index) const { return links_[index].spin; }
    /// For the solver.
    void setMotion(int index, Vec3 velocity, Vec3 spin);
    Vec3 velocityAt(int index, Vec3 point) const;
    const JointAngles& angles() const { return angles_; }
    /// Of a link against its parent, in the parent's axes, rad/s.
    Vec3 jointRate(int index) const;
    /// How far the two halves of a joint have parted, m.
    float jointGap(int index) const;

    Vec3 centreOfMass() const { return centre_; }
    Vec3 centreVelocity() const { return centreVelocity_; }
    float facing() const;
    Vec2 middleOfFeet() const { return (position(link::LeftFoot) + position(link::RightFoot)) / 2.0f; }

    /// Of a link's centre over the floor, when standing.
    float standingHeight(int index) const { return scale.length * figure.links[index].centre.z; }

    const Physique physique;
    const Scale scale;
    const Figure& figure = adultFigure();  ///< This and the skeleton are the adult's, shared by all.
    const Skeleton& skeleton = adultSkeleton();

    // Set by whoever controls the body.
    JointAngles targets{};
    float tone = 1;  ///< Scales every muscle's stiffness and strength.
    std::array<Load, kLinkCount> loads{};
    Vec3 pushed{0};   ///< The part of the loads that is felt as pressure.
    Vec3 paddled{0};  ///< The part whose opposite the water takes.
    Stream stream;
    bool down = false;      ///< Others' feet can trip over it.
    bool hemmedIn = false;  ///< So squeezed that it cannot choose where to put its feet.
    bool solid = true;      ///< False lets it pass through other bodies, for training alone.

    // Kept by the world.
    Touch touch;
    std::array<JointImpulses, kLinkCount> impulses{};
    std::array<Resistance, kLinkCount> resistance{};
    std::array<PlacedCapsule, kCapsuleCount> capsules;
    Box bounds;
    std::vector<Contact> sceneContacts;  ///< Sorted by capsule.
    std::vector<Contact> bodyContacts;   ///< With bodies of a higher index.
    Box searched;                        ///< Where `nearFaces` is complete.
    std::vector<const Face*> nearFaces;
    Ground ground;

private:
    /// A copy of what is read of a Bullet body, in an eighth of the memory: a large crowd does not fit in the cache.
    struct Link {
        Vec3 position;
        glm::quat rotation;
        glm::mat3 basis;
        Vec3 velocity;
        Vec3 spin;
    };

    void readMotion(int index);
    void readLinks();
    void placeCapsules();

    std::vector<btRigidBody> rigids_;
    std::array<Link, kLinkCount> links_{};
    JointAngles angles_{};
    Vec3 centre_{0};
    Vec3 centreVelocity_{0};
};

}  // namespace throng::physics
