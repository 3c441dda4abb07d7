#include "site.hpp"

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

/// Passes `scenario` through, so that it can stand between the members that are made from it.
const Scenario& announce(const Scenario& scenario, const BuildProgress& progress, double share, std::string_view next) {
    if (progress) progress(share, next);
    return scenario;
}

}  // namespace

Footprint footprintOf(BodyKind body) {
    constexpr Footprint kDisc{.clearance = 0.2f, .nearestOther = 2 * kAdultRadius, .densest = 6};
    constexpr Footprint kRagdoll{.clearance = 0.25f, .nearestOther = 0.45f, .densest = 4};  // The shoulders' width.
    // Where bodies are swapped, everybody starts as a disc, on a route that a ragdoll can take.
    if (body == BodyKind::Auto) return {kRagdoll.clearance, kDisc.nearestOther, kDisc.densest};
    return body == BodyKind::Disc ? kDisc : kRagdoll;
}

Site::Site(const Scenario& scenario, const BuildProgress& progress)
    : body(bodyKindOf(scenario)),
      footprint(footprintOf(body)),
      scene(loadScene(announce(scenario, progress, 0, "reading the building"))),
      mesh(scene, footprint.clearance, announce(scenario, progress, 0.1, "finding the floors").scene.source,
           scenario.flood.hasWater() && countPeople(scenario) == 0),
      walls(scene, mesh),
      firstRefuge(static_cast<std::int32_t>(scenario.exits.size())) {
    exits.reserve(scenario.exits.size() + scenario.refuges.size());
    for (const Exit& exit : scenario.exits) exits.push_back(patchOf(exit.area));
    for (const Refuge& refuge : scenario.refuges) exits.push_back(patchOf(refuge.area));
    for (const Patch& exit : exits) {
        const double done = static_cast<double>(fields.size()) / static_cast<double>(exits.size());
        announce(scenario, progress, 0.5 + 0.4 * done, "finding the ways out");
        exitBounds.push_back(boundsOf(exit));
        fields.emplace_back(mesh, exit);
    }
    announce(scenario, progress, 0.9, "placing the people");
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
