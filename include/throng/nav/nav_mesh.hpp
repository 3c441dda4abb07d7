#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "throng/core/geometry.hpp"
#include "throng/scene/scene.hpp"

namespace throng {

/// A point on a floor, with the navmesh polygon that it is on or beside. The polygon tells stacked floors apart.
struct Place {
    Vec3 point{0};
    std::uint64_t polygon = 0;
};

/// Where people can walk. Its const members may be called from any thread, and give the same answers on each.
class NavMesh {
public:
    /// Keeps `clearance` from every wall, so that a gap under twice that is no way through. Throws InputError, pointing
    /// at `sceneSource`, if there is no floor or too much of it.
    NavMesh(const Scene& scene, float clearance, const Source& sceneSource, bool mayBeEmpty = false);
    ~NavMesh();

    /// The point itself, on the floor whose height is nearest to its z; none if it is off the floor or inside a wall or
    /// an obstacle. It may lie nearer to a wall than the clearance; deep in a gap too narrow to walk, it has no route.
    std::optional<Place> locate(Vec3 point) const;

    /// Follows someone from `from` to `to`, a short way off, and gives `to` exactly, at the height of the floor there.
    /// It never changes floors or sides of a wall, also when `to` is nearer to that wall than the clearance.
    Place follow(const Place& from, Vec2 to) const;

    /// The floor's rise per metre along X and Y: zero on the level, and on steps that of the flight as a whole.
    Vec2 slopeAt(const Place& place) const;

    /// Opaque outside this module.
    struct Data;
    const Data& data() const { return *data_; }

private:
    std::unique_ptr<Data> data_;
};

}  // namespace throng
