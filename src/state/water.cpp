#include "throng/state/water.hpp"

#include <tuple>

namespace throng {

WaterMap::WaterMap(float cellSize, std::vector<Cell> cells) : cellSize_(cellSize), cells_(std::move(cells)) {
    std::ranges::sort(cells_, {},
                      [](const Cell& cell) { return std::tuple(cell.square.x, cell.square.y, cell.column.bed); });
}

WaterColumn WaterMap::at(Vec3 floor) const {
    constexpr float kSameFloor = 1;  // m; a cell's centre may be some steps above or below the point.
    const glm::ivec2 square(glm::floor(Vec2(floor) / cellSize_));
    const auto keyOf = [](const Cell& cell) { return std::pair(cell.square.x, cell.square.y); };
    auto cell = std::ranges::lower_bound(cells_, std::pair(square.x, square.y), {}, keyOf);
    for (; cell != cells_.end() && cell->square == square; ++cell) {
        if (std::abs(cell->column.bed - floor.z) < kSameFloor) return cell->column;
    }
    return {.bed = floor.z};
}

}  // namespace throng
