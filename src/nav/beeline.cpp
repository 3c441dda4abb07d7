#include "throng/nav/beeline.hpp"

#include "nav_mesh_data.hpp"

namespace throng {
namespace {

// In metres. The thinnest wall leaves a gap of 0.4 in the navmesh.
constexpr float kLongestStep = 0.25f;
constexpr float kOffTheEdge = 0.04f;

}  // namespace

Beeline::Beeline(const NavMesh& mesh, const Place& from, Vec2 to) : mesh_(mesh), place_(from) {
    if (from.polygon != kNone) {
        place_.point = {mesh.data().polygons.closest(static_cast<PolygonId>(from.polygon), from.point), from.point.z};
    }
    const Vec2 way = to - Vec2(place_.point);
    stepsLeft_ = 1 + static_cast<int>(glm::length(way) / kLongestStep);
    step_ = way / static_cast<float>(stepsLeft_);
}

bool Beeline::advance() {
    if (stepsLeft_ == 0) return false;
    const Vec2 point = Vec2(place_.point) + step_;
    const Place next = mesh_.follow(place_, point);
    if (next.polygon == kNone) return false;
    const Vec2 onMesh = mesh_.data().polygons.closest(static_cast<PolygonId>(next.polygon), point);
    if (glm::distance(onMesh, point) > kOffTheEdge) return false;
    place_ = next;
    --stepsLeft_;
    return true;
}

bool isInLine(const NavMesh& mesh, const Place& from, const Place& to) {
    constexpr float kSameFloor = 1;
    Beeline line(mesh, from, to.point);
    while (line.advance()) {
    }
    const Vec3 missed = to.point - line.place().point;
    // The last step may end nearer to a wall than the navmesh does.
    return glm::length(Vec2(missed)) < kLongestStep + kOffTheEdge && std::abs(missed.z) < kSameFloor;
}

}  // namespace throng
