#pragma once

#include "rehearsal.hpp"

namespace throng::routes {

/// What a sample did in one simulation.
struct Evidence {
    std::vector<Walk> walks;
    std::vector<float> times;  ///< When each was out; infinite for those who never were.
};

/// Changes `capacities` until rehearsals of those walks take as long as the simulations did. Where the evidence is
/// weak, they stay near `expected`. `duration` is when a simulation is cut short, s.
void fit(Rehearsal& rehearsal, std::span<const Evidence> evidence, float duration, const Capacities& expected,
         Capacities& capacities);

}  // namespace throng::routes
