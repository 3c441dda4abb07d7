#pragma once

#include <filesystem>
#include <vector>

#include "throng/scenario/scenario.hpp"

namespace throng {

/// A CSV file with a row for each person, which may name the scenario's groups and exits. Throws InputError.
std::vector<Position> readPositions(const std::filesystem::path& file, const Source& namedAt, const Scenario& scenario);

}  // namespace throng
