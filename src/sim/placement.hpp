#pragma once

#include <vector>

#include "site.hpp"

namespace throng {

/// Where each crowd's people start, clear of the walls and of each other. Throws InputError if they do not fit.
std::vector<std::vector<Place>> placeCrowds(const Scenario& scenario, const Site& site);

}  // namespace throng
