#pragma once

#include <vector>

#include "venues.hpp"

namespace throng::life {

/// What the viewer draws of a scenario's objects, beyond the obstacles that they are.
std::vector<Prop> propsOf(const Scenario& scenario, const Site& site, Venues& venues);

}  // namespace throng::life
