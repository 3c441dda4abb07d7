#pragma once

#include "forecast.hpp"

namespace throng::routes {

/// What the aim makes least.
float costOf(const Forecast& forecast, Aim aim);

/// Takes away each split of a stream that gains next to nothing, since it costs a sign and makes people weave. Then it
/// moves the shares and division points that are left, one at a time, for as long as that gains.
void polish(const Network& network, Aim aim, QueueModel& model, RoutePlan& plan);

}  // namespace throng::routes
