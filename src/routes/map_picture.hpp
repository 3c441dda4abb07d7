#pragma once

#include <string>

#include "throng/routes/optimiser.hpp"

namespace throng::routes {

/// The best plan as an SVG page, with one floor under another.
std::string mapOf(const Scenario& scenario, const Optimisation& optimisation);

}  // namespace throng::routes
