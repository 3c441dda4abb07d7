#include "site.hpp"

#include "throng/state/people.hpp"

namespace throng {

Footprint footprintOf(BodyKind body) {
    if (body == BodyKind::Disc) {
        return {.clearance = 0.2f, .nearestWall = kDiscRadius, .nearestOther = 2 * kDiscRadius, .densest = 6};
    }
    return {.clearance = 0.25f, .nearestWall = 0.225f, .nearestOther = 0.45f, .densest = 4};  // The shoulders' width.
}

Site::Site(const Scenario& scenario)
    : footprint(footprintOf(scenario.simulation.body)),
      scene(loadScene(scenario)),
      mesh(scene, footprint.clearance, scenario.scene.source),
      walls(scene, mesh) {
    exits.reserve(scenario.exits.size());
    for (const Exit& exit : scenario.exits) exits.push_back(patchOf(exit.area));
}

}  // namespace throng
