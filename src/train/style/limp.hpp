#pragma once

#include "style/pose_cycle.hpp"

namespace throng::style {

/// The same gait with a weak left side. No clip limps, so this is made up: every angle in it is an assumption.
PoseCycle limping(PoseCycle cycle);

}  // namespace throng::style
