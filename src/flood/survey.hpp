#pragma once

#include "fluid.hpp"
#include "throng/state/water.hpp"

namespace throng::flood {

/// Averaged over `radius`, or over as much more as the spacing needs.
WaterColumn columnAt(const Fluid& fluid, Vec3 floor, float radius = 0);
WaterMap mapOf(const Fluid& fluid);
/// The pressure and the speed at a point, and the depth on the floor under it, whose height is `bed`.
GaugeSample readingAt(const Fluid& fluid, Vec3 point, float bed);

}  // namespace throng::flood
