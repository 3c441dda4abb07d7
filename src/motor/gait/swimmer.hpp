#pragma once

#include "physics/body.hpp"
#include "throng/state/command.hpp"

namespace throng::gait {

/// A body that is off its feet in water. The limbs follow a breaststroke, and capped forces on the trunk stand in for
/// what hands and feet get out of the water: they keep the head up, and drive it along.
class Swimmer {
public:
    /// The command's velocity is through the water.
    void intend(const Command& command) { command_ = command; }
    /// Sets the body's targets, tone and loads for one step.
    void drive(physics::Body& body);
    /// The water has been calm and shallow enough for a while.
    bool mayStand() const;

private:
    void moveLimbs(physics::Body& body) const;
    Vec3 thrust(const physics::Body& body) const;
    Vec3 righting(const physics::Body& body) const;

    Command command_;
    float phase_ = 0;  ///< Of the stroke, rad.
    float calm_ = 0;   ///< s
};

/// Tells when water has taken a body off its feet. It may then float too high to count as having fallen.
class Foothold {
public:
    /// Once in each step in which the body is meant to be upright.
    bool isLost(const physics::Body& body, Vec2 wish);

private:
    float unborne_ = 0;  ///< For how long neither sole has borne anything, s.
    float carried_ = 0;  ///< Downstream against its will, and faster than a stumble, m.
};

}  // namespace throng::gait
