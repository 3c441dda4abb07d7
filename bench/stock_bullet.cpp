#include "stock_bullet.hpp"

#include <btBulletDynamicsCommon.h>

#include <chrono>
#include <deque>

#include "physics/body.hpp"

namespace throng::bench {
namespace {

using physics::toBullet;

class StockWorld {
public:
    StockWorld() {
        world_.setGravity({0, 0, -kGravity});
        world_.getSolverInfo().m_numIterations = 12;
        world_.addRigidBody(&bodies_.emplace_back(0, nullptr, &floor_));
        for (const Capsule& capsule : adultFigure().capsules) {
            const btVector3 along = toBullet(capsule.to - capsule.from);
            const btTransform pose(shortestArcQuat({0, 0, 1}, along.normalized()),
                                   toBullet((capsule.from + capsule.to) / 2.0f));
            shapes_[capsule.link].addChildShape(pose, &capsules_.emplace_back(capsule.radius, along.length()));
        }
    }

    /// Links of different people collide, as ours do; those of one person do not, since they share a group.
    void addPerson(Vec3 floor, int group) {
        const std::size_t first = bodies_.size();
        for (int index = 0; index < kLinkCount; ++index) {
            const physics::Bone& bone = physics::adultSkeleton()[index];
            const FigureLink& link = adultFigure().links[index];
            btRigidBody& body = bodies_.emplace_back(bone.mass, nullptr, &shapes_[index], toBullet(bone.inertia));
            body.translate(toBullet(floor + link.centre));
            body.setActivationState(DISABLE_DEACTIVATION);
            world_.addRigidBody(&body, group, ~group);
            if (link.parent >= 0) join(bodies_[first + link.parent], body, toBullet(floor + link.pivot), bone);
        }
    }

    void step() { world_.stepSimulation(physics::kSubstepSeconds, 0); }

private:
    void join(btRigidBody& parent, btRigidBody& child, const btVector3& pivot, const physics::Bone& bone) {
        const auto frameIn = [&](const btRigidBody& body) {
            return btTransform(btQuaternion::getIdentity(), pivot - body.getCenterOfMassPosition());
        };
        btGeneric6DofSpring2Constraint& joint = joints_.emplace_back(parent, child, frameIn(parent), frameIn(child));
        for (int axis = 0; axis < 3; ++axis) {
            joint.setLimit(3 + axis, -bone.highest[axis], -bone.lowest[axis]);
            if (bone.strength[axis] == 0) continue;
            joint.enableMotor(3 + axis, true);
            joint.setMaxMotorForce(3 + axis, bone.strength[axis]);
        }
        world_.addConstraint(&joint);
    }

    btStaticPlaneShape floor_{{0, 0, 1}, 0};
    std::deque<btCapsuleShapeZ> capsules_;
    std::array<btCompoundShape, kLinkCount> shapes_;
    std::deque<btRigidBody> bodies_;
    std::deque<btGeneric6DofSpring2Constraint> joints_;
    btDefaultCollisionConfiguration configuration_;
    btCollisionDispatcher dispatcher_{&configuration_};
    btDbvtBroadphase broadphase_;
    btSequentialImpulseConstraintSolver solver_;
    btDiscreteDynamicsWorld world_{&dispatcher_, &broadphase_, &solver_, &configuration_};
};

}  // namespace

double stockBulletRate(int people) {
    constexpr int kSettling = 6;
    constexpr int kTimed = 30;  // Half a second: with nobody to balance them, the bodies then begin to topple.
    StockWorld world;
    for (int index = 0; index < people; ++index) world.addPerson({index % 20, index / 20, 0}, 4 << (index % 23));
    for (int step = 0; step < kSettling; ++step) world.step();
    const auto began = std::chrono::steady_clock::now();
    for (int step = 0; step < kTimed; ++step) world.step();
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
    return people * kTimed * double{physics::kSubstepSeconds} / taken.count();
}

}  // namespace throng::bench
