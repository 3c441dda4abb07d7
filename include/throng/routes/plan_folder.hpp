#pragma once

#include <filesystem>

#include "throng/routes/optimiser.hpp"

namespace throng {

/// Throws InputError unless `folder` is new, empty or an earlier optimisation's. Writes nothing.
void checkPlanFolder(const std::filesystem::path& folder);

/// The plans, the summary, the map and the plots. Each file is replaced whole.
void writePlanFolder(const std::filesystem::path& folder, const Scenario& scenario, const Optimisation& optimisation);

/// The findings in a few plain sentences, one to a line.
std::string describe(const Scenario& scenario, const Optimisation& optimisation);

}  // namespace throng
