#include "throng/results/flood_map.hpp"

#include <fmt/core.h>

#include "throng/core/markup.hpp"

namespace throng {
namespace {

constexpr int kMostBands = 7;

// Lightness runs one way along each, so they read without hue and in grey print.
using Ramp = std::array<unsigned, kMostBands>;
constexpr Ramp kDepthColors = {0xc4e8f2, 0x8fcdea, 0x5aabdd, 0x3184c9, 0x1f5daa, 0x173a80, 0x0d1c4d};
constexpr Ramp kArrivalColors = {0x3a0f55, 0x433f87, 0x2f6c8e, 0x21968b, 0x4cbd6c, 0xa5da45, 0xf7ec6a};
constexpr std::array<unsigned, 6> kHazardColors = {0xfdf2a9, 0xfcc653, 0xf58a30, 0xd8432f, 0x911650, 0x380b45};
constexpr std::array<std::string_view, 6> kHazardMeanings = {
    "generally safe",      "unsafe for small vehicles", "unsafe for children and the old",
    "unsafe for everyone", "also damages buildings",    "also destroys buildings"};

float valueOf(const FloodPeak& peak, FloodQuantity quantity) {
    if (quantity == FloodQuantity::Hazard) return static_cast<float>(peak.hazardClass);
    return quantity == FloodQuantity::Depth ? peak.depth : peak.arrival;
}

/// Leaves out the highest fiftieth, so that a few splashes do not set the scale.
float usualTopOf(const FloodMap& map, FloodQuantity quantity) {
    if (map.peaks.empty()) return 0;
    std::vector<float> values;
    values.reserve(map.peaks.size());
    for (const FloodPeak& peak : map.peaks) values.push_back(valueOf(peak, quantity));
    const auto top = values.end() - 1 - std::ssize(values) / 50;
    std::ranges::nth_element(values, top);
    return *top;
}

}  // namespace

FloodMap floodMapOf(const Outcome& outcome) {
    if (!outcome.flood) return {};
    return {outcome.flood->cellSize, outcome.flood->peaks, outcome.simulatedSeconds};
}

FloodLegend::FloodLegend(const FloodMap& map, FloodQuantity quantity) : quantity_(quantity) {
    if (quantity == FloodQuantity::Hazard) {
        for (std::size_t index = 0; index < kHazardColors.size(); ++index) {
            bands_.push_back({static_cast<float>(index + 1), kHazardColors[index], fmt::format("H{}", index + 1),
                              kHazardMeanings[index]});
        }
        return;
    }
    const bool depth = quantity == FloodQuantity::Depth;
    const double top = usualTopOf(map, quantity);
    const double step = roundStep(std::max(top / kMostBands, depth ? 0.01 : 0.1));
    const int count = std::clamp(static_cast<int>(top / step) + 1, 2, kMostBands);
    for (int index = 0; index < count; ++index) {
        const double from = index * step;
        bands_.push_back(
            {static_cast<float>(from), (depth ? kDepthColors : kArrivalColors)[index * (kMostBands - 1) / (count - 1)],
             index + 1 < count ? fmt::format("{:g} to {:g}", from, from + step) : fmt::format("{:g} or more", from)});
    }
}

std::string_view FloodLegend::title() const {
    constexpr std::array<std::string_view, 3> kTitles = {"Greatest depth (m)", "Arrival time (s)", "Hazard class"};
    return kTitles.at(static_cast<std::size_t>(quantity_));
}

std::size_t FloodLegend::bandOf(const FloodPeak& peak) const {
    const float value = valueOf(peak, quantity_);
    return std::count_if(bands_.begin() + 1, bands_.end(), [value](const Band& band) { return band.from <= value; });
}

}  // namespace throng
