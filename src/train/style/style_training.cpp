#include "throng/train/style_training.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include "style/style_checkpoint.hpp"
#include "style/style_scores.hpp"
#include "throng/core/hash.hpp"
#include "throng/core/log.hpp"

namespace throng {
namespace {

constexpr int kExamplesPerUpdate = 250;
constexpr int kUpdatesPerCheckpoint = 2000;
constexpr float kFirstLearningRate = 3e-3f;

void requireWritable(const std::filesystem::path& out) {
    std::error_code error;
    const std::filesystem::path folder = std::filesystem::absolute(out, error).parent_path();
    if (!out.has_filename() || is_directory(out, error) || !is_directory(folder, error) ||
        access(folder.c_str(), W_OK) != 0) {
        throw InputError(
            fmt::format("--out {}: must name a file in a folder that exists and can be written", out.string()));
    }
}

style::PairsByStyle pairsIn(const style::Repertoire& repertoire) {
    style::PairsByStyle pairs;
    for (int index = 0; index < kStyleCount; ++index) {
        pairs[index] = matchPairs(repertoire.neutral, repertoire.styled[index], kStyles[index]);
    }
    return pairs;
}

style::TrainingPlan planOf(const StyleTraining& training, const style::PairsByStyle& pairs) {
    Hash hash;
    for (const std::vector<style::PosePair>& ofStyle : pairs) {
        for (const style::PosePair& pair : ofStyle) {
            hash.add<Vec3>(pair.neutral);
            hash.add<Vec3>(pair.styled);
        }
    }
    return {training.seed, std::llround(training.millionSamples * 1e6 / kExamplesPerUpdate), hash.value()};
}

/// Each update has a random stream of its own, so that a checkpoint need keep none.
style::DenoiserLoss update(style::DenoiserState& state, const style::TrainingPlan& plan,
                           const style::PairsByStyle& pairs) {
    Random random({plan.seed, static_cast<std::uint64_t>(state.updates)});
    const float progress = static_cast<float>(state.updates) / static_cast<float>(plan.updates);
    return improveDenoiser(state, drawExamples(pairs, kExamplesPerUpdate, random), kFirstLearningRate * (1 - progress));
}

}  // namespace

std::vector<StyleScore> trainStyle(const StyleTraining& training) {
    requireWritable(training.out);
    const style::SplitRepertoire repertoire = style::readRepertoire(training.motions);
    const style::PairsByStyle pairs = pairsIn(repertoire.training);
    const style::TrainingPlan plan = planOf(training, pairs);
    const std::filesystem::path checkpoint = training.out.string() + ".checkpoint";
    Random random({training.seed});
    style::DenoiserState state =
        training.resume ? readStyleCheckpoint(checkpoint, plan) : style::untrainedDenoiser(random);

    while (state.updates < plan.updates) {
        const style::DenoiserLoss loss = update(state, plan, pairs);
        const bool stopping = training.interrupted();
        if (!stopping && state.updates % kUpdatesPerCheckpoint != 0) continue;
        writeStyleCheckpoint(checkpoint, plan, state);
        if (stopping) {
            throw std::runtime_error(fmt::format("interrupted; add --resume to carry on from {}", checkpoint.string()));
        }
        logInfo(
            fmt::format("{:.1f} of {:.1f} million samples: errors of {:.4f} in the rotations, {:.1f} cm at the joints",
                        static_cast<double>(state.updates * kExamplesPerUpdate) / 1e6, training.millionSamples,
                        std::sqrt(loss.rotations), 100 * std::sqrt(loss.positions)));
    }
    const StyleWeights weights{state.network};
    writeStyleWeights(training.out, weights);
    std::filesystem::remove(checkpoint);
    return scoreOn(repertoire.heldOut, weights);
}

}  // namespace throng
