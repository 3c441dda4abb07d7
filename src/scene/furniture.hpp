#pragma once

#include <optional>

#include "throng/scenario/scenario.hpp"

namespace throng {

/// The scenario with no daily life, but its seats, counters and machines as obstacles, and its escalators as the last
/// of its stairs. Nothing if it has none of these.
std::optional<Scenario> furnished(const Scenario& scenario);

}  // namespace throng
