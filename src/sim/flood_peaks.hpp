#pragma once

#include <vector>

#include "throng/state/water.hpp"

namespace throng {

/// 1 to 6, for H1 to H6 of the Australian Disaster Resilience Guideline 7-3.
int hazardClassOf(float depth, float speed);

/// Keeps the worst that each cell of the water's map has seen.
class FloodPeaks {
public:
    void add(double time, const WaterMap& map);
    void report(FloodOutcome& outcome) const;

private:
    float cellSize_ = 0;
    std::vector<FloodPeak> peaks_;  ///< In the map's order.
};

}  // namespace throng
