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
      scene(loadScene(scenario)),
      mesh(scene, footprint.clearance, scenario.scene.source, scenario.flood.hasWater() && countPeople(scenario) == 0),
      walls(scene, mesh),
      firstRefuge(static_cast<std::int32_t>(scenario.exits.size())) {
    exits.reserve(scenario.exits.size() + scenario.refuges.size());
    for (const Exit& exit : scenario.exits) exits.push_back(patchOf(exit.area));
    for (const Refuge& refuge : scenario.refuges) exits.push_back(patchOf(refuge.area));
    for (const Patch& exit : exits) {
        exitBounds.push_back(boundsOf(exit));
        fields.emplace_back(mesh, exit);
    }
}

}  // namespace throng
