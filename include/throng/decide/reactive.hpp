#pragma once

#include <string_view>

#include "throng/scenario/life.hpp"
#include "throng/sense/outlook.hpp"

/// Steering after Shao and Terzopoulos, "Autonomous Pedestrians" (2005).
namespace throng {

/// The turn from the path, anticlockwise, that takes a person to their own side of a passageway while others come the
/// opposite way.
float laneTurn(const Outlook& outlook, Side keep);

/// Passes the wish to walk along the path, or into one's lane, through the routines that `order` names. `last` is the
/// velocity last commanded. Both velocities are in the outlook's axes.
Vec2 react(const Outlook& outlook, Vec2 last, std::string_view order, Side keep);

}  // namespace throng
