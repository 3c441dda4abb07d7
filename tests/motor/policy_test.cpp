#include "throng/motor/policy.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "support/test_files.hpp"
#include "throng/core/installation.hpp"
#include "throng/core/random.hpp"
#include "throng/motor/ragdolls.hpp"

namespace throng {
namespace {

std::string bytesOf(const std::filesystem::path& file) {
    std::ostringstream bytes;
    bytes << std::ifstream(file, std::ios::binary).rdbuf();
    return bytes.str();
}

std::vector<float> byHand(const Network& network, std::vector<float> signal) {
    for (const Network::Layer& layer : network.layers) {
        std::vector<float> next = layer.biases;
        for (int output = 0; output < layer.outputs; ++output) {
            for (int input = 0; input < layer.inputs; ++input)
                next[output] += signal[input] * layer.weights[input * layer.outputs + output];
            if (&layer != &network.layers.back()) next[output] = std::max(next[output], 0.0f);
        }
        signal = next;
    }
    return signal;
}

TEST(Policy, ABatchAgreesWithPlainArithmetic) {
    const Network actor = readGaitWeights(shippedFile("models/gait.weights")).actor;
    Random random({5});
    std::vector<Observation> observations(7);
    for (Observation& observation : observations) {
        for (float& value : observation) value = random.normal();
    }
    std::vector<Action> actions(observations.size());
    Policy(actor).act(observations, actions);
    for (std::size_t row = 0; row < actions.size(); ++row) {
        const std::vector<float> expected = byHand(actor, {observations[row].begin(), observations[row].end()});
        for (int output = 0; output < kActionSize; ++output) EXPECT_NEAR(actions[row][output], expected[output], 1e-4);
    }
}

TEST(Weights, AreWrittenAsTheyWereRead) {
    const test::ScratchFolder folder;
    writeGaitWeights(folder.path() / "copy", readGaitWeights(shippedFile("models/gait.weights")));
    EXPECT_TRUE(bytesOf(folder.path() / "copy") == bytesOf(shippedFile("models/gait.weights")));
}

TEST(Weights, EachFaultIsNamed) {
    const test::ScratchFolder folder;
    const std::string good = bytesOf(shippedFile("models/gait.weights"));
    const auto changedAt = [&](std::size_t at) {
        std::string bytes = good;
        ++bytes[at];
        return folder.write("changed", bytes);
    };
    test::expectRefusal([&] { readGaitWeights(folder.path() / "absent"); },
                        {"absent", "cannot be opened", "throng train gait"});
    test::expectRefusal([&] { readGaitWeights(folder.write("half", good.substr(0, 5000))); }, {"cut short"});
    test::expectRefusal([&] { readGaitWeights(changedAt(0)); }, {"does not hold gait weights"});
    test::expectRefusal([&] { readGaitWeights(changedAt(8)); }, {"format version 2"});
    test::expectRefusal([&] { readGaitWeights(changedAt(12)); }, {"body layout"});
    test::expectRefusal([&] { readGaitWeights(changedAt(23)); }, {"damaged"});
    test::expectRefusal([&] { readGaitWeights(changedAt(5000)); }, {"damaged"});
}

TEST(Ragdolls, OneThatBlowsUpIsStoodUpAgainInThatStep) {
    const std::vector<Triangle> floor = {{{Vec3(-9, -9, 0), Vec3(9, -9, 0), Vec3(0, 9, 0)}}};
    for (const float force : {1e7f, std::nanf("")}) {
        Ragdolls ragdolls(floor, kMeasuredStride);
        ragdolls.add({{1, 2, 0}});
        ragdolls.add({{0, 2, 0}});
        ragdolls.push(0, link::Trunk, {force, 0, 0});
        ragdolls.step();
        const RagdollState state = ragdolls.sense(0, {1, 2, 0});
        EXPECT_TRUE(state.justRepaired);
        EXPECT_NEAR(glm::distance(Vec2(state.centre), Vec2(1, 2)), 0, 0.01);
        EXPECT_FALSE(ragdolls.sense(1, {0, 2, 0}).justRepaired);
    }
}

}  // namespace
}  // namespace throng
