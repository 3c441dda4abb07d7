#include "plan.hpp"

#include <utility>

#include "prism.hpp"
#include "storeys.hpp"

namespace throng {
namespace {

constexpr double kWallThickness = 0.2;      // m, outwards from the floor's edge
constexpr double kParapetThickness = 0.02;  // m
constexpr double kUnderCeiling = 0.02;      // m; keeps the top of a wall from showing through the floor above.
constexpr double kLargestPillar = 12;       // m²; a larger hole is a courtyard, and gets only a rim.

Shape wallFootprint(const Shape& plan) {
    std::vector<Shape> solids{plan.grown(kWallThickness)};
    for (const Shape::Ring& ring : plan.rings()) {
        const double holeArea = -signedArea(ring);
        if (holeArea > 0 && holeArea <= kLargestPillar) solids.push_back(Shape::fromRing(ring));
    }
    return Shape::unionOf(solids).without(plan);
}

/// Turns one storey into triangles and edges, keeping them out of the way of the others and of the stairs.
class StoreyBuilder {
public:
    StoreyBuilder(const Storey& storey, const std::vector<Storey>& storeys, const std::vector<Stairway>& stairs,
                  Scene& scene)
        : storey_(storey), storeys_(storeys), stairs_(stairs), scene_(scene) {}

    void addObstacle(const Obstacle& obstacle) {
        Shape footprint = Shape::fromArea(obstacle.area, scene_.origin);
        if (!storey_.floor.overlaps(footprint)) {
            throw InputError(obstacle.area.source,
                             storeys_.size() == 1 ? "the obstacle is off the floor; it must overlap the plan"
                                                  : "the obstacle is off the floor; it must overlap the one nearest "
                                                    "to its z");
        }
        if (storeys_.size() > 1) footprint = footprint.within(storey_.floor);
        // A sliver of floor stays before a stair, to carry the obstacle's edge.
        for (const auto& [stair, end] : storey_.ends) {
            footprint = footprint.without(stair->beyond(end, -kParapetThickness, kParapetThickness));
        }
        addPrism(footprint.within(storey_.floor.bounds()), storey_.z, heightUnderCeiling(footprint, obstacle.height),
                 Surface::Obstacle, scene_.triangles);
        obstacles_.push_back(footprint);
    }

    /// Call after the last obstacle.
    void addFloor() {
        const Shape floor = storey_.floor.without(Shape::unionOf(obstacles_));
        if (floor.area() == 0) throw InputError(storey_.source, "the obstacles cover the whole floor");
        addLevelFace(floor, storey_.z, Facing::Up, Surface::Floor, scene_.triangles);
        const auto z = static_cast<float>(storey_.z);
        scene_.levels.push_back({z, floor.transformed(1, scene_.origin).wkt()});

        std::vector<std::array<Shape::Point, 2>> edges;
        for (const Shape::Ring& ring : floor.rings()) {
            Shape::Point from = ring.back();
            for (const Shape::Point to : ring) edges.push_back({std::exchange(from, to), to});
        }
        for (const auto& [stair, end] : storey_.ends) stair->open(end, edges);
        for (const auto& [from, to] : edges) {
            if (Vec2(from) != Vec2(to)) scene_.edges.push_back({{from, to}, z, z});
        }
    }

    /// Where a wall would stand on a stair or on a floor of nearly the same height, a thin parapet takes its place.
    void addWalls(double wallHeight) {
        const Shape walls = wallFootprint(storey_.floor);
        const double height = heightUnderCeiling(walls, wallHeight);
        std::vector<Shape> taken;
        std::vector<Shape> mouths;
        for (const Storey& other : storeys_) {
            if (&other != &storey_ && std::abs(other.z - storey_.z) < kPlanHeadroom) taken.push_back(other.floor);
        }
        for (const Stairway& stair : stairs_) {
            if (stair.height(StairEnd::Top) <= storey_.z - kPlanHeadroom) continue;
            if (stair.height(StairEnd::Bottom) >= storey_.z + height) continue;
            taken.push_back(stair.footprint());
            for (const StairEnd end : {StairEnd::Bottom, StairEnd::Top}) {
                const double above = stair.height(end) - storey_.z;
                if (above < 0 || above > kParapetHeight) continue;
                mouths.push_back(stair.beyond(end, -2 * kParapetThickness, 2 * kParapetThickness));
            }
        }
        const Shape keptClear = Shape::unionOf(taken);
        // Rounding would leave a film of wall between a floor and its stair.
        const Shape opened = Shape::unionOf(mouths);
        addPrism(walls.without(keptClear).without(opened), storey_.z, height, Surface::Wall, scene_.triangles);
        if (taken.empty()) return;
        const Shape rim = storey_.floor.grown(kParapetThickness).without(storey_.floor);
        addPrism(rim.within(keptClear).without(opened), storey_.z, kParapetHeight, Surface::Wall, scene_.triangles);
    }

private:
    double heightUnderCeiling(const Shape& footprint, double height) const {
        for (const Storey& other : storeys_) {
            const double above = other.z - storey_.z;
            const bool isReached = above > kPlanHeadroom - kUnderCeiling && above < height + kUnderCeiling;
            if (isReached && footprint.area() > 0 && other.floor.grown(kWallThickness).overlaps(footprint)) {
                return above - kUnderCeiling;
            }
        }
        return height;
    }

    const Storey& storey_;
    const std::vector<Storey>& storeys_;
    const std::vector<Stairway>& stairs_;
    Scene& scene_;
    std::vector<Shape> obstacles_;
};

const Storey& storeyNearest(double z, const std::vector<Storey>& storeys) {
    return *std::min_element(storeys.begin(), storeys.end(),
                             [&](const Storey& a, const Storey& b) { return std::abs(a.z - z) < std::abs(b.z - z); });
}

}  // namespace

Scene planScene(const Scenario& scenario) {
    const SceneSettings& settings = scenario.scene;
    if (settings.up == UpAxis::Y || settings.ground || settings.leaveOut.given) {
        throw InputError(settings.source, "scene.up, scene.ground and scene.leave_out are for meshes, not for a plan");
    }
    Scene scene;
    std::vector<Storey> storeys = readStoreys(scenario, scene);
    std::vector<Stairway> stairs;
    stairs.reserve(scenario.stairs.size());
    for (const Stair& stair : scenario.stairs) stairs.emplace_back(stair, scene.origin);
    joinStoreys(stairs, storeys, scene.origin);

    for (const Storey& storey : storeys) {
        StoreyBuilder builder(storey, storeys, stairs, scene);
        for (const Obstacle& obstacle : scenario.obstacles) {
            if (&storeyNearest(obstacle.area.z, storeys) == &storey) builder.addObstacle(obstacle);
        }
        builder.addFloor();
        builder.addWalls(settings.wallHeight);
    }
    for (const Stairway& stair : stairs) stair.addTo(scene);
    return scene;
}

}  // namespace throng
