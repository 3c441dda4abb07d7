#pragma once

#include <cstdint>
#include <filesystem>

namespace throng {

struct GaitTraining {
    std::filesystem::path out;
    std::filesystem::path from;  ///< Weights to refine; empty to start from nothing.
    double millionSamples = 30;
    std::uint64_t seed = 1;
};

/// Trains the gait policy by PPO and logs its progress. `out` is written only at the end; until then the latest
/// weights are kept beside it, with ".checkpoint" added to the name.
void trainGait(const GaitTraining& training);

}  // namespace throng
