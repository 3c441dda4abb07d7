#pragma once

#include "physics/body.hpp"

namespace throng::gait {

/// On stairs, a capped assist on the trunk stands in for a hand on the rail. It checks a lurch, and carries no weight.
/// `grip` is from 0 (off) to 1.
inline void holdHandrail(physics::Body& body, Vec2 intent, Vec3 upright, float grip) {
    // For the adult. They grow with the body's weight.
    constexpr float kMostPull = 120;   // N
    constexpr float kMostTorque = 60;  // N m
    if (grip <= 0) return;
    const Vec2 pull = 300.0f * (intent - Vec2(body.centreVelocity()));
    const Vec2 torque = 300.0f * glm::cross(body.axis(link::Trunk, 2), upright) - 20.0f * body.spin(link::Trunk);
    physics::Load& load = body.loads[link::Trunk];
    load.force += Vec3(grip * body.scale.mass * limitLength(pull, kMostPull), 0);
    load.torque += Vec3(grip * body.scale.stiffness * limitLength(torque, kMostTorque), 0);
}

}  // namespace throng::gait
