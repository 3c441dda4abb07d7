#include <gtest/gtest.h>

#include "ppo.hpp"
#include "support/test_files.hpp"
#include "throng/core/parallel.hpp"
#include "throng/motor/policy.hpp"
#include "throng/train/gait_training.hpp"

namespace throng::train {
namespace {

Network blank(int outputs) {
    return {{{kObservationSize, outputs, std::vector<float>(static_cast<std::size_t>(kObservationSize) * outputs, 0),
              std::vector<float>(outputs, 0)}}};
}

Action actionOf(const Ppo& ppo) {
    const Observation nothing{};
    Action action{};
    Policy(ppo.actor()).act({&nothing, 1}, {&action, 1});
    return action;
}

TEST(Ppo, FindsTheBestActionAndTheMeanReturnOfABandit) {
    constexpr float kSpread = 0.2f;
    constexpr float kBest = 0.7f;
    Random random({1});
    Ppo ppo(blank(kActionSize), blank(1));
    for (int round = 0; round < 80; ++round) {
        const Action mean = actionOf(ppo);
        Experience experience;
        for (int sample = 0; sample < 256; ++sample) {
            const float noise = random.normal();
            Action action = mean;
            action[0] += kSpread * noise;
            experience.observations.emplace_back();
            experience.actions.push_back(action);
            experience.logChances.push_back(-noise * noise / 2);
            experience.advantages.push_back(std::abs(mean[0] - kBest) - std::abs(action[0] - kBest));
            experience.returns.push_back(random.normal(0.5f, 0.1f));
        }
        ppo.improve(experience, kSpread, 0.01f, random);
    }
    EXPECT_NEAR(actionOf(ppo)[0], kBest, 0.07f);
    EXPECT_NEAR(ppo.values(std::vector<Observation>(1))[0], 0.5f, 0.03f);
}

TEST(Training, GivesTheSameUsableWeightsOnOneThreadAndTwo) {
    const test::ScratchFolder folder;
    const auto lastLayerAfter = [&](int threads, double millionSamples) {
        setThreadCount(threads);
        trainGait({.out = folder.path() / "gait.weights", .millionSamples = millionSamples});
        return readGaitWeights(folder.path() / "gait.weights").actor.layers.back().weights;
    };
    const std::vector<float> alone = lastLayerAfter(1, 0.015);
    EXPECT_TRUE(lastLayerAfter(2, 0.015) == alone);
    EXPECT_FALSE(lastLayerAfter(0, 0.005) == alone);
    EXPECT_FALSE(exists(folder.path() / "gait.weights.checkpoint"));
}

TEST(Training, ResumesFromItsCheckpointAndNeverLosesOne) {
    const test::ScratchFolder folder;
    const std::filesystem::path out = folder.write("gait.weights", "in use");
    const std::filesystem::path checkpoint = folder.path() / "gait.weights.checkpoint";
    test::expectRefusal([&] { trainGait({.out = out, .resume = true}); }, {"--resume", "gait.weights.checkpoint"});

    GaitWeights interrupted{blank(kActionSize), blank(1), {1, 0.5f, 1, 0.1f, 0.6f, 0.4f}, 9};
    writeGaitWeights(checkpoint, interrupted);
    test::expectRefusal([&] { trainGait({.out = out}); }, {"interrupted", "--resume"});
    EXPECT_EQ(file_size(out), 6);

    trainGait({.out = out, .millionSamples = 0.1, .resume = true});
    const GaitWeights done = readGaitWeights(out);
    EXPECT_EQ(done.rounds, 10) << "of 10,240 samples each";
    EXPECT_EQ(done.stride.walkExponent, 0.5f);
    EXPECT_EQ(done.actor.layers.size(), 1);
    EXPECT_FALSE(done.actor.layers[0].weights == interrupted.actor.layers[0].weights);
}

TEST(Training, RefusesAnOutputThatCannotBeWrittenBeforeItStarts) {
    const test::ScratchFolder folder;
    test::expectRefusal([&] { trainGait({.out = folder.path() / "absent" / "gait.weights"}); },
                        {"--out", "folder that exists"});
}

}  // namespace
}  // namespace throng::train
