#include "drops.hpp"

#include "physics/scenery.hpp"

namespace throng {

Drops::Drops(std::span<const Triangle> triangles, const NavMesh& mesh) : triangles_(triangles), mesh_(mesh) {}

Drops::~Drops() = default;

const physics::Scenery& Drops::scenery() const {
    std::call_once(built_, [this] { scenery_ = std::make_unique<physics::Scenery>(triangles_); });
    return *scenery_;
}

std::optional<Place> Drops::landingUnder(Vec3 point) const {
    constexpr float kLongestFall = 500;  // m
    const std::optional<Vec3> top = scenery().firstHit(point, point - Vec3(0, 0, kLongestFall));
    if (!top) return {};
    const std::optional<Place> floor = mesh_.locate(*top);
    return floor && std::abs(floor->point.z - top->z) < kOneStep ? *floor : Place{*top, kNoPolygon};
}

bool Drops::isOpen(Vec3 from, Vec3 to) const {
    return !scenery().firstHit(from, to);
}

}  // namespace throng
