#pragma once

#include <optional>

#include "throng/state/outcome.hpp"

namespace throng {

/// Of those who were inside when the alarm sounded. Both times count from it.
struct AlarmSummary {
    double time = 0;
    int inside = 0;
    std::optional<double> evacuationTime;
    std::optional<double> meanEvacuationTime;
};

/// The headline figures of a run.
struct Summary {
    int people = 0;  ///< Who appeared.
    int evacuated = 0;
    int remaining = 0;
    int safe = 0;                              ///< Of the evacuated, at a refuge.
    int sweptAway = 0;                         ///< Of the remaining.
    int fallen = 0;                            ///< People who ever fell.
    std::optional<double> evacuationTime;      ///< When the last one got out; nothing if any remain or are yet to come.
    std::optional<double> meanEvacuationTime;  ///< Of those who got out; nothing if nobody did.
    std::optional<AlarmSummary> alarm;
};

Summary summarize(const Outcome& outcome);

}  // namespace throng
