#include "support/paths.hpp"

#include "throng/core/random.hpp"
#include "throng/nav/route.hpp"
#include "throng/scene/region.hpp"

namespace throng::trial {
namespace {

PathCost costOf(Vec2 start, const std::vector<Vec2>& corners) {
    PathCost cost{.end = corners.back()};
    std::optional<float> heading;
    for (const Vec2 corner : corners) {
        constexpr float kShortestLeg = 0.01f;  // m; the direction of a shorter one is rounding error.
        if (glm::distance(start, corner) < kShortestLeg) continue;
        const float next = angleOf(corner - start);
        cost.turning += std::abs(wrapAngle(next - heading.value_or(next)));
        cost.length += glm::distance(start, corner);
        heading = next;
        start = corner;
    }
    return cost;
}

}  // namespace

std::vector<PathCosts> pathCostsIn(const Scenario& scenario, int starts) {
    constexpr float kClearance = 0.2f;  // m, as for discs.
    constexpr int kTriesPerStart = 50;
    const Scene scene = loadScene(scenario);
    const NavMesh mesh(scene, kClearance, scenario.scene.source);
    std::vector<Patch> exits;
    for (const Exit& exit : scenario.exits) exits.emplace_back(mesh, regionOf(exit.area, scene.origin));

    Random random({scenario.simulation.seed});
    std::vector<PathCosts> paths;
    for (int tries = kTriesPerStart * starts; tries > 0 && std::ssize(paths) < starts; --tries) {
        const Vec3 shares{random.uniform(), random.uniform(), random.uniform()};
        const std::optional<Place> place = mesh.locate(glm::mix(scene.bounds.min, scene.bounds.max, shares));
        const Patch& exit = exits[paths.size() % exits.size()];
        if (!place || exit.contains(place->point) || !Route::plan(mesh, *place, exit)) continue;
        PathCosts& costs = paths.emplace_back();
        for (std::size_t shape = 0; shape < kPathShapes.size(); ++shape)
            costs[shape] = costOf(place->point, Route::plan(mesh, *place, exit, kPathShapes[shape]).value().corners());
    }
    return paths;
}

}  // namespace throng::trial
