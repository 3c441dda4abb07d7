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

    explicit NeighbourGrid(float cellSize) : cellsPerMetre_(1 / cellSize) {}

    void rebuild(std::span<const Entry> entries);
    /// Each point's id is its index.
    void rebuild(std::span<const Vec3> points);

    /// Calls `visit(entries)` for runs of entries that include, once each, all within `radius`. The order depends only
    /// on the entries.
    template <class Visit>
    void forEachRun(Vec2 centre, float radius, const Visit& visit) const {
        const glm::ivec2 first = cellOf(centre - radius);
        const glm::ivec2 last = glm::min(cellOf(centre + radius), first + (side_ - 1));
        const int from = first.x & (side_ - 1);
        const int to = from + last.x - first.x + 1;
        for (int y = first.y; y <= last.y; ++y) {
            const std::uint32_t* row = &starts_[bucketOf({0, y})];
            visit(std::span(sorted_.data() + row[from], sorted_.data() + row[std::min(to, side_)]));
            if (to > side_) visit(std::span(sorted_.data() + row[0], sorted_.data() + row[to - side_]));
        }
    }

    /// Calls `visit(entry)` once for each entry within `radius`.
    template <class Visit>
    void forEachNear(Vec2 centre, float radius, const Visit& visit) const {
        forEachRun(centre, radius, [&](std::span<const Entry> entries) {
            for (const Entry& entry : entries) {
                const Vec2 offset = Vec2(entry.position) - centre;
                if (glm::dot(offset, offset) <= radius * radius) visit(entry);
            }
        });
    }

private:
    template <class EntryAt>
    void sort(std::size_t count, const EntryAt& entryAt);

    /// The shift makes truncation round down, which is much quicker than floor() on the oldest processors.
    glm::ivec2 cellOf(Vec2 point) const { return {point * cellsPerMetre_ + 32768.0f}; }
    std::uint32_t bucketOf(glm::ivec2 cell) const { return (cell.y & (side_ - 1)) * side_ + (cell.x & (side_ - 1)); }

    float cellsPerMetre_;
    int side_ = 1;  ///< A power of two.
    std::vector<std::uint32_t> starts_{0, 0};
    std::vector<std::uint32_t> buckets_;
    std::vector<Entry> sorted_;
};

}  // namespace throng
