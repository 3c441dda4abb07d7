#pragma once

#include <optional>

#include "throng/core/random.hpp"

namespace throng {

/// A number that may differ from person to person.
struct Quantity {
    enum class Kind { Fixed, Uniform, Normal, LogNormal, Exponential };

    Kind kind = Kind::Fixed;
    double mean = 0;  ///< The value itself when fixed; of the logarithm when log-normal.
    double sd = 0;
    double shift = 0;
    std::optional<double> min;
    std::optional<double> max;
};

/// One value within the quantity's own limits. The reader fills in the setting's limits where the user gave none.
double draw(const Quantity& quantity, Random& random);

/// The value that a share `rank` of people lie below, within the same limits. The rank is above 0 and below 1.
double quantile(const Quantity& quantity, double rank);
double drawRank(Random& random);

}  // namespace throng
