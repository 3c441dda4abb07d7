#pragma once

#include "throng/state/physique.hpp"
#include "throng/state/water.hpp"

namespace throng {

/// From this danger on, people mind the water as more than a hindrance.
constexpr float kWorryingDanger = 0.5f;

/// 0 on a dry floor, and 1 where the water is fast or deep enough to take this person off their feet.
float dangerOf(const WaterColumn& water, const Physique& physique);

/// The metres of dry floor that someone would rather walk than one of this: its slowness, times a penalty for danger.
/// It is always finite, so that of dangerous ways the least dangerous is taken.
float costOfWading(const WaterColumn& water, float danger);

}  // namespace throng
