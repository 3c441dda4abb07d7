#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "throng/state/outcome.hpp"

namespace throng {

/// The worst that each place has seen.
struct FloodMap {
    float cellSize = 0;
    std::vector<FloodPeak> peaks;
    double until = 0;  ///< It covers the run from its start to this time.
};

/// Empty without water.
FloodMap floodMapOf(const Outcome& outcome);

enum class FloodQuantity { Depth, Arrival, Hazard };
constexpr std::array<std::string_view, 3> kFloodQuantityNames = {"depth", "arrival", "hazard"};

/// The bands in which a map shows one quantity, alike in the run's pictures and in the viewer. Worse is darker.
class FloodLegend {
public:
    struct Band {
        float from = 0;
        unsigned color = 0;        ///< sRGB, as 0xRRGGBB.
        std::string label;         ///< Such as "0.2 to 0.4" or "H3".
        std::string_view meaning;  ///< Of a hazard class.
    };

    FloodLegend(const FloodMap& map, FloodQuantity quantity);

    /// With its unit.
    std::string_view title() const;
    const std::vector<Band>& bands() const { return bands_; }
    std::size_t bandOf(const FloodPeak& peak) const;

private:
    FloodQuantity quantity_;
    std::vector<Band> bands_;
};

}  // namespace throng
