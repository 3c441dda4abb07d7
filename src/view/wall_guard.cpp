#include "wall_guard.hpp"

#include "cutaway.hpp"
#include "throng/core/neighbour_grid.hpp"
#include "water_level.hpp"

namespace throng {
namespace {

// In spacings.
constexpr float kMostBulge = 2;  // From the skin to the nearest particle.
constexpr float kGap = 0.02f;    // Left before a wall, which may have no thickness to hide the skin in.

std::optional<Vec3> nearestTo(Vec3 point, const NeighbourGrid& particles, float reach) {
    std::optional<Vec3> nearest;
    float least = reach * reach;
    particles.forEachRun(point, reach, [&](std::span<const NeighbourGrid::Entry> entries) {
        for (const NeighbourGrid::Entry& entry : entries) {
            const float squared = glm::dot(entry.position - point, entry.position - point);
            if (squared >= least) continue;
            least = squared;
            nearest = entry.position;
        }
    });
    return nearest;
}

}  // namespace

WallGuard::WallGuard(std::span<const Triangle> triangles, float spacing) : spacing_(spacing) {
    constexpr float kMostCellsAcross = 500;
    constexpr float kUpright = 0.2f;  // A normal's z.
    const Box scene = boundsOf(triangles);
    const float bulge = kMostBulge * spacing;
    cellSize_ = std::max(bulge, glm::distance(scene.min, scene.max) / kMostCellsAcross);
    for (const Triangle& triangle : triangles) {
        const std::optional<Facet> wall = Facet::of(triangle.corners);
        if (!wall || std::abs(wall->normal.z) > kUpright) continue;
        const Box& box = wall->bounds;
        const float reach = bulge + cellSize_ + std::abs(wall->normal.z) * (box.max.z - box.min.z);
        const glm::ivec2 first = glm::floor((Vec2(box.min) - bulge) / cellSize_);
        const glm::ivec2 last = glm::floor((Vec2(box.max) + bulge) / cellSize_);
        for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
                const Vec3 centre((Vec2(x, y) + 0.5f) * cellSize_, triangle.corners[0].z);
                if (std::abs(wall->heightOf(centre)) > reach) continue;
                near_[keyOf(centre)].push_back(walls_.size());
            }
        }
        walls_.push_back(*wall);
    }
}

std::int64_t WallGuard::keyOf(Vec2 point) const {
    const glm::ivec2 cell = glm::floor(point / cellSize_);
    return (std::int64_t{cell.y} << 32U) + cell.x;
}

void WallGuard::confine(const WaterFrame& water, WaterMesh& mesh) const {
    const NeighbourGrid particles = gridOf(water, kMostBulge * spacing_);
    for (WaterMesh::Vertex& vertex : mesh.vertices) {
        const auto near = near_.find(keyOf(vertex.position));
        if (near == near_.end()) continue;
        const std::optional<Vec3> particle = nearestTo(vertex.position, particles, kMostBulge * spacing_);
        if (!particle) continue;
        for (const std::size_t index : near->second) {
            const Facet& wall = walls_[index];
            // Level with the particle, since the skin's underside lies below the foot of the wall.
            const Vec3 way(Vec2(vertex.position - *particle), 0);
            const std::optional<float> share = wall.crossing(*particle, *particle + way);
            if (!share) continue;
            const float beyond = (1 - *share) * glm::dot(way, wall.normal);
            vertex.position -= wall.normal * (beyond + std::copysign(kGap * spacing_, beyond));
        }
    }
}

}  // namespace throng
