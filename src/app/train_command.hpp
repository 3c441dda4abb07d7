#pragma once

#include <CLI/App.hpp>

namespace throng {

/// `train` and its subcommands.
void addTrain(CLI::App& app);

}  // namespace throng
