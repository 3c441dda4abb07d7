#include "drawn_floor.hpp"

#include <fmt/core.h>

#include <functional>
#include <random>

#include "extent.hpp"
#include "throng/scenario/drawing.hpp"

namespace throng {
namespace {

// In metres.
constexpr double kThinnestWall = 0.02;
constexpr double kOutdoors = 3;
constexpr double kWidestCavity = 0.6;

constexpr double kLargestColumn = 1.5;  // m²

Shape::Ring lineOf(const Stroke& stroke) {
    Shape::Ring line = stroke.points;
    if (stroke.closed) line.push_back(line.front());
    return line;
}

Shape wallOf(const Stroke& stroke) {
    return Shape::alongLine(lineOf(stroke), std::max(stroke.width, kThinnestWall));
}

Shape::Bounds boundsOf(const std::vector<Stroke>& strokes) {
    Shape::Bounds bounds{strokes[0].points[0], strokes[0].points[0]};
    for (const Stroke& stroke : strokes) {
        for (const Shape::Point point : stroke.points)
            bounds = {glm::min(bounds.min, point), glm::max(bounds.max, point)};
    }
    return bounds;
}

/// Each crossing becomes a corner, so a few thousand lines can make millions. They are estimated from a sample of
/// pairs.
void requireFewCrossings(std::initializer_list<const std::vector<Stroke>*> layers, Shape::Point origin,
                         const Source& source) {
    constexpr double kMostCrossings = 200'000;
    constexpr double kMostSamples = 3e6;
    std::vector<Segment> segments;
    for (const std::vector<Stroke>* strokes : layers) {
        for (const Stroke& stroke : *strokes) {
            const Shape::Ring line = lineOf(stroke);
            for (std::size_t end = 1; end < line.size(); ++end)
                segments.push_back({line[end - 1] - origin, line[end] - origin});
        }
    }
    const double pairs = std::pow(segments.size(), 2) / 2;
    const auto samples = static_cast<int>(std::min(pairs / 100, kMostSamples));
    std::minstd_rand random;
    double hits = 0;
    for (int sample = 0; sample < samples; ++sample) {
        const Segment& first = segments[random() % segments.size()];
        hits += intersect(first, segments[random() % segments.size()]) ? 1 : 0;
    }
    if (hits * pairs <= kMostCrossings * samples) return;
    throw InputError(source,
                     fmt::format("its lines cross each other about {:.2g} times, and the limit is {}; leave out the "
                                 "layers of hatching and grids",
                                 hits * pairs / samples, kMostCrossings));
}

void warnOfUnread(const Drawing& drawing, Scene& scene) {
    for (const Layer& layer : drawing.layers) {
        for (const auto& [type, count] : layer.unread) {
            scene.warnings.push_back(
                fmt::format("{} {} on the layer \"{}\" cannot be read, and block nobody; unless other lines outline "
                            "them, explode or bind them in the CAD program",
                            count, type, layer.name));
        }
    }
}

Shape outlinedFloor(const std::vector<Stroke>& outlines, const Source& source) {
    std::vector<Shape::Ring> lines;
    lines.reserve(outlines.size());
    for (const Stroke& stroke : outlines) lines.push_back(lineOf(stroke));
    Shape floor = Shape::enclosedBy(lines);
    if (floor.area() > 0) return floor;
    const Shape::Point end = outlines.front().points.back();
    throw InputError(source, fmt::format("the outline of the walkable area is not closed; look near ({:.2f}, {:.2f})",
                                         end.x, end.y));
}

/// A closed building has no use for the ground round it, and an upper floor has none.
bool needsOutdoors(const Shape& outdoors, const Scenario& scenario, const Floor* floor) {
    if (floor != nullptr) return false;
    const auto isOutdoors = [&](const auto& goal) { return outdoors.overlaps(Shape::fromArea(goal.area, {0, 0})); };
    return scenario.exits.empty() || std::ranges::any_of(scenario.exits, isOutdoors) ||
           std::ranges::any_of(scenario.refuges, isOutdoors);
}

/// A wall drawn with two lines, and a column drawn as its outline, enclose no floor.
bool isInsideWall(const Shape& part) {
    return part.area() < kLargestColumn || part.grown(-kWidestCavity / 2).area() == 0;
}

}  // namespace

Shape drawnFloor(const Scenario& scenario, const Floor* floor, Scene& scene) {
    const PlanDrawing plan(scenario.scene, floor, {LayerRole::Walls, LayerRole::Floor, LayerRole::Obstacles});
    const std::vector<Stroke> walls = plan.strokes(LayerRole::Walls);
    std::vector<Stroke> outlines = plan.strokes(LayerRole::Floor);
    // Manholes and lamps are often left on whichever layer was current.
    if (!std::ranges::all_of(outlines, &Stroke::symbol)) std::erase_if(outlines, std::mem_fn(&Stroke::symbol));
    if (walls.empty() && outlines.empty()) {
        throw InputError(
            plan.source(),
            fmt::format("say which layers hold the walls, as in wall_layers = [\"A-WALL\"] under [scene] or "
                        "--set scene.wall_layers=A-WALL; or the walkable area's outline, with "
                        "floor_layers. With their numbers of shapes, the drawing has {}",
                        plan.layerList()));
    }
    warnOfUnread(plan.drawing(), scene);
    const Shape::Bounds bounds = boundsOf(outlines.empty() ? walls : outlines);
    requireDrawnSize(bounds.max - bounds.min, plan.drawing(), plan.source());
    if (floor == nullptr) scene.metresPerUnit = plan.drawing().metresPerUnit;

    const std::vector<Stroke> obstacles = plan.strokes(LayerRole::Obstacles);
    requireFewCrossings({&walls, &outlines, &obstacles}, bounds.min, plan.source());
    std::vector<Shape> solids;
    solids.reserve(walls.size());
    for (const Stroke& wall : walls) solids.push_back(wallOf(wall));
    for (const Stroke& stroke : obstacles) {
        solids.push_back(stroke.closed ? Shape::enclosedBy(std::array{lineOf(stroke)}) : wallOf(stroke));
    }
    const Shape site = outlines.empty() ? Shape::fromBounds({bounds.min - kOutdoors, bounds.max + kOutdoors})
                                        : outlinedFloor(outlines, plan.source());
    std::vector<Shape> parts = site.without(Shape::unionOf(solids)).parts();
    if (!walls.empty()) std::erase_if(parts, isInsideWall);
    if (outlines.empty() && (parts.size() > 1 || floor != nullptr)) {
        std::erase_if(parts, [&](const Shape& part) {
            return part.bounds().min.x < bounds.min.x - kOutdoors / 2 && !needsOutdoors(part, scenario, floor);
        });
    }
    if (parts.empty()) {
        throw InputError(plan.source(), outlines.empty()
                                            ? "the walls enclose no floor; name the layer of the windows too, or draw "
                                              "the floor's outline and name that layer in floor_layers"
                                            : "the walls and obstacles leave no floor");
    }
    return Shape::unionOf(parts);
}

}  // namespace throng
