#include <gtest/gtest.h>

#include <fstream>
#include <sstream>

#include "style/stylist.hpp"
#include "support/test_files.hpp"
#include "throng/core/installation.hpp"
#include "throng/core/random.hpp"
#include "throng/motor/policy.hpp"
#include "throng/motor/rotation.hpp"

namespace throng {
namespace {

StyleWeights shippedStyles() {
    return readStyleWeights(shippedFile("models/style.weights"));
}

float largestTurnBetween(const Pose& a, const Pose& b, int links = link::LeftThigh) {
    float largest = 0;
    for (int index = 0; index < links; ++index) largest = std::max(largest, glm::distance(a[index], b[index]));
    return largest;
}

float fastestTurnIn(const std::vector<Pose>& poses, int links) {
    float fastest = 0;
    for (std::size_t at = 1; at < poses.size(); ++at) {
        fastest = std::max(fastest, largestTurnBetween(poses[at - 1], poses[at], links));
    }
    return fastest;
}

/// One ragdoll on an open floor, walked by the shipped policy.
class LoneWalker {
public:
    explicit LoneWalker(const GaitWeights& gait = readGaitWeights(shippedFile("models/gait.weights")))
        : ragdolls(kFloor, gait.stride), policy_(gait.actor) {
        ragdolls.add({});
    }

    void step(Vec2 velocity) {
        Observation observation;
        Action action;
        ragdolls.observe(0, {velocity}, observation);
        policy_.act({&observation, 1}, {&action, 1});
        ragdolls.act(0, action);
        ragdolls.step();
        state = ragdolls.sense(0, {Vec2(state.centre), 0});
    }

