#pragma once

#include <vector>

#include "throng/nav/nav_mesh.hpp"

namespace throng {

/// Paths from point to point that take none of a plan's stairs, so that whoever plans them can choose the stairs. A
/// mesh's stairs are unknown, and count as floor. Its members may be called from any thread.
class FloorPaths {
public:
    static constexpr std::uint32_t kNoPart = std::numeric_limits<std::uint32_t>::max();

    /// `mesh` must outlive it.
    explicit FloorPaths(const NavMesh& mesh);

    /// Two places have the same number if there is such a path between them. kNoPart on a stair or off the navmesh.
    std::uint32_t partOf(const Place& place) const {
        return place.polygon < parts_.size() ? parts_[place.polygon] : kNoPart;
    }
    /// By A*. Replaces `corners` with those of the path, from `to` back to the first after `from`, and gives its
    /// length: infinite if there is none.
    float find(const Place& from, const Place& to, std::vector<Vec2>& corners) const;
    /// How far one can walk along a unit vector, up to `most`, keeping the navmesh's clearance. Stairs count as floor.
    float freeWay(const Place& from, Vec2 direction, float most) const;
    bool sees(const Place& from, Vec2 to) const;
    /// The nearest place that keeps the clearance.
    Place onMesh(const Place& place) const;

private:
    bool search(const Place& from, const Place& to, std::vector<std::uint32_t>& corridor) const;

    const NavMesh::Data& mesh_;
    std::vector<std::uint32_t> parts_;  ///< By polygon.
};

}  // namespace throng
