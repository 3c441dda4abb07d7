#include "detour_mesh.hpp"

#include <fmt/core.h>
#include <recastnavigation/DetourNavMesh.h>
#include <recastnavigation/DetourNavMeshQuery.h>

namespace throng {
namespace {

constexpr int kMostNodes = 65'535;  // Detour's own limit.

Vec3 pointAt(const float* coordinates, std::size_t index) {
    return swapYz({coordinates[3 * index], coordinates[3 * index + 1], coordinates[3 * index + 2]});
}

std::vector<Facet> facetsOf(const dtMeshTile& tile, const dtPoly& polygon) {
    const dtPolyDetail& detail = tile.detailMeshes[&polygon - tile.polys];
    std::vector<Facet> facets(detail.triCount);
    for (std::size_t index = 0; index < facets.size(); ++index) {
        for (int corner = 0; corner < 3; ++corner) {
            const unsigned vertex = tile.detailTris[4 * (detail.triBase + index) + corner];
            Vec3& point = facets[index][corner];
            point = vertex < polygon.vertCount
                        ? pointAt(tile.verts, polygon.verts[vertex])
                        : pointAt(tile.detailVerts, detail.vertBase + vertex - polygon.vertCount);
        }
    }
    // Recast can fail to give a sliver any detail.
    if (facets.empty()) facets.emplace_back().fill(pointAt(tile.verts, polygon.verts[0]));
    return facets;
}

/// The stretch that a side shares with a neighbour: all of it inside a tile, any part of it on a tile's border.
std::optional<Segment> sharedStretch(const Segment& side, std::span<const Vec2> neighbour) {
    const Vec2 along = side.to - side.from;
    const auto progress = [&](Vec2 point) { return glm::dot(point - side.from, along); };
    Vec2 from = neighbour.back();
    std::optional<Segment> shared;
    for (const Vec2 to : neighbour) {
        const bool inLine = leftness(side.from, side.to, from) == 0 && leftness(side.from, side.to, to) == 0;
        const Vec2 first = progress(to) > 0 ? to : side.from;
        const Vec2 last = progress(from) < progress(side.to) ? from : side.to;
        if (inLine && progress(first) < progress(last)) shared = {first, last};
        from = to;
    }
    return shared;
}

/// Appends a side as its portals, in order, and the boundary between them.
void addSide(const Segment& side, std::vector<Edge>& portals, std::vector<Edge>& edges) {
    const auto progress = [&](Vec2 point) { return glm::dot(point - side.from, side.to - side.from); };
    std::stable_sort(portals.begin(), portals.end(),
                     [&](const Edge& a, const Edge& b) { return progress(a.from) < progress(b.from); });
    Vec2 reached = side.from;
    for (const Edge& portal : portals) {
        if (progress(portal.from) > progress(reached)) edges.push_back({{reached, portal.from}});
        edges.push_back(portal);
        if (progress(portal.to) > progress(reached)) reached = portal.to;
    }
    if (reached != side.to) edges.push_back({{reached, side.to}});
}

}  // namespace

DetourMesh::DetourMesh(Vec2 origin, std::vector<Tile> tiles, const Source& source)
    : origin_(origin), tiles_(std::move(tiles)), mesh_(std::make_unique<dtNavMesh>()) {
    dtNavMeshParams params{{origin.x, 0, origin.y}, kTileSize, kTileSize, static_cast<int>(tiles_.size()), 2};
    for (const Tile& tile : tiles_) params.maxPolys = std::max(params.maxPolys, tile.polygonCount);
    params.maxTiles = std::max(params.maxTiles, 2);  // With one, Detour's shift for the salt would overflow.
    if (dtStatusFailed(mesh_->init(&params))) {
        throw InputError(source, fmt::format("the scene is too large and intricate for a navmesh: {} tiles times up to "
                                             "{} polygons, each rounded up to a power of two, may be 4,194,304 at most",
                                             params.maxTiles, params.maxPolys));
    }
    firstOfTile_.resize(params.maxTiles);
    for (Tile& tile : tiles_) {
        dtTileRef first = 0;
        if (dtStatusFailed(mesh_->addTile(tile.bytes.data(), static_cast<int>(tile.bytes.size()), 0, 0, &first))) {
            throw std::runtime_error("Detour refused a navmesh tile");
        }
        firstOfTile_[mesh_->decodePolyIdTile(first)] = references_.size();
        for (int index = 0; index < tile.polygonCount; ++index) references_.push_back(first + index);
    }
}

DetourMesh::~DetourMesh() = default;

PolygonId DetourMesh::idOf(unsigned reference) const {
    return firstOfTile_[mesh_->decodePolyIdTile(reference)] + mesh_->decodePolyIdPoly(reference);
}

/// Detour links a side to four neighbours at most, so a link may be known from one end only.
std::vector<std::vector<PolygonId>> DetourMesh::neighbours() const {
    std::vector<std::vector<PolygonId>> all(references_.size());
    const auto join = [&](PolygonId from, PolygonId to) {
        if (std::find(all[from].begin(), all[from].end(), to) == all[from].end()) all[from].push_back(to);
    };
    for (PolygonId id = 0; id < references_.size(); ++id) {
        const dtMeshTile* tile = nullptr;
        const dtPoly* polygon = nullptr;
        mesh_->getTileAndPolyByRefUnsafe(references_[id], &tile, &polygon);
        for (unsigned link = polygon->firstLink; link != DT_NULL_LINK; link = tile->links[link].next) {
            join(id, idOf(tile->links[link].ref));
            join(idOf(tile->links[link].ref), id);
        }
    }
    return all;
}

/// Anticlockwise, and rounded in a way that gives a corner the same value in every tile.
std::vector<Vec2> DetourMesh::cornersOf(PolygonId polygon) const {
    const dtMeshTile* tile = nullptr;
    const dtPoly* outline = nullptr;
    mesh_->getTileAndPolyByRefUnsafe(references_[polygon], &tile, &outline);
    std::vector<Vec2> corners;
    for (int index = outline->vertCount - 1; index >= 0; --index) {
        const Vec2 point = pointAt(tile->verts, outline->verts[index]);
        corners.push_back(origin_ + glm::round((point - origin_) / kVoxel) * kVoxel);
    }
    return corners;
}

Polygons DetourMesh::polygons() const {
    const auto linked = neighbours();
    std::vector<std::vector<Vec2>> corners;
    for (PolygonId id = 0; id < references_.size(); ++id) corners.push_back(cornersOf(id));

    Polygons all;
    std::vector<Edge> edges;
    std::vector<Edge> portals;
    for (PolygonId id = 0; id < references_.size(); ++id) {
        edges.clear();
        for (std::size_t index = 0; index < corners[id].size(); ++index) {
            const Segment side{corners[id][index], corners[id][(index + 1) % corners[id].size()]};
            portals.clear();
            for (const PolygonId other : linked[id]) {
                if (const auto shared = sharedStretch(side, corners[other])) portals.push_back({*shared, other});
            }
            addSide(side, portals, edges);
        }
        const dtMeshTile* tile = nullptr;
        const dtPoly* polygon = nullptr;
        mesh_->getTileAndPolyByRefUnsafe(references_[id], &tile, &polygon);
        all.add(edges, facetsOf(*tile, *polygon));
    }
    all.findIslands();
    return all;
}

bool DetourMesh::findCorridor(const Knot& from, const Knot& to, const Polygons& polygons,
                              std::vector<PolygonId>& corridor) const {
    // Scratch space only: every search starts by clearing it.
    thread_local dtNavMeshQuery query;
    thread_local std::vector<dtPolyRef> path(kMostNodes);
    if (dtStatusFailed(query.init(mesh_.get(), kMostNodes))) throw std::bad_alloc();

    const Vec3 start = swapYz({from.point, polygons.heightAt(from.polygon, from.point)});
    const Vec3 end = swapYz({to.point, polygons.heightAt(to.polygon, to.point)});
    const dtQueryFilter filter;
    int count = 0;
    query.findPath(references_[from.polygon], references_[to.polygon], &start.x, &end.x, &filter, path.data(), &count,
                   kMostNodes);

    corridor.clear();
    for (const dtPolyRef reference : std::span(path.data(), count)) {
        const PolygonId next = idOf(reference);
        if (!corridor.empty() && !polygons.areNeighbours(corridor.back(), next)) return false;
        corridor.push_back(next);
    }
    return !corridor.empty() && corridor.back() == to.polygon;
}

}  // namespace throng
