#include "flood_peaks.hpp"

#include <array>
#include <tuple>

namespace throng {
namespace {

/// Thinner water is left out, m, or stray drops would score H5.
constexpr float kFilm = 0.02f;
/// So is a lone particle, which fills a cell to an eighth of its width.
constexpr float kFilmPerCellSize = 0.15f;
constexpr float kSameFloor = 0.05f;  // m

auto orderOf(const FloodPeak& peak) {
    return std::tuple(peak.square.x, peak.square.y, peak.bed);
}

}  // namespace

int hazardClassOf(float depth, float speed) {
    struct Limits {
        float product;
        float depth;
        float speed;
    };
    constexpr std::array<Limits, 5> kLimits = {
        {{0.3f, 0.3f, 2}, {0.6f, 0.5f, 2}, {0.6f, 1.2f, 2}, {1, 2, 2}, {4, 4, 4}}};
    const auto hold = [&](const Limits& most) {
        return depth * speed <= most.product && depth <= most.depth && speed <= most.speed;
    };
    return 1 + static_cast<int>(std::ranges::find_if(kLimits, hold) - kLimits.begin());
}

void FloodPeaks::add(double time, const WaterMap& map) {
    cellSize_ = map.cellSize();
    const float film = std::max(kFilm, kFilmPerCellSize * cellSize_);
    const std::size_t known = peaks_.size();
    std::size_t next = 0;
    for (const auto& [square, column] : map.cells()) {
        if (!(column.depth > film)) continue;
        const int hazard = hazardClassOf(column.depth, glm::length(Vec2(column.velocity)));
        while (next < known && orderOf(peaks_[next]) <= std::tuple(square.x, square.y, column.bed - kSameFloor)) ++next;
        if (next < known && peaks_[next].square == square && peaks_[next].bed < column.bed + kSameFloor) {
            peaks_[next].depth = std::max(peaks_[next].depth, column.depth);
            peaks_[next].hazardClass = std::max(peaks_[next].hazardClass, hazard);
        } else {
            peaks_.push_back({square, column.bed, column.depth, static_cast<float>(time), hazard});
        }
    }
    std::ranges::inplace_merge(peaks_, peaks_.begin() + static_cast<std::ptrdiff_t>(known), {}, orderOf);
}

void FloodPeaks::report(FloodOutcome& outcome) const {
    outcome.cellSize = cellSize_;
    outcome.peaks = peaks_;
}

}  // namespace throng
