#include "density_field.hpp"

#include "throng/results/plan_sheet.hpp"

namespace throng {
namespace {

constexpr int kMostCellsAcross = 1024;
constexpr float kFarthest = 1e6f;  // m

std::vector<FloorOutline> floorsOf(const Storeys& storeys) {
    std::vector<FloorOutline> floors(storeys.count());
    for (int storey = 0; storey < storeys.count(); ++storey) floors[storey].z = storeys.level(storey);
    return floors;
}

}  // namespace

DensityField::DensityField(const Stage& stage, const Storeys& storeys)
    : floors_(floorsOf(storeys)), watch_(stage, floors_), grids_(floors_.size()) {}

const std::vector<DensityGrid>& DensityField::measure(const Frame& frame) {
    for (Tile* tile : used_) {
        tile->used = false;
        tile->counts.fill(0);
    }
    used_.clear();
    const auto span = static_cast<int>(kDensityWindow / watch_.cellSize());
    for (const PersonFrame& person : frame.people) {
        if (person.status == Status::Out || person.status == Status::Safe) continue;
        if (!(glm::length(person.position) < kFarthest)) continue;
        count(static_cast<int>(floorAt(person.position.z, floors_)),
              glm::floor((Vec2(person.position) - kDensityWindow / 2) / watch_.cellSize() + 0.5f), span);
    }
    for (int storey = 0; storey < std::ssize(grids_); ++storey) layOut(storey);
    return grids_;
}

/// Adds someone to the square of `span` cells from `first` on.
void DensityField::count(int storey, glm::ivec2 first, int span) {
    constexpr std::uint64_t kMask = (1 << 24) - 1;
    const glm::ivec2 last = first + span - 1;
    for (int row = first.y >> kTileBits; row <= last.y >> kTileBits; ++row) {
        for (int column = first.x >> kTileBits; column <= last.x >> kTileBits; ++column) {
            Tile& tile = tiles_[std::uint64_t(storey) << 48 | (row & kMask) << 24 | (column & kMask)];
            if (!tile.used) {
                tile.used = true;
                tile.storey = storey;
                tile.corner = glm::ivec2(column, row) * kTileSide;
                used_.push_back(&tile);
            }
            const glm::ivec2 low = glm::max(first - tile.corner, 0);
            const glm::ivec2 high = glm::min(last - tile.corner, kTileSide - 1);
            for (int y = low.y; y <= high.y; ++y) {
                for (int x = low.x; x <= high.x; ++x) ++tile.counts[y * kTileSide + x];
            }
        }
    }
}

void DensityField::layOut(int storey) {
    glm::ivec2 low(std::numeric_limits<int>::max());
    glm::ivec2 high(std::numeric_limits<int>::min());
    for (const Tile* tile : used_) {
        if (tile->storey != storey) continue;
        low = glm::min(low, tile->corner);
        high = glm::max(high, tile->corner + kTileSide);
    }
    DensityGrid& grid = grids_[storey];
    grid.densities.clear();
    if (low.x > high.x) return;
    int merging = 0;  // A cell is 2 to this power of the report's across.
    while (std::max(high.x - low.x, high.y - low.y) >> merging > kMostCellsAcross) ++merging;
    const glm::ivec2 first = (low >> merging) - 1;
    grid.cellSize = watch_.cellSize() * static_cast<float>(1 << merging);
    grid.origin = Vec2(first) * grid.cellSize;
    grid.size = (high >> merging) + 2 - first;
    grid.densities.resize(grid.size.x * grid.size.y);
    for (Tile* tile : used_) {
        for (int index = 0; tile->storey == storey && index < kTileSide * kTileSide; ++index) {
            if (tile->counts[index] == 0) continue;
            const glm::ivec2 square = tile->corner + glm::ivec2(index % kTileSide, index / kTileSide);
            if (tile->areas[index] == 0) tile->areas[index] = watch_.areaAround(storey, square);
            const glm::ivec2 cell = (square >> merging) - first;
            float& density = grid.densities[cell.y * grid.size.x + cell.x];
            density = std::max(density, tile->counts[index] / tile->areas[index]);
        }
    }
}

}  // namespace throng
