#pragma once

#include "throng/scene/scene.hpp"
#include "wall_index.hpp"

namespace throng {

constexpr float kVoxel = 0.05f;  ///< A cell's width and height, m.
constexpr int kTileCells = 96;
constexpr float kTileSize = kTileCells * kVoxel;

/// One square of the navmesh, all floors together.
struct Tile {
    std::vector<unsigned char> bytes;  ///< In Detour's format.
    int polygonCount = 0;
};

struct Tiling {
    Vec2 origin{0};  ///< The corner of tile (0, 0).
    std::vector<Tile> tiles;
    std::vector<WallFoot> walls;
};

/// Recast and Detour have Y up. Swapping is its own inverse.
inline Vec3 swapYz(Vec3 point) {
    return {point.x, point.z, point.y};
}

/// Voxelises the scene with Recast. Tiles with nowhere to stand are left out. Throws InputError.
Tiling buildTiles(const Scene& scene, float clearance, const Source& source);

}  // namespace throng
