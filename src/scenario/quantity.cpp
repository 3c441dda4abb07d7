#include "throng/scenario/quantity.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace throng {

double draw(const Quantity& quantity, Random& random) {
    if (quantity.kind == Quantity::Kind::Fixed) return quantity.mean;
    const double min = quantity.min.value_or(std::numeric_limits<double>::lowest());
    const double max = quantity.max.value_or(std::numeric_limits<double>::max());
    if (quantity.kind == Quantity::Kind::Uniform) return std::lerp(min, max, static_cast<double>(random.uniform()));

    // Drawing again, unlike clamping, piles nobody up at a limit. The reader has seen to it that one try in a hundred
    // succeeds, so the cap matters only to a quantity made by other means.
    constexpr int kMostTries = 10'000;
    double value = 0;
    for (int tries = 0; tries < kMostTries; ++tries) {
        value = quantity.mean + quantity.sd * random.normal();
        if (quantity.kind == Quantity::Kind::LogNormal) value = quantity.shift + std::exp(value);
        if (value >= min && value <= max) break;
    }
    return std::clamp(value, min, max);
}

}  // namespace throng
