#pragma once

#include <optional>
#include <span>

namespace throng {

/// IMO MSC.1/Circ.1238 asks for this many runs of a case.
constexpr int kLeastRuns = 50;
/// The mean's interval must reach no further than this share of it to each side. This is throng's own rule.
constexpr double kWantedPrecision = 0.02;

/// An end that the runs cannot give is left out.
struct Interval {
    std::optional<double> low;
    std::optional<double> high;
};

/// One figure over the runs of a case. Intervals are at 95 % confidence.
struct Statistics {
    int runs = 0;
    int unbounded = 0;  ///< Runs that ended before they had the figure, as when people remain.
    std::optional<double> mean;
    std::optional<double> sd;
    Interval meanInterval;  ///< By Student's t.
    std::optional<double> least;
    std::optional<double> most;
    std::optional<double> p95;  ///< The least value that 95 % of the runs do not exceed.
    Interval p95Interval;       ///< From the ranks, so for any distribution.
    std::optional<int> runsNeeded;
    bool enough = false;
};

/// A missing value counts as larger than any other, so there is then no mean: one without it would flatter.
Statistics statisticsOf(std::span<const std::optional<double>> values);

}  // namespace throng
