#pragma once

#include "throng/scenario/scenario.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// Holds a course's speed to what the person can wade at. Call it once the course is set.
void slowForWater(People& people, Slot slot);

/// For someone who is afloat. Its velocity is through the water, not over the floor: along the course, and no faster.
Command swimAlong(const Course& course, const Traits& traits, const WadingSettings& settings);

}  // namespace throng
