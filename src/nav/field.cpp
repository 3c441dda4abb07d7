#include "throng/nav/field.hpp"

#include "patch_data.hpp"
#include "path_map.hpp"

namespace throng {
namespace {

constexpr double kInSight = 0.005;  // m beside a wedge

struct Way {
    const Root* root;
    const Ray* detour;  ///< By whose gate it leads, if the root is out of sight.
    double length;
};

inline Way bestWay(const PathMap& map, PolygonId polygon, glm::dvec2 start) {
    const Root* root = nullptr;
    const Ray* detour = nullptr;
    double least = kInfinity;
    for (const Wedge& wedge : map.in(polygon)) {
        if (wedge.least >= least) break;
        const Root& candidate = map.roots[wedge.root];
        double distance = candidate.distanceLeft(start);
        if (distance >= least) continue;
        const Ray* side = wedge.missedBy(start, kInSight);
        if (side != nullptr)
            distance = candidate.distanceLeft(side->gate) + glm::distance(side->gate, start) + kDetourCost;
        if (distance >= least) continue;
        least = distance;
        root = &candidate;
        detour = side;
    }
    return {root, detour, least};
}

}  // namespace

struct Field::Data {
    const Polygons& polygons;
    const Patch::Data& goal;
    PathMap map;
};

Field::Field(const NavMesh& mesh, const Patch& goal)
    : data_(std::make_shared<Data>(
          Data{mesh.data().polygons, goal.data(), mapPaths(mesh.data().polygons, goal.data().entries)})) {}

std::optional<Waypoint> Field::at(const Place& place) const {
    const Vec2 here = place.point;
    if (data_->goal.contains(place.point)) return Waypoint{here, here, 0};
    if (place.polygon == kNone) return {};
    const auto polygon = static_cast<PolygonId>(place.polygon);
    const std::vector<Root>& roots = data_->map.roots;
    const glm::dvec2 start = data_->polygons.closest(polygon, here);

    auto [root, detour, least] = bestWay(data_->map, polygon, start);
    if (root == nullptr) return {};

    const auto aimFrom = [](glm::dvec2 point, const Root& target) {
        return Vec2(target.nearestTo(point)) + target.aim;
    };
    const auto isUnderfoot = [&](glm::dvec2 point) {
        return glm::dot(point - start, point - start) < kCornerReached * kCornerReached;
    };
    if (detour != nullptr && detour->gate != root->from && !isUnderfoot(detour->gate)) {
        return Waypoint{detour->gate, aimFrom(detour->gate, *root), static_cast<float>(least)};
    }
    if (root->next == kNone && detour == nullptr) least = root->distanceLeft(here);
    while (root->next != kNone && isUnderfoot(root->from)) root = &roots[root->next];
    const Vec2 corner = aimFrom(here, *root);
    return Waypoint{corner, root->next == kNone ? corner : aimFrom(corner, roots[root->next]),
                    static_cast<float>(least), root->room};
}

void Field::pathFrom(const Place& place, std::vector<Vec2>& path) const {
    path.clear();
    if (place.polygon == kNone || data_->goal.contains(place.point)) return;
    const auto polygon = static_cast<PolygonId>(place.polygon);
    const Vec2 start = data_->polygons.closest(polygon, place.point);
    const Way way = bestWay(data_->map, polygon, start);
    if (way.root == nullptr) return;
    path.push_back(start);
    if (way.detour != nullptr) path.emplace_back(way.detour->gate);
    for (const Root* root = way.root;; root = &data_->map.roots[root->next]) {
        path.emplace_back(root->nearestTo(path.back()));
        if (root->next == kNone) return;
    }
}

}  // namespace throng
