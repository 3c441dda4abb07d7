#include "tiles.hpp"

#include <fmt/core.h>
#include <recastnavigation/DetourAlloc.h>
#include <recastnavigation/DetourNavMesh.h>
#include <recastnavigation/DetourNavMeshBuilder.h>
#include <recastnavigation/Recast.h>

#include <memory>

#include "decks.hpp"
#include "throng/core/parallel.hpp"

namespace throng {
namespace {

constexpr std::size_t kMostTiles = 16'384;
constexpr double kMostArea = 1e6;    // m², of all triangles seen from above
constexpr double kMostLength = 4e7;  // m, of all their sides

// In cells.
constexpr int kHeadroom = 34;
constexpr int kStep = 6;
constexpr int kPlanBorder = 2;
constexpr int kLeastIsland = 16;
constexpr int kLongestWall = 20;  // Short enough to follow the height of a stair.
constexpr float kOutlineError = 1.1f;

// In metres.
constexpr float kPlanTolerance = 0.01f;  // Leaves two whole cells in a gate 0.1 m wider than twice the clearance.
constexpr float kObstacleLift = 0.5f;    // Above a step and below head height, so that any obstacle blocks.
constexpr float kEdgeReach = 1;          // In height; a plan's other floors are twice as far.
constexpr float kHeightSampling = 0.4f;
constexpr float kHeightError = 0.1f;

constexpr unsigned char kFlightArea = 1;  // Recast keeps areas of different kinds in different polygons.

template <class Thing>
std::unique_ptr<Thing, void (*)(Thing*)> own(Thing* thing, void (*release)(Thing*)) {
    if (thing == nullptr) throw std::bad_alloc();
    return {thing, release};
}

/// What all tiles share.
struct Job {
    const Scene& scene;
    float clearance;
    const Source& source;
    int erosion;  ///< Cells; a mesh's walls take another half cell on average, by filling every cell that they touch.
    int border;   ///< Cells around a tile that are voxelised with it.
    std::vector<Triangle> solids;
    Grid solidsByTile;
    Grid edgesByTile;
    Grid flightsByTile;
};

class TileBuilder {
public:
    TileBuilder(const Job& job, glm::ivec2 tile)
        : job_(job), tile_(tile), corner_(job.solidsByTile.origin() + Vec2(tile) * kTileSize) {}

    Tile build(std::vector<WallFoot>& walls) {
        if (const std::optional<float> height = openFloorHeight()) return openTile(*height);
        voxelise();
        if (field_->spanCount == 0) return {};
        if (job_.scene.isPlan()) {
            for (const std::uint32_t edge : job_.edgesByTile.in(tile_)) clearBeside(job_.scene.edges[edge]);
            for (const std::uint32_t flight : job_.flightsByTile.in(tile_)) markFlight(job_.scene.flights[flight]);
        } else {
            traceWalls(walls);
            check(rcErodeWalkableArea(&context_, job_.erosion, *field_));
        }
        return polygonise();
    }

private:
    void check(bool succeeded) const {
        if (succeeded) return;
        throw InputError(job_.source, fmt::format("the scene is too intricate for a navmesh near ({:.0f}, {:.0f}); "
                                                  "simplify it there",
                                                  corner_.x + job_.scene.origin.x, corner_.y + job_.scene.origin.y));
    }

    float bottom() const { return job_.scene.bounds.min.z - kVoxel / 2; }

    void voxelise() {
        const int width = kTileCells + 2 * job_.border;
        const float margin = job_.border * kVoxel;
        const Vec3 min = swapYz({corner_ - margin, bottom()});
        const Vec3 max = swapYz({corner_ + kTileSize + margin, job_.scene.bounds.max.z + 2 * kObstacleLift});
        rcHeightfield solid;
        check(rcCreateHeightfield(&context_, solid, width, width, &min.x, &max.x, kVoxel, kVoxel));
        for (const std::uint32_t index : job_.solidsByTile.in(tile_)) {
            const Triangle& triangle = job_.solids[index];
            const Facet corners{swapYz(triangle.corners[0]), swapYz(triangle.corners[1]), swapYz(triangle.corners[2])};
            const unsigned char area = triangle.surface == Surface::Floor ? RC_WALKABLE_AREA : RC_NULL_AREA;
            check(rcRasterizeTriangle(&context_, &corners[0].x, &corners[1].x, &corners[2].x, area, solid, kStep));
        }
        if (!job_.scene.isPlan()) rcFilterLowHangingWalkableObstacles(&context_, kStep, solid);
        rcFilterWalkableLowHeightSpans(&context_, kHeadroom, solid);
        // Recast reports an empty field as a failure to allocate.
        if (rcGetHeightFieldSpanCount(&context_, solid) == 0) return;
        check(rcBuildCompactHeightfield(&context_, kHeadroom, kStep, solid, *field_));
    }

