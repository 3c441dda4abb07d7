#include "throng/train/gait_training.hpp"

#include <fmt/core.h>

#include "rollout.hpp"
#include "throng/core/log.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

using train::Rollout;

constexpr int kHiddenWidth = 128;
constexpr int kRoundsPerReport = 50;

/// `lastGain` scales the last layer: a small one starts the actor at the plain stride.
Network randomNetwork(int outputs, float lastGain, Random& random) {
    Network network;
    int inputs = kObservationSize;
    for (const int width : {kHiddenWidth, kHiddenWidth, outputs}) {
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
    return {.level = refining ? 1 : std::min(0.15f + 3 * progress, 1.0f),
            .spread = glm::mix(refining ? 0.18f : 0.32f, 0.11f, progress),
            .learningRate = glm::mix(refining ? 3e-4f : 7e-4f, 3e-5f, progress)};
}

struct Tally {
    double steps = 0;
    double reward = 0;
    double falls = 0;

    void add(std::span<const train::Feedback> feedback) {
        for (const train::Feedback& step : feedback) {
            if (!step.counts) continue;
            steps += 1;
            reward += step.reward;
            falls += step.fell ? 1 : 0;
        }
    }
};

}  // namespace

void trainGait(const GaitTraining& training) {
    Random random({training.seed});
    const bool refining = !training.from.empty();
    train::Ppo ppo(refining ? readGaitWeights(training.from)
                            : GaitWeights{randomNetwork(kActionSize, 0.02f, random), randomNetwork(1, 0.3f, random)});
    const std::filesystem::path checkpoint = training.out.string() + ".checkpoint";
    if (std::filesystem::is_directory(training.out) ||
        !std::filesystem::is_directory(absolute(training.out).parent_path())) {
        throw InputError(fmt::format("--out {}: must name a file in a folder that exists", training.out.string()));
    }
    train::TrainingGround ground(training.seed);
    Rollout rollout(ground);

    const auto rounds = static_cast<std::int64_t>(std::ceil(training.millionSamples * 1e6 / Rollout::kSamples));
    Tally tally;
    for (std::int64_t round = 1; round <= rounds; ++round) {
        const Schedule schedule = scheduleAt(static_cast<float>(round) / static_cast<float>(rounds), refining);
        rollout.collect(ppo.weights().actor, schedule.spread, schedule.level, random);
        ppo.improve(rollout.assess(ppo), schedule.spread, schedule.learningRate, random);
        tally.add(rollout.feedback());
        if (round % kRoundsPerReport != 0 && round != 1 && round != rounds) continue;
        writeGaitWeights(checkpoint, ppo.weights());
        logInfo(fmt::format("{:.1f} of {:.1f} million samples: reward {:.3f}, {:.2f} falls a minute",
                            static_cast<double>(round * Rollout::kSamples) / 1e6, training.millionSamples,
                            tally.reward / tally.steps, 60 * tally.falls / (tally.steps * kStepSeconds)));
        tally = {};
    }
    std::filesystem::rename(checkpoint, training.out);
}

}  // namespace throng
