#include "throng/nav/nav_mesh.hpp"

#include "nav_mesh_data.hpp"
#include "throng/nav/outlines.hpp"

namespace throng {
namespace {

constexpr float kCellSize = 1;
constexpr float kReach = 0.75f;      // m; how far beside the navmesh someone in a sharp corner may be.
constexpr float kSameFloor = 0.5f;   // m
constexpr float kStrayed = 0.4f;     // m beside the navmesh; further than any wall keeps it.
constexpr float kTolerance = 0.01f;  // m

// Of a mesh's floor. Rounding to cells makes level facets seem to slope a little, and small ones very much.
constexpr float kLeastSlope = 0.04f;
constexpr float kMostSlope = 1;

Grid gridOf(const Polygons& polygons, const Box& bounds) {
    Grid grid(bounds, kCellSize, kReach);
    std::vector<Vec2> corners;
    for (PolygonId polygon = 0; polygon < polygons.size(); ++polygon) {
        corners.clear();
        for (const Edge& edge : polygons.edges(polygon)) corners.push_back(edge.from);
        grid.add(corners);
    }
    grid.finish();
    return grid;
}

/// Of the floor nearest to the point's z, or of a flight that meets that floor; none if neither is there.
std::optional<float> planHeight(const NavMesh::Data& mesh, Vec3 point) {
    const float level = nearestHeight(mesh.levels, point.z);
    const std::optional<float> nearest = mesh.floors.heightNear(point, kInfinity);
    if (!nearest || *nearest == level) return nearest;
    const bool isOnStair = std::any_of(mesh.flights.begin(), mesh.flights.end(), [&](const Scene::Flight& flight) {
        return flight.bottom.z <= level && level <= flight.top.z && isOnFlight({Vec2(point), *nearest}, flight);
    });
    return isOnStair ? nearest : mesh.floors.heightNear({Vec2(point), level}, kTolerance);
}

/// Of the floors at or beside a point, the height of the one nearest to its z.
std::optional<float> nearestLevel(const NavMesh::Data& mesh, Vec3 point) {
    if (mesh.isPlan) return planHeight(mesh, point);
    std::optional<float> level;
    for (const PolygonId polygon : mesh.polygonGrid.at(point)) {
        const Vec2 closest = mesh.polygons.closest(polygon, point);
        if (glm::distance(closest, Vec2(point)) > kReach) continue;
        const float height = mesh.polygons.heightAt(polygon, closest);
        if (!level || std::abs(height - point.z) < std::abs(*level - point.z)) level = height;
    }
    return level;
}

/// The nearest polygon at about this height that has no wall between it and the point.
PolygonId nearestInSight(const NavMesh::Data& mesh, Vec3 point) {
    PolygonId nearest = kNone;
    float least = kReach;
    for (const PolygonId polygon : mesh.polygonGrid.at(point)) {
        const Vec2 closest = mesh.polygons.closest(polygon, point);
        const float distance = glm::distance(closest, Vec2(point));
        if (distance >= least) continue;
        const float height = mesh.polygons.heightAt(polygon, closest);
        // On a stair, a polygon some way off is higher or lower by up to that much.
        if (std::abs(height - point.z) > kSameFloor + (distance == 0 ? kReach / 2 : 0)) continue;
        if (distance > 0 && mesh.walls->separates({Vec2(point), height}, closest)) continue;
        least = distance;
        nearest = polygon;
    }
    return nearest;
}

/// The nearest polygon that can be reached from `start` without moving away from the point, and how far off it is.
std::pair<PolygonId, float> nearestConnected(const Polygons& polygons, PolygonId start, Vec2 point) {
    std::pair nearest{start, glm::distance(polygons.closest(start, point), point)};
    if (nearest.second == 0) return nearest;
    Vicinity vicinity(polygons, start, point, nearest.second + kTolerance);
    vicinity.next();
    while (nearest.second > 0) {
        const PolygonId polygon = vicinity.next();
        if (polygon == kNone) break;
        const float distance = glm::distance(polygons.closest(polygon, point), point);
        if (distance < nearest.second) nearest = {polygon, distance};
    }
    return nearest;
}

float floorHeight(const NavMesh::Data& mesh, PolygonId polygon, Vec2 point) {
    if (mesh.isPlan) return mesh.decks[polygon].heightAt(point);
    const float rough = mesh.polygons.heightAt(polygon, mesh.polygons.closest(polygon, point));
    return mesh.floors.heightNear({point, rough}).value_or(rough);
}

}  // namespace

NavMesh::Data::Data(const Scene& scene, Tiling tiling, const Source& source)
    : isPlan(scene.isPlan()),
      bounds(scene.bounds),
      detour(tiling.origin, std::move(tiling.tiles), source),
      polygons(detour.polygons()),
      polygonGrid(gridOf(polygons, bounds)),
      floors(scene),
      levels(scene.levels),
      flights(scene.flights),
      decks(isPlan ? layOnDecks(polygons, scene, floors) : std::vector<Deck>()),
      walls(std::make_shared<WallIndex>(std::move(tiling.walls), bounds)) {}

NavMesh::NavMesh(const Scene& scene, float clearance, const Source& sceneSource, bool mayBeEmpty)
    : data_(std::make_unique<Data>(scene, buildTiles(scene, clearance, sceneSource), sceneSource)) {
    if (data_->polygons.size() == 0 && !mayBeEmpty) {
        throw InputError(sceneSource,
                         "there is no floor with room to stand on; check scene.scale, and for a mesh scene.up "
                         "and scene.ground");
    }
}

NavMesh::~NavMesh() = default;

std::vector<std::vector<Vec3>> outlinesOf(const NavMesh& mesh) {
    const Polygons& polygons = mesh.data().polygons;
    std::vector<std::vector<Vec3>> outlines(polygons.size());
    for (PolygonId polygon = 0; polygon < polygons.size(); ++polygon) {
        for (const Edge& edge : polygons.edges(polygon)) {
            outlines[polygon].emplace_back(edge.from, floorHeight(mesh.data(), polygon, edge.from));
        }
    }
    return outlines;
}

std::optional<Place> NavMesh::locate(Vec3 point) const {
    const std::optional<float> level = nearestLevel(*data_, point);
    if (!level) return {};
    const PolygonId polygon = nearestInSight(*data_, {Vec2(point), *level});
    if (polygon == kNone) return data_->isPlan ? std::optional(Place{{Vec2(point), *level}, kNone}) : std::nullopt;
    return Place{{Vec2(point), floorHeight(*data_, polygon, point)}, polygon};
}

Vec2 NavMesh::slopeAt(const Place& place) const {
    if (place.polygon == kNone) return Vec2(0);
    if (data_->isPlan) return data_->decks[place.polygon].slope;
    const Vec2 slope = data_->polygons.slopeAt(place.polygon, place.point);
    return glm::length(slope) < kLeastSlope ? Vec2(0) : limitLength(slope, kMostSlope);
}

Place NavMesh::follow(const Place& from, Vec2 to) const {
    auto [polygon, distance] =
        from.polygon == kNone ? std::pair(kNone, kInfinity) : nearestConnected(data_->polygons, from.polygon, to);
    if (distance > kStrayed) {
        // Squeezed through a gap that the navmesh leaves out, perhaps.
        const Vec3 point(to, from.point.z);
        const PolygonId inSight = data_->floors.heightNear(point) ? nearestInSight(*data_, point) : kNone;
        if (inSight != kNone) polygon = inSight;
    }
    return {{to, polygon == kNone ? from.point.z : floorHeight(*data_, polygon, to)}, polygon};
}

}  // namespace throng
