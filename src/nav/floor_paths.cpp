#include "throng/nav/floor_paths.hpp"

#include <functional>
#include <utility>

#include "nav_mesh_data.hpp"
#include "taut_path.hpp"

namespace throng {
namespace {

/// How a search came to one polygon.
struct Visit {
    std::uint64_t search = 0;
    PolygonId parent = kNone;
    Vec2 entry{0};
    float cost = 0;
    bool closed = false;
};

/// The point of a portal that makes the way from one point to another shortest.
Vec2 crossingOf(const Segment& portal, Vec2 from, Vec2 to) {
    const Vec2 along = portal.to - portal.from;
    const float before = std::abs(cross(along, from - portal.from));
    const float after = std::abs(cross(along, to - portal.from));
    return closestPoint(portal, glm::mix(from, to, before / std::max(before + after, 1e-9f)));
}

}  // namespace

FloorPaths::FloorPaths(const NavMesh& mesh) : mesh_(mesh.data()), parts_(mesh_.polygons.size(), kNoPart) {
    std::vector<PolygonId> open;
    const auto reach = [&](PolygonId polygon, std::uint32_t part) {
        if (parts_[polygon] != kNoPart || (mesh_.isPlan && mesh_.decks[polygon].slope != Vec2(0))) return;
        parts_[polygon] = part;
        open.push_back(polygon);
    };
    for (PolygonId first = 0; first < parts_.size(); ++first) {
        for (reach(first, first); !open.empty();) {
            const PolygonId polygon = open.back();
            open.pop_back();
            for (const Edge& edge : mesh_.polygons.edges(polygon)) {
                if (edge.isPortal()) reach(edge.neighbour, first);
            }
        }
    }
}

Place FloorPaths::onMesh(const Place& place) const {
    if (place.polygon >= parts_.size()) return place;
    return {{mesh_.polygons.pullInside(static_cast<PolygonId>(place.polygon), place.point), place.point.z},
            place.polygon};
}

bool FloorPaths::search(const Place& from, const Place& to, std::vector<std::uint32_t>& corridor) const {
    thread_local std::vector<Visit> visits;  // Scratch space only.
    thread_local std::vector<std::pair<float, PolygonId>> open;
    thread_local std::uint64_t searches = 0;
    if (visits.size() < parts_.size()) visits.resize(parts_.size());
    const Vec2 goal = to.point;
    visits[from.polygon] = {++searches, kNone, from.point};
    open.assign(1, {0.0f, static_cast<PolygonId>(from.polygon)});
    while (!open.empty() && open.front().second != to.polygon) {
        std::ranges::pop_heap(open, std::greater());
        const PolygonId polygon = open.back().second;
        open.pop_back();
        Visit& here = visits[polygon];
        if (std::exchange(here.closed, true)) continue;
        for (const Edge& edge : mesh_.polygons.edges(polygon)) {
            if (!edge.isPortal() || parts_[edge.neighbour] == kNoPart) continue;
            Visit& next = visits[edge.neighbour];
            const bool known = next.search == searches;
            if (known && next.closed) continue;
            const Vec2 entry = crossingOf(edge, here.entry, goal);
            const float cost = here.cost + glm::distance(here.entry, entry);
            const float estimate = cost + glm::distance(entry, goal);
            if (known && estimate >= next.cost + glm::distance(next.entry, goal)) continue;
            next = {searches, polygon, entry, cost};
            open.emplace_back(estimate, edge.neighbour);
            std::ranges::push_heap(open, std::greater());
        }
    }
    if (open.empty()) return false;
    corridor.clear();
    for (auto polygon = static_cast<PolygonId>(to.polygon); polygon != kNone; polygon = visits[polygon].parent)
        corridor.push_back(polygon);
    return true;
}

float FloorPaths::find(const Place& from, const Place& to, std::vector<Vec2>& corners) const {
    thread_local std::vector<PolygonId> corridor;  // Scratch space only.
    thread_local std::vector<Knot> path;
    corners.assign(1, to.point);
    if (partOf(from) == kNoPart || partOf(from) != partOf(to)) return kInfinity;
    const Place start = onMesh(from);
    const Place end = onMesh(to);
    const bool level = mesh_.isPlan || from.polygon == to.polygon;  // In a mesh, `to` may be overhead.
    if (level && sees(start, end.point)) return glm::distance(Vec2(from.point), Vec2(to.point));
    if (!search(start, end, corridor)) return kInfinity;

    path.assign(1, {end.point, static_cast<PolygonId>(end.polygon)});
    appendFunnel(mesh_.polygons, corridor, {start.point, static_cast<PolygonId>(start.polygon)}, path);
    float length = 0;
    for (std::size_t index = 1; index < path.size(); ++index) {
        length += glm::distance(path[index - 1].point, path[index].point);
        if (index + 1 < path.size()) corners.push_back(path[index].point);
    }
    return length;
}

float FloorPaths::freeWay(const Place& from, Vec2 direction, float most) const {
    constexpr int kMostPolygons = 1000;  // Guards against rounding that leads round a vertex.
    if (from.polygon >= parts_.size()) return 0;
    auto polygon = static_cast<PolygonId>(from.polygon);
    const Vec2 start = mesh_.polygons.pullInside(polygon, from.point);
    float reached = 0;
    for (int crossed = 0; crossed < kMostPolygons; ++crossed) {
        // Several edges may lie in one line, so the way out is the one whose ends lie to either side.
        const Edge* exit = nullptr;
        for (const Edge& edge : mesh_.polygons.edges(polygon)) {
            if (cross(direction, edge.from - start) <= 0 && cross(direction, edge.to - start) > 0) exit = &edge;
        }
        if (exit == nullptr) break;
        const float right = cross(direction, exit->from - start);
        const float share = right / (right - cross(direction, exit->to - start));
        reached = glm::dot(glm::mix(exit->from, exit->to, share) - start, direction);
        if (reached >= most || !exit->isPortal()) break;
        polygon = exit->neighbour;
    }
    return std::clamp(reached, 0.0f, most);
}

bool FloorPaths::sees(const Place& from, Vec2 to) const {
    constexpr float kShortBy = 0.05f;  // m; a path's corners lie on the navmesh's edge.
    const Vec2 way = to - Vec2(onMesh(from).point);
    const float needed = glm::length(way) - kShortBy;
    return needed <= 0 || freeWay(from, glm::normalize(way), needed) >= needed;
}

}  // namespace throng
