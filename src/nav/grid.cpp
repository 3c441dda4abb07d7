#include "grid.hpp"

namespace throng {
namespace {

/// The least and the greatest x of a convex shape between two values of y.
std::pair<float, float> spanBetween(std::span<const Vec2> corners, float low, float high) {
    float least = kInfinity;
    float most = -kInfinity;
    Vec2 from = corners.back();
    for (const Vec2 to : corners) {
        if (std::max(from.y, to.y) >= low && std::min(from.y, to.y) <= high) {
            for (const Vec2 end : {from, to}) {
                const float y = std::clamp(end.y, low, high);
                const float x = y == end.y ? end.x : from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y);
                least = std::min(least, x);
                most = std::max(most, x);
            }
        }
        from = to;
    }
    return {least, most};
}

}  // namespace

Grid::Grid(const Box& bounds, float cellSize, float margin)
    : origin_(bounds.min),
      size_(Vec2(bounds.max - bounds.min) / cellSize + 1.0f),
      cellSize_(cellSize),
      margin_(margin) {}

void Grid::add(std::span<const Vec2> corners) {
    const auto [lowest, highest] =
        std::minmax_element(corners.begin(), corners.end(), [](Vec2 a, Vec2 b) { return a.y < b.y; });
    const int lastRow = cellOf(*highest + margin_).y;
    for (int row = cellOf(*lowest - margin_).y; row <= lastRow; ++row) {
        const float y = origin_.y + row * cellSize_;
        const auto [least, most] = spanBetween(corners, y - margin_, y + cellSize_ + margin_);
        if (least > most) continue;
        const int lastColumn = cellOf({most + margin_, y}).x;
        for (int column = cellOf({least - margin_, y}).x; column <= lastColumn; ++column) {
            pending_.emplace_back(row * size_.x + column, added_);
        }
    }
    ++added_;
}

void Grid::add(const std::array<Vec3, 3>& corners) {
    add(std::array<Vec2, 3>{corners[0], corners[1], corners[2]});
}

void Grid::finish() {
    starts_.assign(size_.x * size_.y + 2, 0);
    for (const auto& [cell, shape] : pending_) ++starts_[cell + 2];
    for (std::size_t index = 1; index < starts_.size(); ++index) starts_[index] += starts_[index - 1];
    shapes_.resize(pending_.size());
    for (const auto& [cell, shape] : pending_) shapes_[starts_[cell + 1]++] = shape;
    pending_ = decltype(pending_)();
}

std::vector<std::uint32_t> Grid::inBox(Vec2 min, Vec2 max) const {
    std::vector<std::uint32_t> found;
    const glm::ivec2 first = cellOf(min);
    const glm::ivec2 last = cellOf(max);
    for (int row = first.y; row <= last.y; ++row) {
        for (int column = first.x; column <= last.x; ++column) {
            const auto shapes = in({column, row});
            found.insert(found.end(), shapes.begin(), shapes.end());
        }
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

}  // namespace throng
