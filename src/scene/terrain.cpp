#include "terrain.hpp"

#include <map>
#include <utility>

#include "prism.hpp"
#include "throng/core/random.hpp"
#include "tiling.hpp"

namespace throng {
namespace {

using tiling::Shard;

/// Enough for feet to rest on the terrain and not on the floor under it, and too little to trip over, m.
constexpr float kSheetLift = 0.003f;
constexpr float kStonePitch = 1.0f / 3;  // m; a little more than a foot is long.
constexpr int kTrianglesPerStone = 6;
constexpr float kBlockPitch = 0.8f;    // m; a square of this side has one block,
constexpr float kBlockChance = 0.75f;  // or none.
constexpr int kTrianglesPerBlock = 10;
/// Rounding loses less than the rest of any shape that is wholly on the floor.
constexpr double kWholeShare = 0.99;

struct Finish {
    Surface surface;
    float friction;
    float height;
};

/// The defaults are assumptions.
Finish finishOf(const Terrain& terrain) {
    constexpr std::array<Finish, 3> kUsual = {{{Surface::Uneven, kFloorFriction, 0.2f},
                                               {Surface::Debris, kFloorFriction, 0.15f},
                                               {Surface::Slippery, 0.15f, 0}}};
    const Finish& usual = kUsual.at(static_cast<std::size_t>(terrain.kind));
    return {usual.surface, static_cast<float>(terrain.friction.value_or(usual.friction)),
            static_cast<float>(terrain.height.value_or(usual.height))};
}

Random randomAt(glm::ivec2 cell, std::uint64_t seed) {
    return Random({seed, static_cast<std::uint64_t>(cell.x), static_cast<std::uint64_t>(cell.y)});
}

/// The floor in one square of a grid.
struct Tile {
    std::vector<Shard> shards;
    double area = 0;
    const Triangle* floor = nullptr;  ///< One of those that the shards come from.

