#pragma once

#include "workbench.hpp"

namespace throng {

/// The bar under the picture: play and pause, the speed, the time to scrub in, and Record.
void showTimeline(Workbench& bench);
/// The time that the timeline and the plots span, s. In a live run it grows by leaps, so that they hold still.
double spanOf(Showing& showing);
/// Pauses there, or as near as is known.
void seekTime(Showing& showing, double time);

}  // namespace throng
