#pragma once

#include "physics/algebra.hpp"
#include "physics/contact.hpp"
#include "physics/skeleton.hpp"

namespace throng::physics {

/// How a contact resists: the speed of parting that it asks for, how far it yields, and its friction.
struct ContactLaw {
    float parting;
    float softness;
    float friction;
};

/// `padded` is for the trunk, whose flesh and ribs give way.
inline ContactLaw lawOf(const Contact& contact, bool padded) {
    constexpr float kClothFriction = 0.3f;
    constexpr float kRecovery = 0.2f;          // Share of a hard overlap undone in each substep,
    constexpr float kFastestRecovery = 1;      // up to this speed, m/s.
    constexpr float kTrunkStiffness = 15000;   // N/m at first touch;
    constexpr float kStiffeningDepth = 0.03f;  // twice that at this depth, m.
    constexpr float kTrunkDamping = 200;       // N s/m

    const float depth = std::max(-contact.gap, 0.0f);
    ContactLaw law{std::min(kRecovery * depth / kSubstepSeconds, kFastestRecovery), 0,
                   contact.isFloor() ? contact.friction : kClothFriction};
    if (padded) {
        const float stiffness = kTrunkStiffness * (1 + depth * depth / (kStiffeningDepth * kStiffeningDepth));
        const float resistance = kTrunkDamping + kSubstepSeconds * stiffness;
        law.parting = stiffness * depth / resistance;
        law.softness = 1 / (kSubstepSeconds * resistance);
    }
    // While apart they may approach just fast enough to meet, so nothing tunnels through a thin wall.
    if (contact.gap > 0) law.parting = -contact.gap / kSubstepSeconds;
    return law;
}

/// The normal and the two friction rows of a contact, against the scene (one side) or another link (two).
template <class Real, int Sides>
struct ContactRows {
    using Motions = std::array<Motion<Real>*, Sides>;

    struct Row {
        Triple<Real> axis;
        std::array<Triple<Real>, Sides> lever;
        std::array<Triple<Real>, Sides> turn;
        Real mass;
        Real impulse;
    };

    std::array<Row, 3> rows;
    std::array<Real, Sides>
        inverseMass;  ///< The second side's is negated, as its levers are: it is pushed the other way.
    Real parting, softness, friction;

    /// Takes the normal, a unit vector across it, and last substep's impulse. Set the law first.
    void prepare(const Triple<Real>& normal, const Triple<Real>& across, const Triple<Real>& impulse,
                 const std::array<Triple<Real>, Sides>& arms,
                 const std::array<const Mobility<Real>*, Sides>& mobility) {
        rows[0].axis = normal;
        rows[1].axis = across;
        rows[2].axis = cross(normal, across);
        for (int index = 0; index < 3; ++index) {
            Row& row = rows[index];
            Real response = index == 0 ? softness : Real(0);
            for (int side = 0; side < Sides; ++side) {
                inverseMass[side] = side == 0 ? mobility[side]->inverseMass : -mobility[side]->inverseMass;
                row.lever[side] = side == 0 ? cross(arms[side], row.axis) : cross(row.axis, arms[side]);
                row.turn[side] = mobility[side]->inverseInertia * row.lever[side];
                response = response + mobility[side]->inverseMass + dot(row.lever[side], row.turn[side]);
            }
            row.mass = Real(1) / response;
            row.impulse = dot(impulse, row.axis);
        }
    }

    void warmStart(const Motions& motions) const {
        for (const Row& row : rows) apply(row, row.impulse, motions);
    }

    void solve(const Motions& motions) {
        const Real push =
            rows[0].impulse + rows[0].mass * (parting - speed(rows[0], motions) - softness * rows[0].impulse);
        set(rows[0], max(push, Real(0)), motions);

        // One mass for both directions, so that a sliding contact rubs exactly against its motion.
        const Real mass = min(rows[1].mass, rows[2].mass);
        const Real first = rows[1].impulse - mass * speed(rows[1], motions);
        const Real second = rows[2].impulse - mass * speed(rows[2], motions);
        const Real grip =
            min(friction * rows[0].impulse / sqrt(first * first + second * second + Real(1e-12f)), Real(1));
        set(rows[1], first * grip, motions);
        set(rows[2], second * grip, motions);
    }

    Triple<Real> impulse() const {
        return rows[0].axis * rows[0].impulse + rows[1].axis * rows[1].impulse + rows[2].axis * rows[2].impulse;
    }

private:
    Real speed(const Row& row, const Motions& motions) const {
        const Real own = dot(row.axis, motions[0]->linear) + dot(row.lever[0], motions[0]->angular);
        if constexpr (Sides == 2)
            return own - dot(row.axis, motions[1]->linear) + dot(row.lever[1], motions[1]->angular);
        return own;
    }

    void set(Row& row, const Real& impulse, const Motions& motions) {
        apply(row, impulse - row.impulse, motions);
        row.impulse = impulse;
    }

    void apply(const Row& row, const Real& impulse, const Motions& motions) const {
        for (int side = 0; side < Sides; ++side) {
            motions[side]->linear = motions[side]->linear + row.axis * (impulse * inverseMass[side]);
            motions[side]->angular = motions[side]->angular + row.turn[side] * impulse;
        }
    }
};

inline Vec3 anyDirectionAcross(Vec3 normal) {
    return glm::normalize(std::abs(normal.z) > 0.7f ? Vec3(normal.z, 0, -normal.x) : Vec3(-normal.y, normal.x, 0));
}

}  // namespace throng::physics
