#include "throng/study/statistics.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <vector>

namespace throng {
namespace {

constexpr double kTail = 0.025;
constexpr double kShare = 0.95;

/// The 97.5th percentile of Student's t: exact for few degrees of freedom, and then by Fisher's expansion.
double studentT(int freedom) {
    constexpr std::array kFirst = {12.7062, 4.3027, 3.1824, 2.7764, 2.5706, 2.4469, 2.3646, 2.3060, 2.2622};
    if (freedom <= std::ssize(kFirst)) return kFirst[freedom - 1];
    constexpr double kZ = 1.959964;
    const double square = kZ * kZ;
    const double first = (square + 1) / 4;
    const double second = ((5 * square + 16) * square + 3) / 96;
    const double third = (((3 * square + 19) * square + 17) * square - 15) / 384;
    return kZ * (1 + (first + (second + third / freedom) / freedom) / freedom);
}

/// The ranks, from 1, between which the true percentile lies; 0 or count + 1 where the runs do not reach. How many runs
/// fall below it is binomial.
std::pair<int, int> ranksAroundPercentile(int count) {
    std::pair ranks{0, count + 1};
    double below = 0;
    for (int rank = 1; rank <= count; ++rank) {
        const int hits = rank - 1;
        below += std::exp(std::lgamma(count + 1) - std::lgamma(hits + 1) - std::lgamma(count - hits + 1) +
                          hits * std::log(kShare) + (count - hits) * std::log(1 - kShare));
        if (below <= kTail) ranks.first = rank;
        if (below >= 1 - kTail) return {ranks.first, rank};
    }
    return ranks;
}

int runsNeededFor(double mean, double sd) {
    constexpr int kMost = 1'000'000;
    int runs = kLeastRuns;
    while (runs < kMost && studentT(runs - 1) * sd / std::sqrt(runs) > kWantedPrecision * std::abs(mean)) ++runs;
    return runs;
}

}  // namespace

Statistics statisticsOf(std::span<const std::optional<double>> values) {
    std::vector<double> sorted;
    for (const std::optional<double>& value : values) {
        if (value) sorted.push_back(*value);
    }
    std::ranges::sort(sorted);
    const auto count = static_cast<int>(values.size());
    const auto ranked = [&](int rank) {
        return rank >= 1 && rank <= std::ssize(sorted) ? std::optional(sorted[rank - 1]) : std::nullopt;
    };
    const auto [low, high] = ranksAroundPercentile(count);
    Statistics result{.runs = count,
                      .unbounded = count - static_cast<int>(sorted.size()),
                      .least = ranked(1),
                      .most = ranked(count),
                      .p95 = ranked((count * 95 + 99) / 100),
                      .p95Interval = {ranked(low), ranked(high)}};
    if (count == 0 || result.unbounded > 0) return result;

    const double mean = std::accumulate(sorted.begin(), sorted.end(), 0.0) / count;
    result.mean = mean;
    if (count == 1) return result;
    double squares = 0;
    for (const double value : sorted) squares += (value - mean) * (value - mean);
    const double sd = std::sqrt(squares / (count - 1));
    const double reach = studentT(count - 1) * sd / std::sqrt(count);
    const int needed = runsNeededFor(mean, sd);
    result.sd = sd;
    result.meanInterval = {mean - reach, mean + reach};
    result.runsNeeded = needed;
    result.enough = count >= needed;
    return result;
}

}  // namespace throng
