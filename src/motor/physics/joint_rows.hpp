#pragma once

#include "physics/algebra.hpp"
#include "physics/skeleton.hpp"

namespace throng::physics {

/// The muscle and the two stops about one axis of a joint.
struct AxisRows {
    Triple<Lanes> response;  ///< The rates about all three axes that a unit impulse about this one causes.
    Lanes mass;
    Lanes muscleMass, muscleRate, muscleSoftness, muscleCap;
    Lanes slowest, fastest;  ///< The rates that reach each stop in one substep.
    Lanes muscle, limit;     ///< Accumulated impulses.

    /// The muscle is an implicit spring and damper, which is stable at any stiffness.
    void prepareMuscle(const Lanes& ownResponse, const Lanes& toTarget, const Lanes& stiffness, const Lanes& strength) {
        constexpr float kDelay = kMuscleLag + kSubstepSeconds;
        mass = Lanes(1) / ownResponse;
        muscleRate = toTarget * (1 / kDelay);
        muscleSoftness = Lanes(1 / (kSubstepSeconds * kDelay)) / stiffness;
        muscleMass = Lanes(1) / (ownResponse + muscleSoftness);
        muscleCap = strength * kSubstepSeconds;
        muscle = min(max(muscle, -muscleCap), muscleCap);
    }

    void prepareStops(const Lanes& angle, float lowest, float highest) {
        constexpr float kStopRecovery = 0.15f;  // Share of an overshoot undone in each substep.
        const Lanes toLowest = (Lanes(lowest) - angle) * (1 / kSubstepSeconds);
        const Lanes toHighest = (Lanes(highest) - angle) * (1 / kSubstepSeconds);
        fastest = max(toHighest, toHighest * kStopRecovery);
        slowest = min(toLowest, toLowest * kStopRecovery);
        if (lowest == highest) slowest = fastest = toLowest * kStopRecovery;
    }

    /// Returns the impulse added.
    Lanes solve(const Lanes& rate) {
        const Lanes before = muscle + limit;
        const Lanes pull = muscle + muscleMass * (muscleRate - rate - muscleSoftness * muscle);
        muscle = min(max(pull, -muscleCap), muscleCap);
        const Lanes unstopped = muscle - before + rate * mass;  // As an impulse.
        limit = min(max(unstopped, slowest * mass), fastest * mass) - unstopped;
        return muscle + limit - before;
    }
};

/// One joint of eight bodies: a ball socket, and muscles and stops about three axes. The socket is eliminated exactly,
/// so the muscles feel the inertia of links that turn about the joint. That converges in far fewer passes than six
/// separate rows would.
struct JointRows {
    Triple<Lanes> parentArm, childArm;  ///< From each centre of mass to the pivot.
    Triple<Lanes> closing;  ///< The velocity of one half of the socket against the other that keeps it shut.
    Matrix<Lanes> axes;
    Matrix<Lanes> socketMass;
    Matrix<Lanes> coupling;  ///< Minus the socket impulse that a unit impulse about each axis calls for.
    AxisRows x, y, z;
    Triple<Lanes> socket;  ///< Accumulated impulse on the child.

    void prepare(const Mobility<Lanes>& parent, const Mobility<Lanes>& child) {
        const auto driftFromTorque = [&](const Triple<Lanes>& onParent, const Triple<Lanes>& onChild) {
            return cross(parent.inverseInertia * onParent, parentArm) + cross(child.inverseInertia * onChild, childArm);
        };
        const auto driftFromForce = [&](const Triple<Lanes>& force) {
            return force * (parent.inverseMass + child.inverseMass) +
                   driftFromTorque(cross(parentArm, force), cross(childArm, force));
        };
        socketMass = Matrix<Lanes>{driftFromForce({1, 0, 0}), driftFromForce({0, 1, 0}), driftFromForce({0, 0, 1})}
                         .inverseOfSymmetric();
        const Matrix<Lanes> drift{driftFromTorque(axes.x, axes.x), driftFromTorque(axes.y, axes.y),
                                  driftFromTorque(axes.z, axes.z)};
        coupling = {socketMass * drift.x, socketMass * drift.y, socketMass * drift.z};
        const auto responseTo = [&](const Triple<Lanes>& axis, const Triple<Lanes>& held) {
            return axes.transposedTimes(parent.inverseInertia * axis + child.inverseInertia * axis) -
                   drift.transposedTimes(held);
        };
        x.response = responseTo(axes.x, coupling.x);
        y.response = responseTo(axes.y, coupling.y);
        z.response = responseTo(axes.z, coupling.z);
    }

    struct Side {
        Motion<Lanes>& motion;
        const Mobility<Lanes>& mobility;
    };

    void warmStart(const Side& parent, const Side& child) const {
        apply(parent, child, socket, {x.muscle + x.limit, y.muscle + y.limit, z.muscle + z.limit});
    }

    void solve(const Side& parent, const Side& child) {
        const Triple<Lanes> drift = child.motion.linear + cross(child.motion.angular, childArm) - parent.motion.linear -
                                    cross(parent.motion.angular, parentArm) - closing;
        const Triple<Lanes> rate =
            axes.transposedTimes(child.motion.angular - parent.motion.angular) - coupling.transposedTimes(drift);
        Triple<Lanes> turn;
        turn.y = y.solve(rate.y);
        turn.x = x.solve(rate.x + y.response.x * turn.y);
        turn.z = z.solve(rate.z + y.response.z * turn.y + x.response.z * turn.x);
        const Triple<Lanes> pull = -(socketMass * drift + coupling * turn);
        socket = socket + pull;
        apply(parent, child, pull, turn);
    }

private:
    void apply(const Side& parent, const Side& child, const Triple<Lanes>& pull, const Triple<Lanes>& turn) const {
        const Triple<Lanes> torque = axes * turn;
        child.motion.linear = child.motion.linear + pull * child.mobility.inverseMass;
        child.motion.angular = child.motion.angular + child.mobility.inverseInertia * (torque + cross(childArm, pull));
        parent.motion.linear = parent.motion.linear - pull * parent.mobility.inverseMass;
        parent.motion.angular =
            parent.motion.angular - parent.mobility.inverseInertia * (torque + cross(parentArm, pull));
    }
};

}  // namespace throng::physics