    Vec3 onFloor(Vec2 point) const {
        const auto& [a, b, c] = floor->corners;
        const Vec3 normal = glm::cross(b - a, c - a);
        return {point, a.z - glm::dot(Vec2(normal), point - Vec2(a)) / normal.z};
    }
};
using Tiles = std::map<std::pair<int, int>, Tile>;

Tiles tilesOf(std::span<const Triangle> floor, float pitch) {
    constexpr double kSliver = 1e-5;  // m²
    Tiles tiles;
    for (const Triangle& triangle : floor) {
        tiling::cut(triangle, pitch, [&](glm::ivec2 cell, const Shard& shard) {
            const double area = tiling::areaOf(shard);
            if (area < kSliver) return;
            Tile& tile = tiles[{cell.x, cell.y}];
            tile.shards.push_back(shard);
            tile.area += area;
            tile.floor = &triangle;
        });
    }
    return tiles;
}

void addSheet(const Shard& shard, Surface surface, std::vector<Triangle>& triangles) {
    constexpr Vec3 kLift(0, 0, kSheetLift);
    for (std::size_t index = 2; index < shard.size(); ++index) {
        triangles.push_back({{shard[0] + kLift, shard[index - 1] + kLift, shard[index] + kLift}, surface});
    }
}

using Edge = std::array<Vec3, 2>;

/// The upright face between the edges of two stones that meet. It looks towards the lower one.
void addLip(const Edge& own, const Edge& other, Surface surface, std::vector<Triangle>& triangles) {
    if (own[0] != other[0]) triangles.push_back({{own[0], other[0], other[1]}, surface});
    if (own[1] != other[1]) triangles.push_back({{own[0], other[1], own[1]}, surface});
}

/// Each tile is a stone of its own height. A corner rises only between four whole tiles, so the stones slope down to
/// the floor at every rim.
void addStones(const Tiles& tiles, const Finish& finish, std::uint64_t seed, std::vector<Triangle>& triangles) {
    const auto isWhole = [&](int x, int y) {
        const auto found = tiles.find({x, y});
        return found != tiles.end() && found->second.area > kWholeShare * kStonePitch * kStonePitch;
    };
    const auto cornerAt = [&](glm::ivec2 at, glm::ivec2 stone, const Tile& tile) {
        const bool inner =
            isWhole(at.x, at.y) && isWhole(at.x - 1, at.y) && isWhole(at.x, at.y - 1) && isWhole(at.x - 1, at.y - 1);
        const float height = inner ? finish.height * randomAt(stone, seed).uniform() : 0;
        return tile.onFloor(Vec2(at) * kStonePitch) + Vec3(0, 0, kSheetLift + height);
    };
    for (const auto& [place, tile] : tiles) {
        const glm::ivec2 cell(place.first, place.second);
        if (!isWhole(cell.x, cell.y)) {
            for (const Shard& shard : tile.shards) addSheet(shard, finish.surface, triangles);
            continue;
        }
        const glm::ivec2 east = cell + glm::ivec2(1, 0);
        const glm::ivec2 north = cell + glm::ivec2(0, 1);
        const std::array top = {cornerAt(cell, cell, tile), cornerAt(east, cell, tile), cornerAt(cell + 1, cell, tile),
                                cornerAt(north, cell, tile)};
        addQuad(top, finish.surface, triangles);
        addLip({top[1], top[2]}, {cornerAt(east, east, tile), cornerAt(cell + 1, east, tile)}, finish.surface,
               triangles);
        addLip({top[2], top[3]}, {cornerAt(cell + 1, north, tile), cornerAt(north, north, tile)}, finish.surface,
               triangles);
    }
}

/// A rectangle at any angle within the cell, anticlockwise.
Shard drawFootprint(glm::ivec2 cell, const Tile& tile, Random& random) {
    const Vec2 half{random.uniform(0.1f, 0.25f), random.uniform(0.07f, 0.15f)};
    const Vec2 along = directionOf(random.uniform(0, kPi));
    const float play = kBlockPitch / 2 - glm::length(half);
    const Vec2 centre =
        (Vec2(cell) + 0.5f) * kBlockPitch + Vec2{random.uniform(-play, play), random.uniform(-play, play)};
    Shard footprint;
    for (const Vec2 corner : {Vec2(-1, -1), Vec2(1, -1), Vec2(1, 1), Vec2(-1, 1)}) {
        footprint.push_back(tile.onFloor(centre + fromAxes(corner * half, along)));
    }
    return footprint;
}

bool liesOn(const Tile& tile, const Shard& footprint) {
    double covered = 0;
    for (Shard shard : tile.shards) {
        Vec2 from = footprint.back();
        for (const Vec2 to : footprint) {
            shard = tiling::leftPart(shard, from, to - from);
            from = to;
        }
        covered += tiling::areaOf(shard);
    }
    return covered > kWholeShare * tiling::areaOf(footprint);
}

void addBlocks(const Tiles& tiles, const Finish& finish, std::uint64_t seed, std::vector<Triangle>& triangles) {
    constexpr float kLowestShare = 0.3f;
    for (const auto& [place, tile] : tiles) {
        const glm::ivec2 cell(place.first, place.second);
        Random random = randomAt(cell, seed);
        const Shard base = drawFootprint(cell, tile, random);
        if (!random.chance(kBlockChance) || !liesOn(tile, base)) continue;
        const Vec3 up(0, 0, finish.height * random.uniform(kLowestShare, 1));
        Vec3 from = base.back();
        for (const Vec3 to : base) {
            addQuad({from, to, to + up, from + up}, finish.surface, triangles);
            from = to;
        }
        addQuad({base[0] + up, base[1] + up, base[2] + up, base[3] + up}, finish.surface, triangles);
    }
}

}  // namespace

double estimateTriangles(const Terrain& terrain, std::span<const Triangle> floor) {
    double area = 0;
    for (const Triangle& triangle : floor) area += tiling::areaOf({triangle.corners.begin(), triangle.corners.end()});
    const double perArea = terrain.kind == TerrainKind::Debris
                               ? kTrianglesPerBlock * kBlockChance / (kBlockPitch * kBlockPitch)
                               : kTrianglesPerStone / (kStonePitch * kStonePitch);
    return static_cast<double>(floor.size()) + (finishOf(terrain).height > 0 ? area * perArea : 0);
}

std::vector<Triangle> terrainOn(std::span<const Triangle> floor, const Terrain& terrain, std::uint64_t seed) {
    const Finish finish = finishOf(terrain);
    const bool debris = terrain.kind == TerrainKind::Debris;
    std::vector<Triangle> triangles;
    if (finish.height > 0 && debris) addBlocks(tilesOf(floor, kBlockPitch), finish, seed, triangles);
    if (finish.height > 0 && !debris) addStones(tilesOf(floor, kStonePitch), finish, seed, triangles);
    // Between the blocks, a sheet that looks like the floor carries their friction and marks their area.
    if (debris || finish.height == 0) {
        for (const Triangle& triangle : floor) {
            addSheet({triangle.corners.begin(), triangle.corners.end()}, debris ? Surface::Floor : finish.surface,
                     triangles);
        }
    }
    for (Triangle& triangle : triangles) triangle.friction = finish.friction;
    return triangles;
}

}  // namespace throng
