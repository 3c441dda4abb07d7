#pragma once

#include "showing.hpp"

namespace throng {

/// The loads on the parts of a ragdoll: now, on a figure, and over the run, as a chart that a click seeks in.
void showBodyMap(Showing& showing, const Track& track);

}  // namespace throng
