#pragma once

#include "throng/nav/route.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// The direction of the path from `here`, and the free speed on its slope and into its next bend. `slope` is the
/// floor's.
Course courseAlong(const Waypoint& waypoint, Vec2 here, Vec2 slope, const Traits& traits);

/// The speed from which one can still slow down for a slope that lies `distance` ahead.
float speedBeforeSlope(float rise, float distance, const Traits& traits);

}  // namespace throng
