#include "throng/scenario/quantity.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace throng {
namespace {

double normalRank(double deviations) {
    return std::erfc(-deviations / std::numbers::sqrt2) / 2;
}

/// The inverse of normalRank(), by Newton's method on its logarithm, which is concave and so cannot lead it astray.
double normalDeviations(double rank) {
    constexpr int kIterations = 5;
    constexpr double kRarest = 1e-15;
    const double tail = std::max(std::min(rank, 1 - rank), kRarest);
    double deviations = -std::sqrt(-2 * std::log(2 * tail));
    for (int iteration = 0; iteration < kIterations; ++iteration) {
        const double below = normalRank(deviations);
        const double density = std::exp(-deviations * deviations / 2) / std::sqrt(2 * std::numbers::pi);
        deviations -= std::log(below / tail) * below / density;
    }
    return rank < 0.5 ? deviations : -deviations;
}

}  // namespace

double quantile(const Quantity& quantity, double rank) {
    if (quantity.kind == Quantity::Kind::Fixed) return quantity.mean;
    const double min = quantity.min.value_or(std::numeric_limits<double>::lowest());
    const double max = quantity.max.value_or(std::numeric_limits<double>::max());
    if (quantity.kind == Quantity::Kind::Uniform) return std::lerp(min, max, rank);
    if (quantity.kind == Quantity::Kind::Exponential) {
        const double least = std::max(min, 0.0);
        return least - quantity.mean * std::log1p(rank * std::expm1((least - max) / quantity.mean));
    }

    const bool logarithmic = quantity.kind == Quantity::Kind::LogNormal;
    const auto rankOf = [&](double limit) {
        if (logarithmic) limit = std::log(std::max(limit - quantity.shift, 0.0));
        return normalRank((limit - quantity.mean) / quantity.sd);
    };
    // Ranking within the limits, unlike clamping, piles nobody up at them.
    double value = quantity.mean;
    if (quantity.sd > 0) value += quantity.sd * normalDeviations(std::lerp(rankOf(min), rankOf(max), rank));
    return std::clamp(logarithmic ? quantity.shift + std::exp(value) : value, min, max);
}

double drawRank(Random& random) {
    return static_cast<double>(random.uniform()) + 0x1p-25;  // Half the step between two draws.
}

double draw(const Quantity& quantity, Random& random) {
    return quantile(quantity, drawRank(random));
}

}  // namespace throng
