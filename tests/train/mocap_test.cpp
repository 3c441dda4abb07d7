#include <gtest/gtest.h>

#include "made_up_clip.hpp"
#include "mocap/gait_cycles.hpp"
#include "support/test_files.hpp"
#include "throng/train/stride_fit.hpp"

namespace throng::mocap {
namespace {

constexpr std::string_view kStick = R"(HIERARCHY
ROOT Base {
  OFFSET 7 7 7
  CHANNELS 5 Xposition Yposition Zposition Zrotation Xrotation
  End Site { OFFSET 0 100 0 }
}
MOTION
Frames: 2
Frame Time: 0.04
10 20 30 90 0
0 0 0 90 90
)";

std::string replaced(std::string_view original, std::string_view from, std::string_view to) {
    std::string text(original);
    return text.replace(text.find(from), from.size(), to);
}

Motion motionOf(const std::string& text) {
    const test::ScratchFolder folder;
    return landmarksOf(readBvh(folder.write("clip.bvh", text)));
}

TEST(Bvh, TurnsJointsInTheOrderOfTheirChannelsAndGivesMetresWithZUp) {
    const test::ScratchFolder folder;
    const Clip clip = readBvh(folder.write("stick.bvh", kStick));
    EXPECT_EQ(clip.joints, (std::vector<std::string>{"Base", "BaseEnd"}));
    EXPECT_FLOAT_EQ(clip.frameSeconds, 0.04f);
    EXPECT_LT(glm::distance(clip.frames[0][0], {0.3f, 0.1f, 0.2f}), 1e-6f);
    EXPECT_LT(glm::distance(clip.frames[0][1], {0.3f, -0.9f, 0.2f}), 1e-6f);
    EXPECT_LT(glm::distance(clip.frames[1][1], {1, 0, 0}), 1e-6f);

    const Clip other =
        readBvh(folder.write("other.bvh", replaced(kStick, "Zrotation Xrotation", "Xrotation Zrotation")));
    EXPECT_LT(glm::distance(other.frames[1][1], {0, -1, 0}), 1e-6f);
}

TEST(Bvh, EachFaultIsNamedWithItsFileAndLine) {
    const test::ScratchFolder folder;
    const auto expectFault = [&](const std::string& text, std::string_view place, std::string_view cause) {
        test::expectRefusal([&] { readBvh(folder.write("bad.bvh", text)); }, {place, cause});
    };
    expectFault("", "bad.bvh:1:", "ends where HIERARCHY should be");
    expectFault("\x01\x02\x03", "bad.bvh", "not text");
    expectFault(std::string(kStick.substr(0, 30)), "bad.bvh:3:", "ends where a number should be");
    expectFault(replaced(kStick, "Zrotation", "Wrotation"), "bad.bvh:4:", "\"Wrotation\"");
    expectFault(replaced(kStick, "Frames: 2", "Frames: 2000000000"), "bad.bvh:8:", "count of frames");
    expectFault(replaced(kStick, "Frames: 2", "Frames: 3"), "bad.bvh:12:", "after 2 of its 3 frames");
    expectFault(replaced(kStick, "Frames: 2", "Frames: 1"), "bad.bvh:11:", "more than the 1 frames");
    expectFault(replaced(kStick, "0.04", "0"), "bad.bvh:9:", "a frame's seconds");
    expectFault(replaced(kStick, "10 20", "nan 20"), "bad.bvh:10:", "\"nan\"");
    expectFault(replaced(kStick, "10 20", "10"), "bad.bvh:10:", "fewer values");
    expectFault(replaced(kStick, "10 20", "10 20 20"), "bad.bvh:10:", "more values");
    std::string endless = "HIERARCHY ROOT";
    for (int depth = 0; depth < 1000; ++depth) endless += " Bone { OFFSET 0 0 0 CHANNELS 0 JOINT";
    expectFault(endless, "bad.bvh:1:", "more than 256 joints");
}

TEST(Landmarks, NeedAHumanSkeletonInCentimetres) {
    test::expectRefusal([] { motionOf(std::string(kStick)); }, {"clip.bvh", "no joint LeftUpLeg or LeftHip"});
    test::expectRefusal([] { motionOf(test::madeUpClip({.speed = 0, .leg = 0.01f})); }, {"clip.bvh", "centimetres"});
}

TEST(GaitCycles, BeginAsAFootLandsAndCarryThePapersGaitValues) {
    const std::vector<GaitCycle> cycles = findGaitCycles(motionOf(test::madeUpClip({.heading = 130})));
    ASSERT_EQ(cycles.size(), 4);
    for (int index = 0; index < 4; ++index) {
        const GaitCycle& cycle = cycles[index];
        EXPECT_TRUE(cycle.leftFirst);
        EXPECT_NEAR(cycle.begin(), 25 + 100 * index, 1);
        EXPECT_NEAR(cycle.events[1], 55 + 100 * index, 1);
        EXPECT_NEAR(cycle.events[2], 75 + 100 * index, 1);
    }
    GaitCycle cycle{{0, 10, 30, 40, 60}};
    const auto values = [&] {
        std::vector<float> found;
        for (const int frame : {0, 10, 20, 30, 40, 50}) found.push_back(std::round(1000 * gaitValueAt(cycle, frame)));
        return found;
    };
    EXPECT_EQ(values(), (std::vector<float>{0, 300, 400, 500, 750, 875}));
    cycle.leftFirst = false;
    EXPECT_EQ(values(), (std::vector<float>{500, 750, 875, 0, 300, 400}));
}

TEST(GaitCycles, LeaveOutStandingTurningAndWalkingBackwards) {
    for (const test::MadeUpGait& gait : {test::MadeUpGait{.speed = 0}, {.turnRate = 40}, {.speed = -1}}) {
        EXPECT_TRUE(findGaitCycles(motionOf(test::madeUpClip(gait))).empty());
    }
}

TEST(Strides, AreScaledToTheAdultsLeg) {
    const test::ScratchFolder folder;
    create_directory(folder.path() / "walk");
    folder.write("walk/tall.bvh", test::madeUpClip({.speed = 1.1f, .leg = 0.84f * 1.21f, .seconds = 1.5f}));
    test::expectRefusal([&] { measureStrides(folder.path()); }, {"no clip for \"run\""});
    test::expectRefusal([&] { measureStrides(folder.path() / "absent"); }, {"--motions", "No such file"});

    folder.write("02_03_jog.bvh",
                 test::madeUpClip({.speed = 3, .cadence = 1.25f, .stanceShare = 0.35f, .seconds = 1.2f}));
    const std::vector<StrideSample> samples = measureStrides(folder.path());
    ASSERT_EQ(samples.size(), 2);
    EXPECT_NEAR(samples[0].speed, 1, 0.001);
    EXPECT_NEAR(samples[0].cadence, 1.1, 0.015);
    EXPECT_NEAR(samples[0].stanceShare, 0.6, 0.04);
    EXPECT_NEAR(samples[1].stepLength(), 1.2, 0.02);
    EXPECT_NEAR(samples[1].stanceShare, 0.35, 0.04);
}

TEST(StrideLaw, IsFoundAgainFromSamplesThatObeyIt) {
    std::vector<StrideSample> samples;
    for (const float speed : {0.5f, 1.0f, 1.6f}) samples.push_back({speed, 0.8f * std::pow(speed, 0.45f), 0.62f});
    samples.push_back({3, 1.3f, 0.3f});
    test::expectRefusal([&] { fitStrideLaw(samples); }, {"running", "several speeds"});
    samples.push_back({4, 1.4f, 0.2f});
    const StrideLaw law = fitStrideLaw(samples);
    EXPECT_NEAR(law.walkCadence, 0.8, 1e-5);
    EXPECT_NEAR(law.walkExponent, 0.45, 1e-5);
    EXPECT_NEAR(law.runCadence, 1, 1e-5);
    EXPECT_NEAR(law.runSlope, 0.1, 1e-5);
    EXPECT_NEAR(law.walkStance, 0.62, 1e-5);
    EXPECT_NEAR(law.runStance, 0.25, 1e-5);
}

}  // namespace
}  // namespace throng::mocap
