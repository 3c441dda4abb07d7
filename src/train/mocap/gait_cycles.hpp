#pragma once

#include "mocap/landmarks.hpp"

namespace throng::mocap {

/// Two steps, told by the distance between the ankles: it peaks as a foot lands, and is least as the feet pass.
struct GaitCycle {
    std::array<int, 5> events{};  ///< The frames of a peak, a trough, a peak, a trough, and the next cycle's peak.
    bool leftFirst = true;

    int begin() const { return events.front(); }
    int end() const { return events.back(); }
};

/// The whole cycles of steady, straight, forward gait. They do not overlap.
std::vector<GaitCycle> findGaitCycles(const Motion& motion);

/// RESCUE's gait value: 0 as the left foot lands, 0.3 in the middle of its stance, 0.5 as the right foot lands and 0.75
/// as the feet pass again, and linear in between.
float gaitValueAt(const GaitCycle& cycle, int frame);

}  // namespace throng::mocap
