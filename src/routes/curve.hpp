#pragma once

#include <array>

#include "throng/scenario/scenario.hpp"

namespace throng::routes {

constexpr int kCurveIntervals = 256;

/// How many people pass a place in each of a row of equal intervals. The last also takes all who come later.
using Curve = std::array<float, kCurveIntervals>;

/// Turns arrivals at an exit into departures, by Newell's cumulative curves. Its hours, batches and greatest flow
/// apply.
void serve(Curve& curve, float intervalSeconds, float capacity, const Exit& exit);

}  // namespace throng::routes
