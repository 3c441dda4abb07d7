#include "throng/nav/survey.hpp"

#include <map>
#include <tuple>

#include "nav_mesh_data.hpp"

namespace throng {
namespace {

// Of the navmesh, m².
constexpr float kLargestFurniture = 4;
constexpr float kLargestPocket = 0.25f;

// In metres.
constexpr float kOnward = 0.4f;  // A gap leads somewhere if the floor goes on this far to each side.
constexpr float kSamePlace = 0.6f;
constexpr float kLeastHeadway = 0.6f;
constexpr float kNarrowestWay = 0.35f;  // What the navmesh crosses at less than this is low, and no gap.

bool isWorthWalking(const NavMesh::Data& mesh, PolygonId polygon) {
    return mesh.polygons.islandArea(polygon) > (mesh.isPlan ? kLargestPocket : kLargestFurniture);
}

void addPolygon(const Polygons& polygons, PolygonId polygon, float clearance, Island& island, float& largest) {
    float rim = 0;
    float own = 0;
    for (const Edge& edge : polygons.edges(polygon)) rim += edge.isPortal() ? 0 : glm::distance(edge.from, edge.to);
    island.outline += rim;
    island.polygons.push_back(polygon);
    for (const Facet& facet : polygons.facets(polygon)) own += areaOf(facet);
    for (const Facet& facet : polygons.facets(polygon)) {
        const float area = areaOf(facet);
        if (area == 0) continue;
        island.floor.push_back({facet});
        island.area += island.areas.emplace_back(area * (1 + rim * clearance / own));
        if (area <= largest) continue;
        largest = area;
        island.place = {centreOf(facet), polygon};
    }
}

/// To the nearest of the chosen polygons that is in sight, which none is from inside a hollow wall.
float distanceToFloor(const NavMesh::Data& mesh, const std::vector<bool>& chosen, Vec3 point) {
    float least = kInfinity;
    for (const PolygonId polygon : mesh.polygonGrid.at(point)) {
        const Vec2 closest = mesh.polygons.closest(polygon, point);
        if (!chosen[polygon] || std::abs(mesh.polygons.heightAt(polygon, closest) - point.z) > kOnward) continue;
        const float distance = glm::distance(closest, Vec2(point));
        if (distance < std::min(least, kLeastHeadway) && !mesh.walls->separates(point, closest)) least = distance;
    }
    return least;
}

/// The circle across it touches the two walls and no other, and is on the floor's side of both.
bool isGap(const NavMesh::Data& mesh, const Segment& own, const Segment& other, const Gap& gap) {
    const float tolerance = mesh.isPlan ? 0.002f : 0.03f;  // A mesh's walls are traced from cells.
    const Vec3 middle = gap.middle();
    if (leftness(other.from, other.to, middle) <= 0 || leftness(own.from, own.to, middle) <= 0) return false;
    if (mesh.walls->distance(middle) < gap.width() / 2 - tolerance) return false;
    const Vec2 onward = leftOf(gap.to - gap.from) * (kOnward / gap.width());
    return !mesh.walls->separates(middle, Vec2(middle) + onward) &&
           !mesh.walls->separates(middle, Vec2(middle) - onward);
}

std::vector<Gap> onePerPlace(std::vector<Gap> gaps) {
    std::ranges::stable_sort(gaps, {}, &Gap::width);
    std::multimap<float, Vec3> kept;
    std::erase_if(gaps, [&](const Gap& gap) {
        const Vec3 middle = gap.middle();
        const bool known =
            std::any_of(kept.lower_bound(middle.x - kSamePlace), kept.upper_bound(middle.x + kSamePlace),
                        [&](const auto& other) { return glm::distance(other.second, middle) < kSamePlace; });
        if (!known) kept.emplace(middle.x, middle);
        return known;
    });
    return gaps;
}

}  // namespace

std::vector<Island> islandsOf(const NavMesh& mesh, float clearance) {
    const Polygons& polygons = mesh.data().polygons;
    std::vector<bool> seen(polygons.size());
    std::vector<Island> islands;
    for (PolygonId seed = 0; seed < polygons.size(); ++seed) {
        if (seen[seed] || !isWorthWalking(mesh.data(), seed)) continue;
        Island& island = islands.emplace_back();
        float largest = 0;
        seen[seed] = true;
        for (std::vector<PolygonId> pending{seed}; !pending.empty();) {
            const PolygonId polygon = pending.back();
            pending.pop_back();
            addPolygon(polygons, polygon, clearance, island, largest);
            for (const Edge& edge : polygons.edges(polygon)) {
                if (!edge.isPortal() || seen[edge.neighbour]) continue;
                seen[edge.neighbour] = true;
                pending.push_back(edge.neighbour);
            }
        }
    }
    std::ranges::stable_sort(islands, std::greater(), &Island::area);
    return islands;
}

std::vector<Gap> gapsOf(const NavMesh& navMesh, std::span<const Island> islands, float narrowest, float widest) {
    constexpr float kOnNavMesh = 0.04f;
    const NavMesh::Data& mesh = navMesh.data();
    std::vector<bool> chosen(mesh.polygons.size());
    for (const Island& island : islands) {
        for (const PolygonId polygon : island.polygons) chosen[polygon] = true;
    }
    std::vector<Gap> gaps;
    std::vector<Segment> near;
    for (const WallFoot& foot : mesh.walls->feet()) {
        for (const Vec3 corner : {Vec3(foot.segment.from, foot.fromHeight), Vec3(foot.segment.to, foot.toHeight)}) {
            mesh.walls->near(corner, widest, near);
            for (const Segment& wall : near) {
                Gap gap{corner, {closestPoint(wall, corner), corner.z}};
                if (gap.width() < narrowest || gap.width() >= widest || !isGap(mesh, foot.segment, wall, gap)) continue;
                const float distance = distanceToFloor(mesh, chosen, gap.middle());
                gap.passable = distance < kOnNavMesh;
                const bool steppedOver = gap.passable && gap.width() < kNarrowestWay;
                if (distance < kLeastHeadway && !steppedOver) gaps.push_back(gap);
            }
        }
    }
    return onePerPlace(std::move(gaps));
}

}  // namespace throng
