#pragma once

#include <string>
#include <vector>

#include "population.hpp"

namespace throng {

/// What a reader of the results must know before trusting them.
std::vector<std::string> warningsFor(const Scenario& scenario, const Site& site, const Population& population,
                                     const Outcome& outcome, bool changedLevel);

}  // namespace throng
