#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "throng/core/geometry.hpp"
#include "throng/state/command.hpp"
#include "throng/state/status.hpp"
#include "throng/state/traits.hpp"
#include "throng/state/water.hpp"

namespace throng {

/// Follows the scenario's order, and never changes.
using PersonId = std::uint32_t;
/// A place in the arrays of People. It holds within one step only.
using Slot = std::uint32_t;

/// Where a person's path leads from here.
struct Course {
    Vec2 ahead{1, 0};  ///< Of unit length.
    float speed = 0;   ///< The free speed here, given slopes, bends and closed exits.
    float bend = 0;    ///< From 1, a bend to the left close ahead, to -1, one to the right.
    float distanceLeft = kInfinity;
    bool holds = false;  ///< The next corner is so far off that this will do for a few decisions.
};

/// The state of those who are inside, as arrays. They are kept in an order that puts neighbours near in memory.
struct People {
    std::vector<PersonId> id;
    std::vector<Traits> traits;

    // Written by the motor.
    std::vector<Vec3> position;          ///< On the floor, under the centre of mass.
    std::vector<std::uint64_t> polygon;  ///< Of the navmesh; it tells stacked floors apart.
    std::vector<Vec3> velocity;
    std::vector<float> facing;
    std::vector<float> walked;  ///< m
    std::vector<std::uint8_t> down;
    std::vector<Segment> sprawl;       ///< From head to feet, for someone who is down.
    std::vector<std::uint8_t> afloat;  ///< Off their feet in water, drifting or swimming. They are also down.
    std::vector<Immersion> immersion;

    // Written by the simulation.
    std::vector<std::uint8_t> ragdoll;  ///< 1 for a ragdoll, 0 for a disc.
    /// Seated or riding: a disc that keeps the velocity it is given, whatever is in the way.
    std::vector<std::uint8_t> held;
    std::vector<Status> status;
    std::vector<std::int32_t> exit;  ///< The one they are bound for; kNoExit without a route.
    std::vector<Course> course;
    std::vector<Command> command;
    std::vector<WaterColumn> water;  ///< Where they are.

    std::size_t size() const { return id.size(); }
    Slot add(PersonId person, const Traits& own, Vec3 point, std::uint64_t navPolygon);
    /// The last person takes the slot.
    void remove(Slot slot);
    void sortByPlace();

private:
    template <class Visit>
    void forEachArray(const Visit& visit);
};

}  // namespace throng
