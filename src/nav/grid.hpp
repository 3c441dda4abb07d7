#pragma once

#include <array>
#include <cstdint>
#include <glm/ext/vector_int2.hpp>
#include <span>
#include <vector>

#include "throng/core/geometry.hpp"

namespace throng {

/// Square cells seen from above, each listing in ascending order the convex shapes that come near it.
class Grid {
public:
    Grid() = default;
    /// A shape is listed in every cell within `margin` of it.
    Grid(const Box& bounds, float cellSize, float margin);

    /// Shapes are numbered as they are added. Call finish() after the last.
    void add(std::span<const Vec2> corners);
    void add(const std::array<Vec3, 3>& corners);
    void finish();

    std::span<const std::uint32_t> at(Vec2 point) const { return in(cellOf(point)); }
    std::span<const std::uint32_t> in(glm::ivec2 cell) const {
        const std::size_t index = cell.y * size_.x + cell.x;
        return {shapes_.data() + starts_[index], shapes_.data() + starts_[index + 1]};
    }
    /// Each shape once.
    std::vector<std::uint32_t> inBox(Vec2 min, Vec2 max) const;

    Vec2 origin() const { return origin_; }
    glm::ivec2 size() const { return size_; }

private:
    glm::ivec2 cellOf(Vec2 point) const {
        // In this order, min and max also turn a NaN into the first cell.
        const Vec2 cell = (point - origin_) / cellSize_;
        return {std::min(std::max(0.0f, cell.x), size_.x - 1.0f), std::min(std::max(0.0f, cell.y), size_.y - 1.0f)};
    }

    Vec2 origin_{0};
    glm::ivec2 size_{0};
    float cellSize_ = 1;
    float margin_ = 0;
    std::uint32_t added_ = 0;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> pending_;  ///< Cell and shape.
    std::vector<std::uint32_t> starts_;
    std::vector<std::uint32_t> shapes_;
};

}  // namespace throng
