#include "site.hpp"

#include "throng/core/progress.hpp"
#include "throng/state/traits.hpp"

namespace throng {
namespace {

Box boundsOf(const Patch& exit) {
    constexpr float kMargin = 0.5f;  // m; more than a patch reaches beyond its triangles.
    Box bounds;
    for (const Triangle& triangle : exit.triangles()) {
        for (const Vec3 corner : triangle.corners) bounds.include(corner);
    }
    return {bounds.min - kMargin, bounds.max + kMargin};
}

Scene reportedScene(const Scenario& scenario) {
    reportProgress("reading the building");
    Scene scene = loadScene(scenario);
    reportProgress("finding the floors");
    return scene;
}

}  // namespace

Footprint footprintOf(BodyKind body) {
    constexpr Footprint kDisc{.clearance = 0.2f, .nearestOther = 2 * kAdultRadius, .densest = 6};
    constexpr Footprint kRagdoll{.clearance = 0.25f, .nearestOther = 0.45f, .densest = 4};  // The shoulders' width.
    // Where bodies are swapped, everybody starts as a disc, on a route that a ragdoll can take.
    if (body == BodyKind::Auto) return {kRagdoll.clearance, kDisc.nearestOther, kDisc.densest};
    return body == BodyKind::Disc ? kDisc : kRagdoll;
}

Site::Site(const Scenario& scenario)
    : body(bodyKindOf(scenario)),
      footprint(footprintOf(body)),
      scene(reportedScene(scenario)),
      mesh(scene, footprint.clearance, scenario.scene.source, scenario.flood.hasWater() && countPeople(scenario) == 0),
      walls(scene, mesh),
      firstRefuge(static_cast<std::int32_t>(scenario.exits.size())) {
    exits.reserve(scenario.exits.size() + scenario.refuges.size());
    for (const Exit& exit : scenario.exits) exits.push_back(patchOf(exit.area));
    for (const Refuge& refuge : scenario.refuges) exits.push_back(patchOf(refuge.area));
    for (const Patch& exit : exits) {
        const double done = static_cast<double>(fields.size()) / static_cast<double>(exits.size());
        reportProgress("finding the ways out", done);
        exitBounds.push_back(boundsOf(exit));
        fields.emplace_back(mesh, exit);
    }
    reportProgress("placing the people");
}

std::vector<Vec3> Site::shortestWay(Vec3 from, std::int32_t exit) const {
    constexpr float kStride = 0.5f;  // m
    const std::optional<Place> start = mesh.locate(from);
    if (!start || exit < 0 || exit >= std::ssize(fields)) return {};
    std::vector<Vec2> corners;
    fields[exit].pathFrom(*start, corners);
    std::vector<Vec3> way;
    Place place = *start;
    for (const Vec2 corner : corners) {
        const Vec2 last = place.point;
        const int strides = 1 + static_cast<int>(glm::distance(last, corner) / kStride);
        for (int stride = 1; stride <= strides; ++stride) {
            place =
                mesh.follow(place, glm::mix(last, corner, static_cast<float>(stride) / static_cast<float>(strides)));
            way.push_back(place.point);
        }
    }
    return way;
}

}  // namespace throng
