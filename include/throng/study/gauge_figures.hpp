#pragma once

#include <optional>

#include "throng/state/water.hpp"

namespace throng {

/// When a reading first rose above a threshold, between two rows.
std::optional<double> firstAbove(const GaugeRecord& gauge, float GaugeSample::*reading, float threshold);
/// Over the rows from one time to another; not a number if there are none.
double meanOf(const GaugeRecord& gauge, float GaugeSample::*reading, double from, double to);

}  // namespace throng
