#include "throng/train/style_training.hpp"

#include <gtest/gtest.h>

#include <fstream>
#include <glm/trigonometric.hpp>
#include <sstream>

#include "made_up_clip.hpp"
#include "mocap/retarget.hpp"
#include "style/denoiser_learner.hpp"
#include "style/kinematics.hpp"
#include "style/limp.hpp"
#include "support/test_files.hpp"
#include "throng/motor/rotation.hpp"

namespace throng::style {
namespace {

mocap::Motion madeUpMotion(const test::MadeUpGait& gait) {
    const test::ScratchFolder folder;
    return mocap::landmarksOf(mocap::readBvh(folder.write("clip.bvh", test::madeUpClip(gait))));
}

void expectDegrees(Vec3 angles, Vec3 degrees, float tolerance = 0.01f) {
    for (int axis = 0; axis < 3; ++axis) EXPECT_NEAR(glm::degrees(angles[axis]), degrees[axis], tolerance) << axis;
}

PoseCycle cycleOf(float trunk, float knee) {
    PoseCycle cycle{};
    for (int value = 0; value < kGaitValues; ++value) {
        cycle[value][link::Trunk].y = trunk;
        cycle[value][link::LeftShin].y = knee;
        cycle[value][link::Head].y = static_cast<float>(value) / kGaitValues;
    }
    return cycle;
}

TEST(Retargeting, GivesBackTheAnglesThatAClipWasMadeWithWhicheverWayItFaces) {
    const Pose pose =
        retarget(madeUpMotion({.speed = 0, .lean = 20, .nod = 10, .elbow = 70, .heading = 200}).frames[25]);
    const float halfBend = glm::degrees(std::acos(0.75f));
    expectDegrees(pose[link::Pelvis], {0, 0, 0});
    expectDegrees(pose[link::Trunk], {0, 20, 0});
    expectDegrees(pose[link::Head], {0, 10, 0});
    expectDegrees(pose[link::LeftUpperArm], {0, 15, 0});
    expectDegrees(pose[link::RightUpperArm], {0, -15, 0});
    expectDegrees(pose[link::RightForearm], {0, -70, 0});
    expectDegrees(pose[link::LeftThigh], {0, -halfBend, 0});
    expectDegrees(pose[link::LeftShin], {0, 2 * halfBend, 0});
}

TEST(Retargeting, PointsAnArmThatIsHeldOutAndTurnedIn) {
    mocap::Landmarks body = madeUpMotion({.speed = 0}).frames[0];
    const glm::mat3 upper = rotationBy({0.5f, -0.3f, -0.6f});
    mocap::Landmarks::Side& left = body.sides[0];
    left.elbow = left.shoulder + upper * Vec3(0, 0, -0.3f);
    left.wrist = left.elbow + upper * Vec3(0.25f, 0, 0);
    const Pose pose = retarget(body);
    const glm::mat3 found = rotationBy(pose[link::LeftUpperArm]);
    EXPECT_LT(glm::distance(found[2], upper[2]), 1e-5);
    EXPECT_LT(glm::distance(found[0], upper[0]), 0.1);  // The hinge leans a little towards the trunk's axis.
    expectDegrees(pose[link::LeftForearm], {0, -90, 0});
}

TEST(PoseCycles, StartAtTheLeftFootsLandingAndCountStoopFromTheUprightPose) {
    for (const int skipped : {0, 40}) {
        mocap::Motion motion = madeUpMotion({.seconds = 2, .lean = 25});
        motion.frames.erase(motion.frames.begin(), motion.frames.begin() + skipped);
        motion.upright = madeUpMotion({.seconds = 0.1f, .lean = 5}).frames;
        const PoseCycles cycles = poseCyclesOf({motion});
        ASSERT_EQ(cycles.size(), 1);
        expectDegrees(cycles[0][0][link::LeftUpperArm], {0, 15, 0}, 0.1f);
        expectDegrees(cycles[0][kGaitValues / 2][link::LeftUpperArm], {0, -15, 0}, 0.1f);
        expectDegrees(cycles[0][7][link::Trunk], {0, 20, 0});
    }
}

TEST(Limp, LurchesOverTheLeftLegWhileItBearsTheWeight) {
    const PoseCycle cycle = limping({});
    const auto leftward = [](const Pose& pose) { return rotationBy(pose[link::Trunk])[2].y; };
    EXPECT_EQ(std::ranges::max_element(cycle, {}, leftward) - cycle.begin(), 3 * kGaitValues / 10);
    EXPECT_GT(leftward(cycle[3 * kGaitValues / 10]), 0.15f);
}

TEST(Pairs, ShareAGaitValueAndAreNearestInPose) {
    const std::vector<PosePair> pairs =
        matchPairs({.walks = {cycleOf(0, 0), cycleOf(0, 1)}},
                   {.walks = {cycleOf(0.4f, 0.9f), cycleOf(0.4f, 0.1f), cycleOf(0.4f, 0.7f)}}, GaitStyle::Elderly);
    ASSERT_EQ(pairs.size(), (2 + 3) * kGaitValues);
    for (const PosePair& pair : pairs) {
        EXPECT_EQ(pair.neutral[link::Head], pair.styled[link::Head]);
        EXPECT_EQ(pair.neutral[link::LeftShin].y, std::round(pair.styled[link::LeftShin].y));
    }
}

TEST(Pairs, AreTurnedByOneRandomRootRotation) {
    Random random({1});
    Vec2 sum(0);
    for (int draw = 0; draw < 400; ++draw) {
        const PosePair pair = augmented({}, random);
        EXPECT_EQ(pair.neutral[link::Pelvis], pair.styled[link::Pelvis]);
        sum += directionOf(pair.styled[link::Pelvis].z);
    }
    EXPECT_LT(glm::length(sum) / 400, 0.15f);
}

TEST(Denoiser, HasTheLossOfKnownPoses) {
    // Untrained, it predicts the standing pose. First that is off by a right angle at one elbow.
    Pose styled{};
    styled[link::LeftForearm].y = -kPi / 2;
    Random random({1});
    DenoiserState state = untrainedDenoiser(random);
    const DenoiserLoss loss = improveDenoiser(state, {{{}}, {encodePose(styled)}}, 0);
    const float handMoves = 0.34f * std::sqrt(2.0f);
    EXPECT_NEAR(loss.rotations, 2.0 / kCodeSize, 1e-6);
    EXPECT_NEAR(loss.positions, handMoves * handMoves / static_cast<float>(bodyPoints().size()), 1e-6);
    EXPECT_NEAR(upperBodyDistance({}, styled), handMoves / 8, 1e-6);

    // With the whole chain turned, LibTorch's kinematics must agree with the plain one.
    styled[link::Pelvis] = {0, 0, 2};
    styled[link::Trunk] = {0.2f, 0.4f, 0};
    styled[link::LeftUpperArm] = {1, -0.5f, 0.3f};
    std::array<glm::mat3, kLinkCount> axes{rotationBy(styled[0])};
    for (int index = 1; index < kLinkCount; ++index) {
        axes[index] = axes[adultFigure().links[index].parent] * rotationBy(styled[index]);
    }
    float squares = 0;
    for (const BodyPoint& point : bodyPoints()) {
        Vec3 apart(0);
        for (int index = 0; index < kLinkCount; ++index) apart += (axes[index] - glm::mat3(1)) * point.levers[index];
        squares += glm::dot(apart, apart) / static_cast<float>(bodyPoints().size());
    }
    EXPECT_NEAR(improveDenoiser(state, {{{}}, {encodePose(styled)}}, 0).positions, squares, 1e-5);
}

class TrainingStyles : public testing::Test {
protected:
    TrainingStyles() {
        addClip("walk", {});
        addClip("run", {.speed = 3, .cadence = 1.3f, .stanceShare = 0.35f, .elbow = 90});
        addClip("young", {.lean = -10, .elbow = 60});
        addClip("middle_aged", {.lean = 12});
        addClip("elderly", {.lean = 35});
        addClip("patient", {.nod = 45, .elbow = 0});
    }

