#include "water_level.hpp"

namespace throng {
namespace {

constexpr float kLeastRadius = 0.5f;  // m; wider than the hole that a body makes.
constexpr std::size_t kParticlesPerSpray = 200;
constexpr float kFarthest = 1e4f;  // m

}  // namespace

NeighbourGrid gridOf(const WaterFrame& water, float cellSize) {
    std::vector<Vec3> points;
    points.reserve(water.particles.size());
    for (const WaterParticle& particle : water.particles) {
        if (glm::length(particle.position) < kFarthest) points.push_back(particle.position);
    }
    NeighbourGrid grid(cellSize);
    grid.rebuild(points);
    return grid;
}

WaterLevel::WaterLevel(const WaterFrame& water)
    : spacing_(water.spacing), radius_(std::max(kLeastRadius, 2.5f * spacing_)), grid_(gridOf(water, radius_)) {}

float WaterLevel::over(Vec3 floor) const {
    std::vector<Vec2> column;  // Heights over the floor, and weights.
    grid_.forEachNear(floor, radius_, [&](const NeighbourGrid::Entry& entry) {
        const Vec3 offset = entry.position - floor;
        if (offset.z > 0) column.emplace_back(offset.z, 1 - glm::length(Vec2(offset)) / radius_);
    });
    std::ranges::sort(column, {}, [](Vec2 particle) { return particle.x; });
    // Twice the mean height is steadier than the highest particle. What lies beyond a gap is another floor's.
    Vec2 sum(0);
    float reached = 0;
    for (const Vec2 particle : column) {
        if (particle.x > reached + 3 * spacing_) break;
        reached = particle.x;
        sum += particle.y * Vec2(particle.x, 1);
    }
    return floor.z + (sum.y > 0 ? 2 * sum.x / sum.y : 0);
}

std::optional<float> topOf(const WaterFrame& water) {
    std::vector<float> heights;
    heights.reserve(water.particles.size());
    for (const WaterParticle& particle : water.particles) {
        if (std::isfinite(particle.position.z)) heights.push_back(particle.position.z);
    }
    if (heights.empty()) return std::nullopt;
    const auto top = heights.end() - 1 - static_cast<std::ptrdiff_t>(heights.size() / kParticlesPerSpray);
    std::ranges::nth_element(heights, top);
    return *top + water.spacing / 2;
}

}  // namespace throng
