#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <span>

#include "throng/nav/nav_mesh.hpp"
#include "throng/state/stage.hpp"

namespace throng {
namespace physics {
class Scenery;
}

/// Finds where water takes a body that it carries off its floor. A walker never leaves theirs, so the navmesh alone
/// cannot tell. Safe from any thread.
class Drops {
public:
    /// Floors that differ by more than this are not a step apart, m.
    static constexpr float kOneStep = 0.3f;

    /// The navmesh's mark for a place that is off it.
    static constexpr std::uint32_t kNoPolygon = std::numeric_limits<std::uint32_t>::max();

    /// Both must outlive it.
    Drops(std::span<const Triangle> triangles, const NavMesh& mesh);
    ~Drops();

    /// On the first thing under the point, and without a polygon if nobody can walk there. None beyond the scene.
    std::optional<Place> landingUnder(Vec3 point) const;
    bool isOpen(Vec3 from, Vec3 to) const;

private:
    const physics::Scenery& scenery() const;

    std::span<const Triangle> triangles_;
    const NavMesh& mesh_;
    mutable std::once_flag built_;  ///< A run in which nobody gets wet never pays for the index.
    mutable std::unique_ptr<physics::Scenery> scenery_;
};

}  // namespace throng
