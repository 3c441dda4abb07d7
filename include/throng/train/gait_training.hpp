#pragma once

#include <cstdint>
#include <filesystem>

namespace throng {

struct GaitTraining {
    std::filesystem::path out;
    std::filesystem::path from;  ///< Weights to refine; empty to start from nothing.
    double millionSamples = 40;
    std::uint64_t seed = 1;
    std::filesystem::path motions;  ///< A folder of BVH clips to fit the stride to.
    bool resume = false;            ///< Carry on from the checkpoint beside `out`.
};

/// Trains the gait policy by PPO and logs its progress. `out` is written only at the end; until then the latest
/// weights are kept beside it, with ".checkpoint" added to the name.
void trainGait(const GaitTraining& training);

}  // namespace throng