    /// Visits the top of each floor in the cells of a box, with its kind of area.
    template <class Visit>
    void forEachSpan(Vec2 min, Vec2 max, const Visit& visit) {
        const Vec2 firstCentre = corner_ + (0.5f - job_.border) * kVoxel;
        const float limit = field_->width - 1.0f;
        const glm::ivec2 first = glm::clamp((min - firstCentre) / kVoxel, 0.0f, limit);
        const glm::ivec2 last = glm::clamp((max - firstCentre) / kVoxel, 0.0f, limit);
        for (int row = first.y; row <= last.y; ++row) {
            for (int column = first.x; column <= last.x; ++column) {
                const rcCompactCell cell = field_->cells[row * field_->width + column];
                for (unsigned span = cell.index; span - cell.index < cell.count; ++span) {
                    if (field_->areas[span] == RC_NULL_AREA) continue;
                    visit(Vec3(firstCentre + Vec2(column, row) * kVoxel, bottom() + field_->spans[span].y * kVoxel),
                          field_->areas[span]);
                }
            }
        }
    }

    /// Measuring from the true edge, where Recast would count cells, keeps a door's width at any angle of the plan.
    void clearBeside(const Scene::Edge& edge) {
        const float reach = job_.clearance - kPlanTolerance;
        const WallFoot foot{edge, edge.fromHeight, edge.toHeight};
        forEachSpan(glm::min(edge.from, edge.to) - reach, glm::max(edge.from, edge.to) + reach,
                    [&](Vec3 point, unsigned char& area) {
                        if (squaredDistance(edge, point) >= reach * reach) return;
                        if (std::abs(foot.heightBeside(point) - point.z) < kEdgeReach) area = RC_NULL_AREA;
                    });
    }

    void markFlight(const Scene::Flight& flight) {
        forEachSpan(glm::min(flight.bottom, flight.top) - flight.width,
                    glm::max(flight.bottom, flight.top) + flight.width, [&](Vec3 point, unsigned char& area) {
                        if (isOnFlight(point, flight)) area = kFlightArea;
                    });
    }

    void outline(int longestEdge, rcContourSet& contours) {
        check(rcBuildRegionsMonotone(&context_, *field_, job_.border, kLeastIsland, kTileCells * kTileCells));
        check(rcBuildContours(&context_, *field_, kOutlineError, longestEdge, contours));
    }

    /// The outline of where there is footing and headroom, moved out by the half cell that voxelising takes.
    void traceWalls(std::vector<WallFoot>& walls) {
        rcContourSet contours;
        outline(kLongestWall, contours);
        for (const rcContour& contour : std::span(contours.conts, contours.nconts)) {
            const auto pointAt = [&](int index) {
                const int* vertex = &contour.verts[4 * (index % contour.nverts)];
                return Vec3(corner_, bottom()) + Vec3(vertex[0], vertex[2], vertex[1]) * kVoxel;
            };
            for (int index = 0; index < contour.nverts; ++index) {
                if ((contour.verts[4 * index + 3] & RC_CONTOUR_REG_MASK) != 0) continue;
                const Vec3 from = pointAt(index + 1);  // Recast's contours run clockwise.
                const Vec3 to = pointAt(index);
                const Vec2 along = unitOr(to - from, Vec2(0)) * (kVoxel / 2);
                const Vec2 out = -leftOf(along);
                walls.push_back({{Vec2(from) + out - along, Vec2(to) + out + along}, from.z, to.z});
            }
        }
    }

