#include "throng/decide/flow_features.hpp"

namespace throng {
namespace {

using Cell = WaterMap::Cell;

// All of these are assumptions.
constexpr float kLeastDepth = 0.15f;  // m
constexpr float kLeastSpeed = 0.3f;   // m/s
constexpr float kLeastChange = 0.3f;  // m, of the surface either way or of the bed downwards,
constexpr float kWithin = 1;          // within this far along the current, m.
constexpr float kLeastGain = 0.15f;   // Of the speed, as a share.
// Water is upstream of a change if it gets there within both of these,
constexpr float kWarningSeconds = 8;
constexpr float kWarningDistance = 12;
constexpr float kWakeDistance = 3;  // and downstream for this far, m.

constexpr float kSameFloor = 1;  // m

std::pair<int, int> placeOf(glm::ivec2 square) {
    return {square.x, square.y};
}

/// Those in one square, of items that are sorted by their squares.
template <class Item>
std::span<const Item> stackAt(glm::ivec2 square, std::span<const Item> items) {
    const auto first =
        std::ranges::lower_bound(items, placeOf(square), {}, [](const Item& item) { return placeOf(item.square); });
    return {first, std::find_if(first, items.end(), [&](const Item& item) { return item.square != square; })};
}

/// Follows the current from cell to cell, or goes against it. It ends where the water is dry, slack or turns back.
class Streamline {
public:
    Streamline(const WaterMap& water, const Cell& start, float sign)
        : water_(water), cell_(&start), point_(water.centreOf(start)), sign_(sign) {}

    bool advance() {
        const Vec2 velocity = cell_->column.velocity;
        const float speed = glm::length(velocity);
        if (speed < kLeastSpeed) return false;
        point_ += velocity * (sign_ * water_.cellSize() / speed);
        const Cell* next = cellAt(point_);
        if (next == nullptr || glm::dot(Vec2(next->column.velocity), velocity) <= 0) return false;
        cell_ = next;
        distance_ += water_.cellSize();
        seconds_ += water_.cellSize() / speed;
        return true;
    }

    const Cell& cell() const { return *cell_; }
    float distance() const { return distance_; }
    float seconds() const { return seconds_; }

private:
    /// Of stacked cells, the one whose bed is nearest. Water may fall any height, but climbs no more than a stair does.
    const Cell* cellAt(Vec2 point) const {
        const Cell* nearest = nullptr;
        const auto rise = [&](const Cell& cell) { return cell.column.bed - cell_->column.bed; };
        for (const Cell& cell : stackAt(glm::floor(point / water_.cellSize()), water_.cells())) {
            if (sign_ * rise(cell) > kSameFloor) continue;
            if (nearest == nullptr || std::abs(rise(cell)) < std::abs(rise(*nearest))) nearest = &cell;
        }
        // What lies a storey below a pool, and hardly moves, is not where that pool flows.
        const bool unrelated = nearest != nullptr && std::abs(rise(*nearest)) > kSameFloor &&
                               glm::length(nearest->column.velocity) < kLeastSpeed;
        return unrelated ? nullptr : nearest;
    }

    const WaterMap& water_;
    const Cell* cell_;
    Vec2 point_;
    float sign_;
    float distance_ = 0;
    float seconds_ = 0;
};

bool isBrink(const WaterMap& water, const Cell& cell) {
    if (cell.column.depth < kLeastDepth) return false;
    for (Streamline line(water, cell, 1);
         line.distance() + water.cellSize() / 2 < std::max(kWithin, water.cellSize()) && line.advance();) {
        const WaterColumn& there = line.cell().column;
        const float least = kLeastChange * std::max(1.0f, line.distance() / kWithin);
        const float fall = cell.column.surface() - there.surface();
        // Water that falls gains speed, and water that rises loses it. A cell that is only partly wet shows neither.
        const float gain = std::log(glm::length(there.velocity) / glm::length(cell.column.velocity));
        const float sign = std::copysign(1.0f, fall);
        const float byContinuity = sign * std::log(cell.column.depth / there.depth);
        if (std::abs(fall) >= least && sign * gain >= std::max(kLeastGain, byContinuity / 2)) return true;
        if (cell.column.bed - there.bed >= least) return true;
    }
    return false;
}

/// By cell. One or two on their own are a splash.
std::vector<bool> findBrinks(const WaterMap& water) {
    constexpr int kFewest = 3;
    const std::span<const Cell> cells = water.cells();
    std::vector<bool> steep;
    for (const Cell& cell : cells) steep.push_back(isBrink(water, cell));
    std::vector<bool> brinks(cells.size());
    for (std::size_t index = 0; index < cells.size(); ++index) {
        int around = 0;
        for (int offset = 0; steep[index] && offset < 9; ++offset) {
            for (const Cell& other : stackAt(cells[index].square + glm::ivec2(offset / 3 - 1, offset % 3 - 1), cells)) {
                around += steep[&other - cells.data()] ? 1 : 0;
            }
        }
        brinks[index] = around >= kFewest;
    }
    return brinks;
}

DropWarning warningFor(const WaterMap& water, const Cell& cell, const std::vector<bool>& brinks) {
    const auto isAtBrink = [&](const Cell& any) { return brinks[&any - water.cells().data()]; };
    // Whoever is still on the level above can yet be kept from going over.
    for (Streamline line(water, cell, -1); line.distance() < kWakeDistance && line.advance();) {
        const bool fallen = std::abs(line.cell().column.surface() - cell.column.surface()) >= kLeastChange ||
                            line.cell().column.bed - cell.column.bed >= kLeastChange;
        if (fallen && isAtBrink(line.cell())) return {DropSide::Downstream};
    }
    Streamline line(water, cell, 1);
    while (!isAtBrink(line.cell())) {
        if (line.distance() > kWarningDistance || line.seconds() > kWarningSeconds || !line.advance()) return {};
    }
    return {DropSide::Upstream, line.seconds()};
}

}  // namespace

LevelChanges::LevelChanges(const WaterMap& water) : cellSize_(water.cellSize()) {
    const std::vector<bool> brinks = findBrinks(water);
    if (std::ranges::find(brinks, true) == brinks.end()) return;
    for (const Cell& cell : water.cells()) {
        const DropWarning warning = warningFor(water, cell, brinks);
        if (warning.side != DropSide::Clear) zone_.push_back({cell.square, cell.column.bed, warning});
    }
}

DropWarning LevelChanges::at(Vec3 floor) const {
    for (const Square& square : stackAt<Square>(glm::floor(Vec2(floor) / cellSize_), zone_)) {
        if (std::abs(square.bed - floor.z) < kSameFloor) return square.warning;
    }
    return {};
}

}  // namespace throng
