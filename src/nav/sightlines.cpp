#include "throng/nav/sightlines.hpp"

#include "grid.hpp"

namespace throng {
namespace {

constexpr float kCellSize = 2;  // m
/// A ray looks up a cell this often, so each cell lists what lies within half of that, m.
constexpr float kStride = 1;

/// An edge counts as a hit, so that no ray slips between the two halves of a wall.
bool blocks(const Triangle& triangle, Vec3 from, Vec3 to) {
    const glm::dvec3 ray = to - from;
    const glm::dvec3 a = triangle.corners[0] - from;
    const glm::dvec3 b = triangle.corners[1] - from;
    const glm::dvec3 c = triangle.corners[2] - from;
    const glm::dvec3 normal = glm::cross(b - a, c - a);
    if (glm::dot(normal, a) * glm::dot(normal, a - ray) >= 0) return false;
    const auto [least, most] = std::minmax(
        {glm::dot(ray, glm::cross(a, b)), glm::dot(ray, glm::cross(b, c)), glm::dot(ray, glm::cross(c, a))});
    return least >= 0 || most <= 0;
}

Grid gridOf(const Scene& scene) {
    Grid grid(scene.bounds, kCellSize, kStride / 2);
    for (const Triangle& triangle : scene.triangles) grid.add(triangle.corners);
    grid.finish();
    return grid;
}

}  // namespace

struct Sightlines::Data {
    std::span<const Triangle> triangles;
    Grid grid;
};

Sightlines::Sightlines(const Scene& scene) : data_(std::make_shared<Data>(Data{scene.triangles, gridOf(scene)})) {}

bool Sightlines::isClear(Vec3 from, Vec3 to) const {
    const int strides = 1 + static_cast<int>(glm::distance(Vec2(from), Vec2(to)) / kStride);
    std::span<const std::uint32_t> last;
    for (int stride = 0; stride <= strides; ++stride) {
        const auto near = data_->grid.at(glm::mix(from, to, static_cast<float>(stride) / static_cast<float>(strides)));
        if (near.data() == last.data() && near.size() == last.size()) continue;
        if (std::ranges::any_of(near, [&](std::uint32_t index) { return blocks(data_->triangles[index], from, to); }))
            return false;
        last = near;
    }
    return true;
}

}  // namespace throng
