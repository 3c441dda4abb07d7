#pragma once

#include "network.hpp"

namespace throng::routes {

/// No plan has everybody out sooner, as long as no node passes more than its capacity and nobody walks faster
/// than `haste` times their free speed, s. `horizon` is a time that some plan has reached.
float lowerBound(const RoadMap& map, const Network& network, std::span<const float> capacities,
                 std::span<const Start> starts, float haste, float horizon);

}  // namespace throng::routes