    Tile polygonise() {
        rcContourSet contours;
        outline(0, contours);
        if (contours.nconts == 0) return {};
        rcPolyMesh mesh;
        check(rcBuildPolyMesh(&context_, contours, DT_VERTS_PER_POLYGON, mesh));
        if (mesh.npolys == 0) return {};

        dtNavMeshCreateParams params{
            .verts = mesh.verts, .vertCount = mesh.nverts, .polys = mesh.polys, .polyCount = mesh.npolys};
        const auto detail = own(rcAllocPolyMeshDetail(), rcFreePolyMeshDetail);
        if (!job_.scene.isPlan()) {
            check(rcBuildPolyMeshDetail(&context_, mesh, *field_, kHeightSampling, kHeightError, *detail));
            params.detailMeshes = detail->meshes;
            params.detailVerts = detail->verts;
            params.detailVertsCount = detail->nverts;
            params.detailTris = detail->tris;
            params.detailTriCount = detail->ntris;
        }
        return pack(params);
    }

    /// Far from every edge of a plan, a tile with one floor is one square and needs no voxels.
    std::optional<float> openFloorHeight() const {
        if (!job_.scene.isPlan() || !job_.edgesByTile.in(tile_).empty() || !job_.flightsByTile.in(tile_).empty())
            return {};
        const auto solids = job_.solidsByTile.in(tile_);
        const float height = job_.solids[solids[0]].corners[0].z;
        const auto isAtHeight = [&](std::uint32_t index) { return job_.solids[index].corners[0].z == height; };
        return std::all_of(solids.begin(), solids.end(), isAtHeight) ? std::optional(height) : std::nullopt;
    }

    Tile openTile(float height) const {
        const auto y = static_cast<unsigned short>(std::ceil((height - bottom()) / kVoxel));
        constexpr unsigned short kSide = kTileCells;
        constexpr unsigned short kNone = RC_MESH_NULL_IDX;
        const std::array<unsigned short, 12> vertices{0, y, 0, 0, y, kSide, kSide, y, kSide, kSide, y, 0};
        constexpr std::array<unsigned short, 12> kCornersThenSides{
            0, 1, 2, 3, kNone, kNone, DT_EXT_LINK, DT_EXT_LINK | 1, DT_EXT_LINK | 2, DT_EXT_LINK | 3, kNone, kNone};
        return pack({.verts = vertices.data(), .vertCount = 4, .polys = kCornersThenSides.data(), .polyCount = 1});
    }

    Tile pack(dtNavMeshCreateParams params) const {
        const std::vector<unsigned short> flags(params.polyCount, 1);
        const std::vector<unsigned char> areas(params.polyCount, 0);
        const Vec3 min = swapYz({corner_, bottom()});
        const Vec3 max = swapYz({corner_ + kTileSize, job_.scene.bounds.max.z});
        params.polyFlags = flags.data();
        params.polyAreas = areas.data();
        params.nvp = DT_VERTS_PER_POLYGON;
        params.tileX = tile_.x;
        params.tileY = tile_.y;
        rcVcopy(params.bmin, &min.x);
        rcVcopy(params.bmax, &max.x);
        params.walkableHeight = kHeadroom * kVoxel;
        params.walkableRadius = job_.clearance;
        params.walkableClimb = kStep * kVoxel;
        params.cs = params.ch = kVoxel;

        unsigned char* bytes = nullptr;
        int size = 0;
        check(dtCreateNavMeshData(&params, &bytes, &size));
        const auto owner = own<void>(bytes, dtFree);
        return {{bytes, bytes + size}, params.polyCount};
    }

