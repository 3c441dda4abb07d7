#include "throng/scene/ground.hpp"

#include <fmt/core.h>

#include "terrain.hpp"
#include "tiling.hpp"

namespace throng {
namespace {

constexpr int kMostTerrainTriangles = 500'000;
/// Terrain that is further above or below a floor lies on another, m.
constexpr float kOwnFloorReach = 1;

std::int64_t keyOfSquare(glm::ivec2 cell) {
    return cell.x + cell.y * (std::int64_t{1} << 32);
}

bool liesOnFloorAt(const Triangle& triangle, float height) {
    return std::abs(triangle.corners[0].z - height) < kOwnFloorReach;
}

}  // namespace

void Ground::lay(const Terrain& terrain, std::span<const Triangle> floor, std::uint64_t seed) {
    const double total = static_cast<double>(triangles_.size()) + estimateTriangles(terrain, floor);
    if (total > kMostTerrainTriangles) {
        throw InputError(terrain.area.source,
                         fmt::format("too much terrain: it would take about {:.0f} triangles in all, and the limit is "
                                     "{}; cover less floor with stones and debris",
                                     total, kMostTerrainTriangles));
    }
    for (const Triangle& triangle : terrainOn(floor, terrain, seed)) {
        const auto index = static_cast<std::uint32_t>(triangles_.size());
        triangles_.push_back(triangle);
        tiling::cut(triangle, 1,
                    [&](glm::ivec2 cell, const tiling::Shard&) { cells_[keyOfSquare(cell)].push_back(index); });
    }
}

bool Ground::isBadAt(Vec3 floor) const {
    const auto cell = cells_.find(keyOfSquare(glm::floor(Vec2(floor))));
    return cell != cells_.end() && std::ranges::any_of(cell->second, [&](std::uint32_t index) {
               return liesOnFloorAt(triangles_[index], floor.z);
           });
}

Relief Ground::reliefAround(Vec3 floor, float reach) const {
    const Vec2 min = Vec2(floor) - reach;
    const Vec2 max = Vec2(floor) + reach;
    const glm::ivec2 first(glm::floor(min));
    const glm::ivec2 last(glm::floor(max));
    Box bounds;
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) {
            const auto cell = cells_.find(keyOfSquare({x, y}));
            if (cell == cells_.end()) continue;
            for (const std::uint32_t index : cell->second) {
                const auto& corners = triangles_[index].corners;
                if (!liesOnFloorAt(triangles_[index], floor.z)) continue;
                for (const Vec3 corner : tiling::partWithin({corners.begin(), corners.end()}, min, max))
                    bounds.include(corner);
            }
        }
    }
    if (bounds.min.z > bounds.max.z) return {};
    return {bounds.min.z - floor.z, bounds.max.z - floor.z};
}

}  // namespace throng
