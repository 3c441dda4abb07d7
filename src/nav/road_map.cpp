#include "throng/nav/road_map.hpp"

#include "road_parts.hpp"
#include "spread.hpp"

namespace throng {
namespace {

/// Up to 100,000 m² of floor, they are 0.5 m wide.
constexpr std::size_t kMostSquares = 400'000;

/// A strip along the node's line across. In the open, a square that is large enough for a stream to pass.
Region regionAround(const RoadGraph::Node& node) {
    constexpr float kStrip = 0.15f;  // m to each side
    constexpr float kSquare = 2;
    const Vec2 along = unitOr(node.across.to - node.across.from, {1, 0});
    // The line ends on the walls, and the strip must not reach through them.
    const Vec2 beyond = along * (node.isNarrow() ? -kStrip : kSquare);
    const Vec2 left = leftOf(along) * (node.isNarrow() ? kStrip : kSquare);
    const Vec2 from = node.across.from - beyond;
    const Vec2 to = node.across.to + beyond;
    const std::vector<Vec2> ring{from - left, to - left, to + left, from + left};
    return {
        .rings = {ring}, .z = node.point.z, .triangles = {{ring[0], ring[1], ring[2]}, {ring[0], ring[2], ring[3]}}};
}

}  // namespace

RoadMap::RoadMap(const Premises& premises, std::span<const DrawnRoad> drawn)
    : premises_(premises),
      lattice_(premises.mesh, kMostSquares),
      graph_(drawn.empty() ? deriveRoads(premises, lattice_) : layRoads(premises, lattice_, drawn)) {
    lay();
}

RoadMap::RoadMap(const Premises& premises, RoadGraph graph)
    : premises_(premises), lattice_(premises.mesh, kMostSquares), graph_(std::move(graph)) {
    lay();
}

void RoadMap::lay() {
    constexpr float kStep = 0.2f;  // m; too short to pass a wall.
    const NavMesh& mesh = premises_.mesh;
    for (const RoadGraph::Node& node : graph_.nodes)
        targets_.emplace_back().place = mesh.locate(node.point).value_or(Place{node.point, kNone});

    Spread nearest(lattice_);
    for (RoadId road = 0; road < graph_.roads.size(); ++road) {
        const std::vector<Vec3>& path = graph_.roads[road].path;
        std::optional<Place> place = mesh.locate(path.front());
        for (std::size_t index = 1; place && index < path.size(); ++index) {
            const int steps = 1 + static_cast<int>(glm::distance(path[index - 1], path[index]) / kStep);
            for (int step = 0; step < steps; ++step) {
                place = mesh.follow(*place, glm::mix(path[index - 1], path[index], (step + 0.5f) / steps));
                nearest.startAt(lattice_.nodeAt(*place), road);
            }
        }
    }
    nearest.grow(lattice_, [](Lattice::Node) { return 1.0f; });
    nearestRoad_ = std::move(nearest.owner);
}

std::optional<Spot> RoadMap::spotOf(const Place& place) const {
    constexpr float kShortOfEnd = 1e-3f;
    const Lattice::Node square = lattice_.nodeAt(place);
    if (square == Lattice::kNoNode || nearestRoad_[square] == kNone) return {};
    Spot spot{nearestRoad_[square]};
    const std::vector<Vec3>& path = graph_.roads[spot.road].path;
    const Vec2 point = place.point;
    float least = kInfinity;
    float length = 0;
    for (std::size_t index = 1; index < path.size(); ++index) {
        const Segment stretch{path[index - 1], path[index]};
        const Vec2 foot = closestPoint(stretch, point);
        if (glm::distance(foot, point) < least) {
            least = glm::distance(foot, point);
            spot.along = length + glm::distance(stretch.from, foot);
            spot.aside = cross(unitOr(stretch.to - stretch.from, {1, 0}), point - foot);
        }
        length += glm::distance(stretch.from, stretch.to);
    }
    spot.along = std::clamp(length > 0 ? spot.along / length : 0, kShortOfEnd, 1 - kShortOfEnd);
    return spot;
}

const Field* RoadMap::fieldTo(NodeId node) const {
    const RoadGraph::Node& goal = graph_.nodes[node];
    if (goal.exit != kNoExit) return &premises_.fields[goal.exit];
    Target& target = targets_[node];
    std::call_once(target.once, [&] {
        try {
            const Patch& patch = target.patch.emplace(premises_.mesh, regionAround(goal));
            if (patch.contains(goal.point)) target.field.emplace(premises_.mesh, patch);
        } catch (const InputError&) {
            target.patch.reset();  // There is no level floor here.
        }
    });
    return target.field ? &*target.field : nullptr;
}

}  // namespace throng
