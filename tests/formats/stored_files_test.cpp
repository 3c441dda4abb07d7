// Every later release must pass these with the files as they are.
#include <gtest/gtest.h>

#include "throng/core/installation.hpp"
#include "throng/core/text_file.hpp"
#include "throng/motor/gait_weights.hpp"
#include "throng/motor/style_weights.hpp"
#include "throng/results/digest.hpp"
#include "throng/results/recording.hpp"
#include "throng/routes/plan_file.hpp"
#include "throng/scenario/cameras.hpp"
#include "throng/scenario/scenario_file.hpp"
#include "throng/sim/simulation.hpp"

namespace throng {
namespace {

const std::filesystem::path kVersion1 = shippedFile("tests/formats/version_1");

TEST(Version1, TheScenarioStarts) {
    const Scenario scenario = readScenario(kVersion1 / "scenario.toml");
    EXPECT_EQ(scenario.simulation.duration, 0.5);
    EXPECT_EQ(scenario.flood.spacing, 0.2);
    EXPECT_EQ(Simulation(scenario).stage().exits.at(0).name, "Tür");
    EXPECT_EQ(scenario.events.at(0).socialForce.group, "adult");
    EXPECT_EQ(scenario.cameras.at(0).distance, 12);
}

TEST(Version1, ARunsCamerasAreRead) {
    const CameraPose pose = readCameras(kVersion1 / "cameras.toml").at(0);
    EXPECT_EQ(pose.name, "tour");
    EXPECT_EQ(pose.time, 2.5);
    EXPECT_EQ(pose.follow, 7);
}

TEST(Version1, TheRecordingPlays) {
    Recording recording(kVersion1);
    EXPECT_EQ(recording.duration(), 0.5);
    EXPECT_EQ(recording.stage().refuges.size(), 1U);
    EXPECT_FALSE(recording.stage().navMesh.empty());
    EXPECT_EQ(recording.stage().events.at(0).text, "time_gap 1.5 s for adult");
    EXPECT_FALSE(recording.floodMap()->peaks.empty());
    Frame frame;
    recording.frameAt(0.3, frame);
    EXPECT_EQ(frame.water.particles.size(), 50U);
    EXPECT_EQ(frame.ragdolls.size(), 1U);
    EXPECT_EQ(frame.closedExits, std::vector<std::uint32_t>{0});
    EXPECT_NEAR(frame.people.at(1).position.x, 3, 0.3);
}

TEST(Version1, DailyLifeIsReadAndPlayed) {
    EXPECT_EQ(readScenario(kVersion1 / "daily_life.toml").life.trains.size(), 2U);
    Frame frame;
    Recording(kVersion1 / "daily_life.throng").frameAt(0.5, frame);
    EXPECT_NEAR(frame.alarm.value_or(0), 0.3, 0.11);
    EXPECT_GE(frame.minds.size(), 40U);
}

TEST(Version1, AStudysRunIsRead) {
    const Digest digest = parseDigest(readTextFile(kVersion1 / "digest.json"), "").value();
    EXPECT_EQ(digest.summary.remaining, 2);
    EXPECT_EQ(digest.exits.at(0).name, "Tür");
    EXPECT_FALSE(digest.crowding.cells.empty());
    const Figures figures = parseFigures(readTextFile(kVersion1 / "summary.json")).value();
    EXPECT_EQ(std::ranges::count(figures, Figures::value_type("people", "2")), 1);
}

TEST(Version1, TheRoutePlanIsFollowed) {
    const Scenario scenario = readScenario(shippedFile("tests/formats/maker/routes.toml"));
    Simulation simulation(scenario);
    simulation.follow(guideFor(readPlan(kVersion1 / "routes.json"), simulation.premises(), scenario.exits));
    while (simulation.time() < 30 && !simulation.finished()) simulation.step();
    EXPECT_GE(std::ranges::count(simulation.outcome().people, 1, &PersonOutcome::exit), 9);
}

TEST(Version1, TheWeightsLoad) {
    const GaitWeights gait = readGaitWeights(kVersion1 / "gait.weights");
    EXPECT_EQ(gait.rounds, 7U);
    EXPECT_EQ(gait.actor.layers.at(0).weights.back(), 0.25f);
    EXPECT_EQ(readStyleWeights(kVersion1 / "style.weights").denoiser.layers.at(1).biases.back(), 2);
}

}  // namespace
}  // namespace throng
