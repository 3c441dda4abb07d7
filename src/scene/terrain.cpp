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
constexpr float kBumpSpacing = 0.5f;    // m between random heights,
constexpr float kBumpPitch = 1.0f / 3;  // and between the corners of the triangles that follow them.
constexpr float kBlockPitch = 0.8f;     // m; a square of this side has one block,
constexpr float kBlockChance = 0.75f;   // or none.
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

/// From 0 to 1, and smooth between the random heights.
float bumpAt(Vec2 point, std::uint64_t seed) {
    const Vec2 place = point / kBumpSpacing;
    const glm::ivec2 cell(glm::floor(place));
    const Vec2 share = glm::smoothstep(0.0f, 1.0f, place - Vec2(cell));
    const auto at = [&](int x, int y) { return randomAt(cell + glm::ivec2(x, y), seed).uniform(); };
    return glm::mix(glm::mix(at(0, 0), at(1, 0), share.x), glm::mix(at(0, 1), at(1, 1), share.x), share.y);
}

/// A corner rises only between four whole tiles, so the bumps fall to the floor at every rim.
void addBumps(const Tiles& tiles, const Finish& finish, std::uint64_t seed, std::vector<Triangle>& triangles) {
    const auto isWhole = [&](int x, int y) {
        const auto found = tiles.find({x, y});
        return found != tiles.end() && found->second.area > kWholeShare * kBumpPitch * kBumpPitch;
    };
    const auto cornerAt = [&](int x, int y, const Tile& tile) {
        const Vec2 point = Vec2(x, y) * kBumpPitch;
        const bool inner = isWhole(x, y) && isWhole(x - 1, y) && isWhole(x, y - 1) && isWhole(x - 1, y - 1);
        return tile.onFloor(point) + Vec3(0, 0, kSheetLift + (inner ? finish.height * bumpAt(point, seed) : 0));
    };
    for (const auto& [cell, tile] : tiles) {
        const auto [x, y] = cell;
        if (isWhole(x, y)) {
            addQuad({cornerAt(x, y, tile), cornerAt(x + 1, y, tile), cornerAt(x + 1, y + 1, tile),
                     cornerAt(x, y + 1, tile)},
                    finish.surface, triangles);
        } else {
            for (const Shard& shard : tile.shards) addSheet(shard, finish.surface, triangles);
        }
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
                               : 2 / (kBumpPitch * kBumpPitch);
    return static_cast<double>(floor.size()) + (finishOf(terrain).height > 0 ? area * perArea : 0);
}

std::vector<Triangle> terrainOn(std::span<const Triangle> floor, const Terrain& terrain, std::uint64_t seed) {
    const Finish finish = finishOf(terrain);
    const bool debris = terrain.kind == TerrainKind::Debris;
    std::vector<Triangle> triangles;
    if (finish.height > 0 && debris) addBlocks(tilesOf(floor, kBlockPitch), finish, seed, triangles);
    if (finish.height > 0 && !debris) addBumps(tilesOf(floor, kBumpPitch), finish, seed, triangles);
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
