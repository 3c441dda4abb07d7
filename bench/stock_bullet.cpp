#include "stock_bullet.hpp"

#include <BulletDynamics/Featherstone/btMultiBodyConstraintSolver.h>
#include <BulletDynamics/Featherstone/btMultiBodyDynamicsWorld.h>
#include <BulletDynamics/Featherstone/btMultiBodyJointMotor.h>
#include <BulletDynamics/Featherstone/btMultiBodyLinkCollider.h>
#include <BulletDynamics/Featherstone/btMultiBodySphericalJointMotor.h>
#include <btBulletDynamicsCommon.h>

#include <chrono>
#include <deque>
#include <stdexcept>

#include "physics/body.hpp"

namespace throng::bench {
namespace {

using physics::toBullet;

bool isHinge(const physics::Bone& bone) {
    return bone.strength.x == 0;
}

class StockWorld {
public:
    explicit StockWorld(float stepSeconds) : stepSeconds_(stepSeconds) {
        world_.setGravity({0, 0, -kGravity});
        world_.getSolverInfo().m_numIterations = 12;
        world_.addRigidBody(&floor_);
        for (const Capsule& capsule : adultFigure().capsules) {
            const btVector3 along = toBullet(capsule.to - capsule.from);
            const btTransform pose(shortestArcQuat({0, 0, 1}, along.normalized()),
                                   toBullet((capsule.from + capsule.to) / 2.0f));
            shapes_[capsule.link].addChildShape(pose, &capsules_.emplace_back(capsule.radius, along.length()));
        }
    }

    /// Bullet numbers links from -1, the base.
    void addPerson(Vec3 floor) {
        const auto& links = adultFigure().links;
        const physics::Skeleton& bones = physics::adultSkeleton();
        btMultiBody& body =
            bodies_.emplace_back(kLinkCount - 1, bones[0].mass, toBullet(bones[0].inertia), false, false);
        body.setBasePos(toBullet(floor + links[0].centre));
        body.setHasSelfCollision(false);
        for (int index = 1; index < kLinkCount; ++index) {
            const FigureLink& own = links[index];
            const physics::Bone& bone = bones[index];
            const btVector3 toPivot = toBullet(own.pivot - links[own.parent].centre);
            const btVector3 toCentre = toBullet(own.centre - own.pivot);
            const btQuaternion aligned = btQuaternion::getIdentity();
            if (isHinge(bone)) {
                body.setupRevolute(index - 1, bone.mass, toBullet(bone.inertia), own.parent - 1, aligned, {0, 1, 0},
                                   toPivot, toCentre);
            } else {
                body.setupSpherical(index - 1, bone.mass, toBullet(bone.inertia), own.parent - 1, aligned, toPivot,
                                    toCentre);
            }
        }
        body.finalizeMultiDof();
        world_.addMultiBody(&body);
        for (int index = 1; index < kLinkCount; ++index) addMuscle(body, index - 1, bones[index]);
        for (int index = 0; index < kLinkCount; ++index) addCollider(body, index, floor + links[index].centre);
    }

    void step() { world_.stepSimulation(stepSeconds_, 0); }
    float pelvisHeight() const { return bodies_.front().getBasePos().z(); }

private:
    void addMuscle(btMultiBody& body, int joint, const physics::Bone& bone) {
        constexpr float kGain = 0.3f;
        if (isHinge(bone)) {
            btMultiBodyJointMotor& motor = hinges_.emplace_back(&body, joint, 0, bone.strength.y * stepSeconds_);
            motor.setPositionTarget(0, kGain);
            world_.addMultiBodyConstraint(&motor);
        } else {
            btMultiBodySphericalJointMotor& motor = balls_.emplace_back(&body, joint, bone.strength.y * stepSeconds_);
            motor.setPositionTarget(btQuaternion::getIdentity(), kGain);
            motor.finalizeMultiDof();
            world_.addMultiBodyConstraint(&motor);
        }
    }

    void addCollider(btMultiBody& body, int index, Vec3 centre) {
        btMultiBodyLinkCollider& collider = colliders_.emplace_back(&body, index - 1);
        collider.setCollisionShape(&shapes_[index]);
        collider.setWorldTransform(btTransform(btQuaternion::getIdentity(), toBullet(centre)));
        world_.addCollisionObject(&collider, btBroadphaseProxy::DefaultFilter, btBroadphaseProxy::AllFilter);
        if (index == 0) {
            body.setBaseCollider(&collider);
        } else {
            body.getLink(index - 1).m_collider = &collider;
        }
    }

    float stepSeconds_;
    btStaticPlaneShape plane_{{0, 0, 1}, 0};
    btRigidBody floor_{0, nullptr, &plane_};
    std::deque<btCapsuleShapeZ> capsules_;
    std::array<btCompoundShape, kLinkCount> shapes_;
    std::deque<btMultiBody> bodies_;
    std::deque<btMultiBodyLinkCollider> colliders_;
    std::deque<btMultiBodyJointMotor> hinges_;
    std::deque<btMultiBodySphericalJointMotor> balls_;
    btDefaultCollisionConfiguration configuration_;
    btCollisionDispatcher dispatcher_{&configuration_};
    btDbvtBroadphase broadphase_;
    btMultiBodyConstraintSolver solver_;
    btMultiBodyDynamicsWorld world_{&dispatcher_, &broadphase_, &solver_, &configuration_};
};

}  // namespace

double stockBulletRate(int people, int stepsPerSecond) {
    // Half a second: with nobody to balance them, the bodies would later topple.
    const int timed = stepsPerSecond / 2;
    StockWorld world(1.0f / static_cast<float>(stepsPerSecond));
    for (int index = 0; index < people; ++index) world.addPerson({index % 20, index / 20, 0});
    for (int step = 0; step < stepsPerSecond / 10; ++step) world.step();
    const auto began = std::chrono::steady_clock::now();
    for (int step = 0; step < timed; ++step) world.step();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
    if (!(std::abs(world.pelvisHeight() - adultFigure().links[0].centre.z) < 0.1f)) {
        throw std::runtime_error("the btMultiBody did not stay standing, so its time means nothing");
    }
    return people * 0.5 / taken.count();
}

}  // namespace throng::bench
