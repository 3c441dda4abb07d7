#pragma once

#include <cstdint>
#include <vector>

#include "throng/core/geometry.hpp"
#include "throng/state/status.hpp"

namespace throng {

using PersonId = std::uint32_t;

/// A torso's. Half a shoulder width would keep people from gates and densities that real ones manage.
constexpr float kDiscRadius = 0.17f;

/// Everyone's state, as arrays indexed by id.
struct People {
    // Who they are.
    std::vector<float> desiredSpeed;
    std::vector<float> urgency;

    // Written by the motor.
    std::vector<Vec3> position;          ///< On the floor, under the centre of mass.
    std::vector<std::uint64_t> polygon;  ///< Of the navmesh; it tells stacked floors apart.
    std::vector<Vec2> velocity;
    std::vector<float> facing;
    std::vector<Segment> sprawl;  ///< From head to feet, for someone who is down.
    std::vector<std::uint8_t> down;

    // Written by the simulation.
    std::vector<Status> status;
    std::vector<Vec2> corner;  ///< The next on their path.
    std::vector<Vec2> beyond;  ///< The one after that.
    std::vector<float> distanceLeft;
    std::vector<PersonId> inside;  ///< Sorted.

    std::size_t size() const { return position.size(); }
    void resize(std::size_t count);
};

}  // namespace throng
