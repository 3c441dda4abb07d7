#pragma once

#include "style/denoiser_learner.hpp"

namespace throng::style {

/// What decides a training's result. A checkpoint can carry on only the same plan.
struct TrainingPlan {
    std::uint64_t seed = 0;
    std::int64_t updates = 0;
    std::uint64_t pairsHash = 0;
};

void writeStyleCheckpoint(const std::filesystem::path& file, const TrainingPlan& plan, const DenoiserState& state);
/// Throws InputError for a file that is missing, damaged or from another plan.
DenoiserState readStyleCheckpoint(const std::filesystem::path& file, const TrainingPlan& plan);

}  // namespace throng::style
