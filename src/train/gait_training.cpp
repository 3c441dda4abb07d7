#include "throng/train/gait_training.hpp"

#include <fmt/core.h>

#include "rollout.hpp"
#include "throng/core/log.hpp"
#include "throng/state/clock.hpp"
#include "throng/train/stride_fit.hpp"

namespace throng {
namespace {

using train::Rollout;

constexpr int kRoundsPerReport = 50;

/// `lastGain` scales the last layer: a small one starts the actor at the plain stride.
Network untrainedNetwork(int outputs, float lastGain, Random& random) {
    Network network;
    int inputs = kObservationSize;
    for (const int width : {192, 128, outputs}) {
        const float gain = network.layers.size() == 2 ? lastGain : 1;
        Network::Layer layer{inputs, width, std::vector<float>(static_cast<std::size_t>(inputs) * width),
                             std::vector<float>(width, 0)};
        for (float& weight : layer.weights) weight = random.normal(0, gain / std::sqrt(static_cast<float>(inputs)));
        network.layers.push_back(std::move(layer));
        inputs = width;
    }
    return network;
}

struct Schedule {
    float level;
    float spread;
    float learningRate;
};

/// Weights that can already walk skip the easy levels, and are disturbed less.
Schedule scheduleAt(float progress, bool refining) {
    return {.level = refining ? 1 : std::min(0.15f + 5 * progress, 1.0f),
            .spread = glm::mix(refining ? 0.18f : 0.3f, 0.1f, progress),
            .learningRate = glm::mix(refining ? 3e-4f : 6e-4f, 2e-5f, progress)};
}

class Tally {
public:
    void add(std::span<const train::Feedback> feedback) {
        for (const train::Feedback& step : feedback) {
            if (!step.counts) continue;
            steps_.at(static_cast<int>(step.setting)) += 1;
            falls_.at(static_cast<int>(step.setting)) += step.fell ? 1 : 0;
            reward_ += step.fell ? 0 : step.reward;
            allSteps_ += 1;
        }
    }

    std::string text() const {
        std::string text = fmt::format("reward {:.3f}; falls a minute:", reward_ / allSteps_);
        for (std::size_t setting = 0; setting < kNames.size(); ++setting) {
            text += fmt::format(" {} {:.2f}", kNames[setting], 60 * falls_[setting] / (steps_[setting] * kStepSeconds));
        }
        return text;
    }

private:
    static constexpr std::array kNames = {"level",    "stairs", "uneven", "debris",
                                          "slippery", "crowd",  "fallen", "crowded stairs"};
    std::array<double, kNames.size()> steps_{};
    std::array<double, kNames.size()> falls_{};
    double reward_ = 0;
    double allSteps_ = 0;
};

GaitWeights startingWeights(const GaitTraining& training, const std::filesystem::path& checkpoint) {
    if (training.resume) {
        if (!exists(checkpoint))
            throw InputError(fmt::format("--resume: there is no {}; leave it out to start anew", checkpoint.string()));
        return readGaitWeights(checkpoint);
    }
    if (exists(checkpoint)) {
        throw InputError(
            fmt::format("{} is left from an interrupted training: add --resume to carry on from it, or remove it",
                        checkpoint.string()));
    }
    Random random({training.seed});
    GaitWeights weights = training.from.empty() ? GaitWeights{untrainedNetwork(kActionSize, 0.02f, random),
                                                              untrainedNetwork(1, 0.3f, random)}
                                                : readGaitWeights(training.from);
    if (!training.motions.empty()) weights.stride = fitStrideLaw(measureStrides(training.motions));
    weights.rounds = 0;
    return weights;
}

}  // namespace

void trainGait(const GaitTraining& training) {
    if (std::filesystem::is_directory(training.out) ||
        !std::filesystem::is_directory(absolute(training.out).parent_path())) {
        throw InputError(fmt::format("--out {}: must name a file in a folder that exists", training.out.string()));
    }
    const std::filesystem::path checkpoint = training.out.string() + ".checkpoint";
    GaitWeights weights = startingWeights(training, checkpoint);
    Random random({training.seed, weights.rounds});
    train::Ppo ppo(weights.actor, weights.critic);
    train::TrainingGround ground(random.bits(), weights.stride);
    Rollout rollout(ground);

    const auto rounds = static_cast<std::uint32_t>(std::ceil(training.millionSamples * 1e6 / Rollout::kSamples));
    Tally tally;
    for (std::uint32_t round = weights.rounds + 1; round <= rounds; ++round) {
        const Schedule schedule =
            scheduleAt(static_cast<float>(round) / static_cast<float>(rounds), !training.from.empty());
        rollout.collect(ppo.actor(), schedule.spread, schedule.level, random);
        ppo.improve(rollout.assess(ppo), schedule.spread, schedule.learningRate, random);
        tally.add(rollout.feedback());
        if (round % kRoundsPerReport != 0 && round != 1 && round != rounds) continue;
        writeGaitWeights(checkpoint, {ppo.actor(), ppo.critic(), weights.stride, round});
        logInfo(fmt::format("{:.1f} of {:.1f} million samples: {}",
                            static_cast<double>(round) * Rollout::kSamples / 1e6, training.millionSamples,
                            tally.text()));
        tally = {};
    }
    std::filesystem::rename(checkpoint, training.out);
}

}  // namespace throng