    static constexpr std::array<Triangle, 1> kFloor = {{{{Vec3(-90, -90, 0), Vec3(90, -90, 0), Vec3(0, 90, 0)}}}};
    Ragdolls ragdolls;
    RagdollState state;

private:
    Policy policy_;
};

/// The neutral poses of a second at that velocity, once it has been reached.
std::vector<Pose> neutralPosesAt(Vec2 velocity) {
    LoneWalker walker;
    std::vector<Pose> poses;
    for (int step = 0; step < 120; ++step) {
        walker.step(velocity);
        if (step >= 90) poses.push_back(walker.ragdolls.neutralPose(0));
    }
    return poses;
}

std::vector<Pose> converted(std::vector<Pose> poses, GaitStyle style, std::uint64_t seed = 1) {
    static const StyleConverter converter(shippedStyles());
    const Manner manner(style, seed);
    converter.convert(std::vector(poses.size(), &manner), poses);
    return poses;
}

/// How far outside the shoulders an elbow or a hand gets, m.
float sidewaysReach(const Pose& pose) {
    float reach = 0;
    for (const int arm : {link::LeftUpperArm, link::RightUpperArm}) {
        const glm::mat3 upper = rotationBy(pose[arm]);
        const Vec3 elbow = upper * Vec3(0, 0, -0.29f);
        const Vec3 hand = elbow + upper * rotationBy({0, pose[arm + 1].y, 0}) * Vec3(0, 0, -0.34f);
        const float outwards = arm == link::LeftUpperArm ? 1 : -1;
        reach = std::max({reach, outwards * elbow.y, outwards * hand.y});
    }
    return reach;
}

TEST(PoseCodes, HoldTheColumnsOfEachRotationAndGiveThePoseBack) {
    Pose pose{};
    pose[link::Trunk] = {0, 0, kPi / 2};
    const std::array<float, 6> columnsLessIdentity = {-1, 1, 0, -1, -1, 0};
    for (int at = 0; at < 6; ++at) EXPECT_NEAR(encodePose(pose)[6 + at], columnsLessIdentity[at], 1e-6);

    Random random({1});
    for (Vec3& angles : pose) angles = {random.uniform(-1, 1), random.uniform(-2.6f, 2.6f), random.uniform(-1, 1)};
    EXPECT_LT(largestTurnBetween(decodePose(encodePose(pose)), pose, kLinkCount), 1e-5);

    PoseCode useless{-1, 0, 0, 0, -1, 0, std::nanf(""), 0, 0, 0, 0, 0, kInfinity};
    EXPECT_TRUE(decodePose(useless) == Pose{});
}

TEST(Diffusion, FollowsTheCosineSchedule) {
    const std::array<float, kDiffusionSteps> signalShares = {0.8470f, 0.4938f, 0.1443f, 0};
    for (int step = 0; step < kDiffusionSteps; ++step) {
        EXPECT_NEAR(std::pow(noiseLevelAt(step).signal, 2), signalShares[step], 1e-4);
        EXPECT_NEAR(std::pow(noiseLevelAt(step).noise, 2), 1 - signalShares[step], 1e-4);
    }
}

TEST(Diffusion, ReachesItsLastStepWithThePredictedPoseAndTheFirstNoise) {
    // This denoiser predicts one fixed pose until the last step, when it adds a tenth of its noisy input.
    Network::Layer gate{kDenoiserInputSize, 1, std::vector<float>(kDenoiserInputSize), {-100}};
    constexpr int kEntry = 1;
    gate.weights[kEntry] = 1;
    gate.weights[kDenoiserInputSize - kDiffusionSteps] = 110;
    Network::Layer output{1, kCodeSize, std::vector<float>(kCodeSize), std::vector<float>(kCodeSize)};
    output.weights[kEntry] = 0.1f;
    std::ranges::copy(encodePose({Vec3(0, 0, 0.5f)}), output.biases.begin());

    const Manner manner(GaitStyle::Young, 7);
    std::vector<Pose> poses(1);
    StyleConverter({{{gate, output}}}).convert(std::vector{&manner}, poses);
    const float noisy = std::sqrt(0.847f) * std::sin(0.5f) + std::sqrt(0.153f) * manner.noise[kEntry];
    EXPECT_NEAR(poses[0][link::Pelvis].z, std::atan2(std::sin(0.5f) + 0.1f * (noisy + 10), std::cos(0.5f)), 1e-4);
}

TEST(Styles, AreSmoothAndKeepTheArmsInAtEveryPace) {
    for (const Vec2 velocity : {Vec2(0), {0.25f, 0}, {0, 0.4f}, {-0.4f, 0}, {1.3f, 0}, {2.1f, 0}, {3.5f, 0}}) {
        const std::vector<Pose> neutral = neutralPosesAt(velocity);
        for (const GaitStyle style : kStyles) {
            for (std::uint64_t seed = 0; seed < 5; ++seed) {
                SCOPED_TRACE(testing::Message() << "style " << static_cast<int>(style) << " at " << velocity.x);
                const std::vector<Pose> poses = converted(neutral, style, seed);
                // Nothing above the waist may outpace the stride's own joints by much: that would be a flicker.
                ASSERT_LE(fastestTurnIn(poses, link::LeftThigh), 2 * fastestTurnIn(neutral, kLinkCount) + 1e-5f);
                for (const Pose& pose : poses) ASSERT_LT(sidewaysReach(pose), 0.1f);
            }
        }
    }
}

TEST(Styles, RunWithBentArmsAndStandWithThemDown) {
    const std::vector<Pose> running = neutralPosesAt({3.5f, 0});
    const std::vector<Pose> standing = neutralPosesAt({0, 0});
    for (const GaitStyle style : kStyles) {
        for (const int arm : {link::LeftUpperArm, link::RightUpperArm}) {
            for (std::uint64_t seed = 0; seed < 5; ++seed) {
                // On average, since the recorded runners open their elbows on the back swing.
                float bend = 0;
                for (const Pose& pose : converted(running, style, seed)) bend -= pose[arm + 1].y;
                ASSERT_GT(bend / static_cast<float>(running.size()), 1.4f);
                for (const Pose& pose : converted(standing, style, seed)) ASSERT_LT(std::abs(pose[arm].y), 0.35f);
            }
        }
    }
}

TEST(Styles, DependOnTheSeedAndNotOnTheRestOfTheBatch) {
    const std::vector<Pose> neutral = neutralPosesAt({1.3f, 0});
    const std::vector<Pose> poses = converted(neutral, GaitStyle::Young);
    EXPECT_TRUE(converted(neutral, GaitStyle::Young) == poses);
    EXPECT_GT(largestTurnBetween(converted(neutral, GaitStyle::Young, 2)[9], poses[9]), 1e-3);
    EXPECT_LT(largestTurnBetween(converted({neutral[9]}, GaitStyle::Young)[0], poses[9]), 1e-5);
    EXPECT_TRUE(converted({}, GaitStyle::Young).empty());
}

TEST(Stylist, BendsThePhysicalBodyOfTheElderlyAndLeavesTheNeutralAlone) {
    const auto trunkPitchOf = [](std::optional<GaitStyle> style) {
        LoneWalker walker;
        Stylist stylist(shippedStyles());
        stylist.adopt(0, style.value_or(GaitStyle::Elderly), 1);
        if (!style) stylist.forget(0);
        for (int step = 0; step < 45; ++step) {
            stylist.restyle(walker.ragdolls);
            walker.step({0.8f, 0});
        }
        EXPECT_FALSE(walker.state.down);
        RagdollFrame frame;
        walker.ragdolls.capture(0, frame);
        return rotationVectorOf(
                   glm::mat3_cast(inverse(frame.links[link::Pelvis].rotation) * frame.links[link::Trunk].rotation))
            .y;
    };
    const float unstyled = trunkPitchOf(std::nullopt);
    EXPECT_EQ(trunkPitchOf(GaitStyle::Neutral), unstyled);
    EXPECT_GT(trunkPitchOf(GaitStyle::Elderly), unstyled + 0.2f);
}

TEST(StyleWeights, EachFaultIsNamed) {
    const test::ScratchFolder folder;
    writeStyleWeights(folder.path() / "copy", shippedStyles());
    std::ostringstream bytes;
    bytes << std::ifstream(folder.path() / "copy", std::ios::binary).rdbuf();
    const std::string good = bytes.str();
    const auto expectFault = [&](const std::filesystem::path& file, std::string_view cause) {
        test::expectRefusal([&] { readStyleWeights(file); }, {file.string(), cause, "train style"});
    };
    const auto changedAt = [&](std::size_t at) {
        std::string changed = good;
        ++changed[at];
        return folder.write("changed", changed);
    };
    expectFault(folder.path() / "absent", "cannot be opened");
    expectFault(folder.path(), "is a folder");
    expectFault(shippedFile("models/gait.weights"), "does not hold style weights");
    expectFault(folder.write("half", good.substr(0, 5000)), "cut short");
    expectFault(folder.write("longer", good + "x"), "damaged");
    expectFault(changedAt(8), "format version 2");
    expectFault(changedAt(12), "body layout");
    expectFault(changedAt(5000), "damaged");

    StyleWeights broken = shippedStyles();
    broken.denoiser.layers[1].biases[3] = std::nanf("");
    writeStyleWeights(folder.path() / "broken", broken);
    expectFault(folder.path() / "broken", "not a number");
}

}  // namespace
}  // namespace throng