    void addClip(const std::string& role, test::MadeUpGait gait, float seconds = 2.4f) const {
        gait.seconds = seconds;
        create_directory(folder.path() / role);
        folder.write(role + "/clip.bvh", test::madeUpClip(gait));
    }

    std::string written() const {
        std::ostringstream bytes;
        bytes << std::ifstream(training.out, std::ios::binary).rdbuf();
        return bytes.str();
    }

    void interruptAfter(int updates) const {
        StyleTraining broken = training;
        broken.interrupted = [&updates] { return --updates == 0; };
        EXPECT_THROW(trainStyle(broken), std::runtime_error);
    }

    test::ScratchFolder folder;
    StyleTraining training{.motions = folder.path(), .out = folder.path() / "style.weights", .millionSamples = 0.003};
    std::filesystem::path checkpoint = folder.path() / "style.weights.checkpoint";
};

TEST_F(TrainingStyles, BringsHeldOutPosesNearerEveryStyle) {
    training.millionSamples = 0.12;
    const std::vector<StyleScore> scores = trainStyle(training);
    ASSERT_EQ(scores.size(), kStyleCount);
    for (const StyleScore& score : scores) EXPECT_LT(score.convertedDistance, score.neutralDistance / 2);
    EXPECT_EQ(tableOf(scoreStyles(readStyleWeights(training.out), training.motions)), tableOf(scores));
}

TEST_F(TrainingStyles, KeepsTheWeightsInUseWhenInterruptedAndResumesToTheSameResult) {
    trainStyle(training);
    const std::string unbroken = written();
    folder.write("style.weights", "in use");
    interruptAfter(5);
    EXPECT_EQ(written(), "in use");

    int updates = 0;
    training.resume = true;
    training.interrupted = [&updates] { return ++updates < 0; };
    trainStyle(training);
    EXPECT_EQ(updates, 12 - 5);
    EXPECT_TRUE(written() == unbroken);
    EXPECT_FALSE(exists(checkpoint));
}

TEST_F(TrainingStyles, ResumesOnlyTheTrainingThatWasBegun) {
    interruptAfter(1);
    const auto expectFault = [&](const auto& change, std::string_view cause) {
        StyleTraining other = training;
        other.resume = true;
        change(other);
        test::expectRefusal([&] { trainStyle(other); }, {".checkpoint", cause, "--resume"});
    };
    expectFault([](StyleTraining& other) { other.seed = 2; }, "--seed 1");
    expectFault([](StyleTraining& other) { other.millionSamples = 0.004; }, "--samples");
    expectFault([&](StyleTraining&) { addClip("elderly", {.lean = 30}); }, "other clips");
    expectFault([&](StyleTraining&) { resize_file(checkpoint, 999); }, "cut short");
    expectFault([&](StyleTraining&) { remove(checkpoint); }, "cannot be opened");
}

TEST_F(TrainingStyles, RefusesBadInputBeforeWritingAnything) {
    test::expectRefusal([&] { trainStyle({.motions = folder.path(), .out = folder.path() / "absent" / "x"}); },
                        {"--out"});
    test::expectRefusal([&] { trainStyle({.motions = folder.path(), .out = folder.path()}); }, {"--out"});
    addClip("patient", {}, 1.5f);
    test::expectRefusal([&] { trainStyle(training); }, {"\"patient\" hold 1 steady"});
    folder.write("young/clip.bvh", "HIERARCHY");
    test::expectRefusal([&] { trainStyle(training); }, {"young/clip.bvh:1", "ROOT"});
    remove_all(folder.path() / "young");
    test::expectRefusal([&] { trainStyle(training); }, {"no clip for \"young\"", "Elated_FW.bvh"});
    EXPECT_FALSE(exists(training.out) || exists(checkpoint));
}

}  // namespace
}  // namespace throng::style
