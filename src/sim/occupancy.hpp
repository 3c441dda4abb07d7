#pragma once

#include <cstdint>
#include <unordered_map>

#include "throng/core/geometry.hpp"

namespace throng {

/// The places taken so far, each by a body of its own radius.
class Occupancy {
public:
    void add(Vec3 point, float radius) {
        cells_.emplace(keyOf(cellOf(point)), Body{point, radius});
        widest_ = std::max(widest_, radius);
    }

    void remove(Vec3 point) {
        const auto [first, last] = cells_.equal_range(keyOf(cellOf(point)));
        cells_.erase(std::find_if(first, last, [&](const auto& entry) { return entry.second.point == point; }));
    }

    bool isFree(Vec3 point, float radius) const {
        const auto touches = [&](const auto& entry) {
            return glm::distance(entry.second.point, point) < radius + entry.second.radius;
        };
        const glm::ivec3 low = cellOf(point - (radius + widest_));
        const glm::ivec3 high = cellOf(point + (radius + widest_));
        for (int z = low.z; z <= high.z; ++z) {
            for (int y = low.y; y <= high.y; ++y) {
                for (int x = low.x; x <= high.x; ++x) {
                    const auto [first, last] = cells_.equal_range(keyOf({x, y, z}));
                    if (std::any_of(first, last, touches)) return false;
                }
            }
        }
        return true;
    }

private:
    struct Body {
        Vec3 point;
        float radius;
    };

    static constexpr float kCellWidth = 0.7f;
    static constexpr float kCellHeight = 3;

    /// Rounding, and not flooring, puts the ground floor in the middle of a cell.
    static glm::ivec3 cellOf(Vec3 point) {
        return {glm::floor(point / Vec3(kCellWidth, kCellWidth, kCellHeight) + 0.5f)};
    }
    static std::int64_t keyOf(glm::ivec3 cell) { return cell.x + (cell.y + cell.z * kKeySpan) * kKeySpan; }
    static constexpr std::int64_t kKeySpan = std::int64_t{1} << 22;

    std::unordered_multimap<std::int64_t, Body> cells_;
    float widest_ = 0;
};

}  // namespace throng
