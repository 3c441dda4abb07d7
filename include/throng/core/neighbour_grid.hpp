#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "throng/core/geometry.hpp"

namespace throng {

/// Finds the points near a place, seen from above. The grid wraps round like a torus, so its size follows the number of
/// points and not the size of the site.
class NeighbourGrid {
public:
    struct Entry {
        Vec3 position;
        std::uint32_t id;
    };

    explicit NeighbourGrid(float cellSize) : cellSize_(cellSize) {}

    void rebuild(std::span<const Entry> entries);

    /// Calls `visit(entry)` once for each entry within `radius`, in an order that depends only on the entries.
    template <class Visit>
    void forEachNear(Vec2 centre, float radius, const Visit& visit) const {
        const glm::ivec2 first = cellOf(centre - radius);
        const glm::ivec2 last = glm::min(cellOf(centre + radius), first + (side_ - 1));
        for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
                const std::size_t bucket = bucketOf({x, y});
                for (std::uint32_t index = starts_[bucket]; index < starts_[bucket + 1]; ++index) {
                    const Vec2 offset = Vec2(sorted_[index].position) - centre;
                    if (glm::dot(offset, offset) <= radius * radius) visit(sorted_[index]);
                }
            }
        }
    }

private:
    glm::ivec2 cellOf(Vec2 point) const { return {glm::floor(point / cellSize_)}; }
    std::size_t bucketOf(glm::ivec2 cell) const { return (cell.y & (side_ - 1)) * side_ + (cell.x & (side_ - 1)); }

    float cellSize_;
    int side_ = 1;  ///< A power of two.
    std::vector<std::uint32_t> starts_{0, 0};
    std::vector<Entry> sorted_;
};

}  // namespace throng
