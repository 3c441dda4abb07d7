#pragma once

#include "showing.hpp"

namespace throng {

/// People remaining, flow, density and force over time, side by side, and over those of the run before.
void showPlots(Showing& showing);

}  // namespace throng