    const Job& job_;
    glm::ivec2 tile_;
    Vec2 corner_;
    rcContext context_{false};
    std::unique_ptr<rcCompactHeightfield> field_ = std::make_unique<rcCompactHeightfield>();
};

/// A plan's walls and obstacles act through its edges. An obstacle in a mesh acts as a low ceiling over its footprint.
std::vector<Triangle> solidsOf(const Scene& scene) {
    std::vector<Triangle> solids;
    for (Triangle triangle : scene.triangles) {
        if (scene.isPlan() && triangle.surface != Surface::Floor) continue;
        if (triangle.surface == Surface::Obstacle) {
            auto& [a, b, c] = triangle.corners;
            if (leftness(a, b, c) >= 0) continue;
            a.z = b.z = c.z = a.z + kObstacleLift;
        }
        solids.push_back(triangle);
    }
    return solids;
}

/// Time and memory grow with the cells that triangles touch, and few triangles can touch very many.
void requireAffordable(const Scene& scene, const Source& source) {
    double area = 0;
    double length = 0;
    for (const Triangle& triangle : scene.triangles) {
        const std::array<Vec2, 3> corners{triangle.corners[0], triangle.corners[1], triangle.corners[2]};
        area += areaOf(triangle.corners);
        for (int side = 0; side < 3; ++side) length += glm::distance(corners[side], corners[(side + 1) % 3]);
    }
    if (area <= kMostArea && length <= kMostLength) return;
    throw InputError(source,
                     fmt::format("too much to voxelise: seen from above, the triangles cover {:.0f} m² and have "
                                 "{:.0f} m of sides; the limits are {:.0f} m² and {:.0f} m; check scene.scale",
                                 area, length, kMostArea, kMostLength));
}

Job jobFor(const Scene& scene, float clearance, const Source& source) {
    const int erosion = static_cast<int>(clearance / kVoxel - 0.5f);
    const int border = scene.isPlan() ? kPlanBorder : erosion + 3;
    // Walls that lie on round coordinates then fall in the middle of cells, where rounding cannot move them.
    Box bounds = scene.bounds;
    bounds.min = glm::floor(bounds.min) - (scene.isPlan() ? 0 : kVoxel / 2);
    Job job{scene,
            clearance,
            source,
            erosion,
            border,
            solidsOf(scene),
            Grid(bounds, kTileSize, border * kVoxel),
            Grid(bounds, kTileSize, border * kVoxel + clearance),
            Grid(bounds, kTileSize, border * kVoxel)};
    for (const Triangle& triangle : job.solids) job.solidsByTile.add(triangle.corners);
    for (const Segment& edge : scene.edges) job.edgesByTile.add(std::array{edge.from, edge.to});
    for (const Scene::Flight& flight : scene.flights) job.flightsByTile.add(flightCorners(flight));
    job.flightsByTile.finish();
    job.solidsByTile.finish();
    job.edgesByTile.finish();
    return job;
}

std::vector<glm::ivec2> tilesWithFloor(const Job& job) {
    std::vector<glm::ivec2> tiles;
    const auto isFloor = [&](std::uint32_t index) { return job.solids[index].surface == Surface::Floor; };
    for (int row = 0; row < job.solidsByTile.size().y; ++row) {
        for (int column = 0; column < job.solidsByTile.size().x; ++column) {
            const auto solids = job.solidsByTile.in({column, row});
            if (std::any_of(solids.begin(), solids.end(), isFloor)) tiles.emplace_back(column, row);
        }
    }
    if (tiles.size() > kMostTiles) {
        throw InputError(
            job.source,
            fmt::format("too much floor: it touches {} squares of {:.1f} m, and the limit is {}; check scene.scale",
                        tiles.size(), kTileSize, kMostTiles));
    }
    return tiles;
}

}  // namespace

Tiling buildTiles(const Scene& scene, float clearance, const Source& source) {
    requireAffordable(scene, source);
    const Job job = jobFor(scene, clearance, source);
    const std::vector<glm::ivec2> places = tilesWithFloor(job);
    Tiling tiling{.origin = job.solidsByTile.origin(), .tiles = std::vector<Tile>(places.size())};
    std::vector<std::vector<WallFoot>> walls(places.size());
    parallelFor(places.size(), 1,
                [&](std::size_t index) { tiling.tiles[index] = TileBuilder(job, places[index]).build(walls[index]); });

    std::erase_if(tiling.tiles, [](const Tile& tile) { return tile.polygonCount == 0; });
    for (const Scene::Edge& edge : scene.edges) tiling.walls.push_back({edge, edge.fromHeight, edge.toHeight});
    for (const auto& traced : walls) tiling.walls.insert(tiling.walls.end(), traced.begin(), traced.end());
    return tiling;
}

}  // namespace throng
