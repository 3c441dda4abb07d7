#include "floor_index.hpp"

namespace throng {
namespace {

constexpr float kCellSize = 1;
constexpr float kMargin = 0.001f;
constexpr float kSeam = 1e-4f;  // Of a triangle's size; closes the cracks that rounding leaves between neighbours.

}  // namespace

FloorIndex::FloorIndex(const Scene& scene) : grid_(scene.bounds, kCellSize, kMargin) {
    for (const Triangle& triangle : scene.triangles) {
        if (triangle.surface != Surface::Floor || areaOf(triangle.corners) == 0) continue;
        facets_.push_back(triangle.corners);
        grid_.add(triangle.corners);
    }
    grid_.finish();
}

std::optional<float> FloorIndex::heightNear(Vec3 point, float reach) const {
    std::optional<float> nearest;
    float leastGap = reach;
    for (const std::uint32_t index : grid_.at(point)) {
        const Facet& facet = facets_[index];
        const Vec3 gaps = Vec3(facet[0].z, facet[1].z, facet[2].z) - point.z;
        if (leastOf(gaps) >= leastGap || leastOf(-gaps) >= leastGap) continue;
        const Vec3 weights = weightsOf(facet, point);
        const float height = heightOf(facet, weights);
        if (leastOf(weights) < -kSeam || std::abs(height - point.z) >= leastGap) continue;
        leastGap = std::abs(height - point.z);
        nearest = height;
    }
    return nearest;
}

std::vector<Facet> FloorIndex::inBox(Vec2 min, Vec2 max) const {
    std::vector<Facet> found;
    for (const std::uint32_t index : grid_.inBox(min, max)) found.push_back(facets_[index]);
    return found;
}

float nearestHeight(std::span<const Scene::Level> levels, float z) {
    const auto nearer = [&](const Scene::Level& a, const Scene::Level& b) {
        return std::abs(a.z - z) < std::abs(b.z - z);
    };
    return levels.empty() ? 0 : std::min_element(levels.begin(), levels.end(), nearer)->z;
}

}  // namespace throng
