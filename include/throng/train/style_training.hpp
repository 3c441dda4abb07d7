#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "throng/motor/style_weights.hpp"
#include "throng/state/physique.hpp"

namespace throng {

struct StyleTraining {
    std::filesystem::path motions;  ///< A folder of BVH clips.
    std::filesystem::path out;
    double millionSamples = 6;
    std::uint64_t seed = 1;
    bool resume = false;  ///< Carry on from the checkpoint beside `out`.
    std::function<bool()> interrupted = [] { return false; };
};

/// On the gait cycles that are kept out of training. A distance is the mean over the upper body's joints, m, to the
/// style's nearest pose of the same gait value.
struct StyleScore {
    GaitStyle style = GaitStyle::Neutral;
    int cycles = 0;  ///< Of the style's walk.
    float neutralDistance = 0;
    float convertedDistance = 0;
    float recognised = 0;  ///< The share of converted poses that are nearer this style than any other.
};

/// Trains the style converter and logs its progress. `out` is written only at the end; until then a checkpoint is kept
/// beside it, with ".checkpoint" added to the name. Resuming gives the weights that an unbroken run would have.
std::vector<StyleScore> trainStyle(const StyleTraining& training);

std::vector<StyleScore> scoreStyles(const StyleWeights& weights, const std::filesystem::path& motions);
std::string tableOf(const std::vector<StyleScore>& scores);

}  // namespace throng
