#include "plan.hpp"

#include "extent.hpp"
#include "prism.hpp"

namespace throng {
namespace {

constexpr double kWallThickness = 0.2;  // m, outwards from the floor's edge
constexpr double kLargestPillar = 12;   // m²; a larger hole is a courtyard, and gets only a rim.

Shape wallFootprint(const Shape& plan) {
    std::vector<Shape> solids{plan.grown(kWallThickness)};
    for (const Shape::Ring& ring : plan.rings()) {
        const double holeArea = -signedArea(ring);
        if (holeArea > 0 && holeArea <= kLargestPillar) solids.push_back(Shape::fromRing(ring));
    }
    return Shape::unionOf(solids).without(plan);
}

/// Returns the floor that the obstacles leave.
Shape addObstacles(const Shape& plan, const Scenario& scenario, Scene& scene) {
    std::vector<Shape> footprints;
    for (const Obstacle& obstacle : scenario.obstacles) {
        footprints.push_back(Shape::fromArea(obstacle.area, scene.origin));
        if (!plan.overlaps(footprints.back())) {
            throw InputError(obstacle.area.source, "the obstacle is off the floor; it must overlap the plan");
        }
        addPrism(footprints.back().within(plan.bounds()), 0, obstacle.height, Surface::Obstacle, scene.triangles);
    }
    Shape floor = plan.without(Shape::unionOf(footprints));
    if (floor.area() == 0) throw InputError(scenario.scene.source, "the obstacles cover the whole floor");
    return floor;
}

}  // namespace

Scene planScene(std::string_view wkt, const Scenario& scenario) {
    const SceneSettings& settings = scenario.scene;
    if (settings.up == UpAxis::Y || settings.ground) {
        throw InputError(settings.source, "scene.up and scene.ground are for meshes; leave them out for a WKT plan");
    }
    const Shape drawn = Shape::fromWkt(wkt, settings.source);
    const double scale = settings.scale.value_or(1);
    Scene scene;
    settleExtent({drawn.bounds().min * scale, 0}, {drawn.bounds().max * scale, 0}, settings.source, scene);
    const Shape plan = drawn.transformed(scale, -scene.origin);

    const Shape floor = addObstacles(plan, scenario, scene);
    addLevelFace(floor, 0, Facing::Up, Surface::Floor, scene.triangles);
    addPrism(wallFootprint(plan), 0, settings.wallHeight, Surface::Wall, scene.triangles);
    for (const Shape::Ring& ring : floor.rings()) {
        Vec2 from = ring.back();
        for (const Vec2 to : ring) {
            if (from != to) scene.edges.push_back({from, to});
            from = to;
        }
    }
    return scene;
}

}  // namespace throng
