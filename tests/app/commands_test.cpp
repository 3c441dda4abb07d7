#include <gtest/gtest.h>

#include <csignal>
#include <set>
#include <thread>

#include "commands_fixture.hpp"
#include "throng/results/recording.hpp"

namespace throng::test {
namespace {

TEST_F(Commands, ARunEmptiesTheRoomAndCanBeFilmed) {
    const Ending ending = throng(run + Words{"--set", "crowd.0.area=[1, 1, 3, 5]", "--set", "crowd.0.count=3"});
    EXPECT_EQ(ending.status, 0) << ending.err;
    expectWords(ending.out, {"3 of 3 people out"});
    expectWords(ending.err, {"100 %"});
    expectWords(read("out/summary.json"), {"\"complete\": true", "\"west\": 3", "\"warnings\": []"});
    expectWords(read("out/scenario.toml"), {"count = 3\n"});

    EXPECT_EQ(throng({"render", "out", "--out", "still.png", "--size", "160x120", "--time", "0.5"}).status, 0);
    EXPECT_TRUE(read("still.png").starts_with("\x89PNG"));

    // Over the earlier run, from its own copy of the scenario.
    const Ending filmed = throng(
        {"run", "out/scenario.toml", "--out", "out", "--video", "out/a.mp4", "--set", "simulation.duration=0.1"});
    EXPECT_EQ(filmed.status, 0) << filmed.err;
    expectWords(filmed.out, {"0 of 3 people out", "3 still inside"});
    expectWords(filmed.err, {"warning"});
    expectWords(read("out/a.mp4"), {"ftyp", "avc1"});
}

TEST_F(Commands, BadInputGivesStatus2AndWritesNothing) {
    expectFailure(2, run + Words{"--set", "crowd.0.cuont=5"}, {"crowd.0.cuont = 5", "did you mean \"count\""});
    expectFailure(2, run + Words{"--set", "crowd.0.count=5000"}, {"crowd.0.count = 5000"});
    expectFailure(2, run + Words{"--set", "scene.wkt=POLYGON ((2 0, 8 0, 8 6, 2 6, 2 0))"},
                  {"room.toml:8: exit.0.area"});
    expectFailure(2, run + Words{"--video", "a.mp4", "--set", "simulation.output_rate=0"}, {"output_rate"});
    expectFailure(2, run + Words{"--seed", "-1"}, {"--seed -1", "whole number"});
    expectFailure(2, {"run", "room.toml", "--out", "."}, {"room.toml", "new or empty folder"});
    expectFailure(2, {"run", "room.toml"}, {"--out", "throng run --help"});
    expectFailure(2, {"gone.toml"}, {"gone.toml", "no such file"});
}

TEST_F(Commands, FaultyBuildingsAndPopulationsAreNamed) {
    expectFailure(2, run + Words{"--set", "crowd.0.group={ young = 0.6, elderly = 0.6 }"}, {"crowd.0.group", "1.2"});
    expectFailure(2, run + Words{"--set", "crowd.0.speed={ min = 2, max = 1 }"}, {"crowd.0.speed"});
    expectFailure(
        2, run + Words{"--set", "stair.0.from=[8, 3, 0]", "--set", "stair.0.to=[14, 3, 3]", "--set", "stair.0.width=2"},
        {"stair.0.to", "floor"});
}

TEST_F(Commands, WithEveryExitClosedTheRunEndsAtItsDuration) {
    const Ending ending = throng(run + Words{"--set", "exit.0.closes_at=0.1", "--set", "simulation.duration=12"});
    EXPECT_EQ(ending.status, 0) << ending.err;
    expectWords(ending.out, {"0 of 10 people out after 12.0 s"});
    expectWords(ending.err, {"warning", "closed"});
}

TEST_F(Commands, WritingNoTrajectoriesChangesNoResult) {
    const auto with = resultsOf({"run", "room.toml"}, "with");
    const auto without = resultsOf({"run", "room.toml", "--set", "simulation.output_rate=0"}, "without");
    EXPECT_EQ(with.at("agents.csv"), without.at("agents.csv"));
    EXPECT_FALSE(without.contains("recording.throng"));
}

TEST_F(Commands, VerifyGivesALineForEachCaseAndItsVerdictAsTheStatus) {
    expectFailure(2, {"verify", "imo-1", "imo-13"}, {"imo-13", "imo-12"});
    expectFailure(2, {"verify", "imo-1", "--out", "."}, {"room.toml", "new or empty folder"});
    expectFailure(2, {"verify", "imo-1"}, {"imo-01.toml"}, {"THRONG_HOME=" + folder.path().string()});

    const Ending passed = throng({"verify", "IMO-1", "rimea1"});
    EXPECT_EQ(passed.status, 0) << passed.err;
    expectWords(passed.out, {"rimea-01      pass", "\nimo-01        pass", "2 passed, 0 failed"});
    expectWords(read("out/verification/report.html"), {"<svg", "time (s)", "2 passed"});

    const Ending failed = throng({"verify", "imo-1", "--set", "crowd.0.speed=2"});
    EXPECT_EQ(failed.status, 1) << failed.err;
    expectWords(failed.out, {"imo-01        fail"});
    expectWords(read("out/verification/report.html"), {"1 failed", "crowd.0.speed=2"});
}

TEST_F(Commands, WhatIsMissingFromTheMachineIsNamedBeforeTheRun) {
    const std::string nowhere = folder.path() / "nowhere";
    expectFailure(2, run + Words{"--set", "simulation.body=ragdoll"}, {"gait.weights", "train gait"},
                  {"THRONG_HOME=" + nowhere});
    expectFailure(1, run + Words{"--video", "a.mp4"}, {"apt install ffmpeg"}, {"PATH=" + nowhere});
    expectFailure(1, {"room.toml"}, {"display"});
}

TEST_F(Commands, StylesNeedTheirClipsAndWeightsUnlessTheyAreOff) {
    expectFailure(2, {"train", "style", "--out", "a.weights"}, {"--motions"});
    expectFailure(2, {"train", "style", "--out", "a.weights", "--motions", "."}, {"no clip for \"walk\""});
    const Words mismatched = run + Words{"--set", "simulation.body=ragdoll",        "--set", "simulation.duration=0.2",
                                         "--set", "ragdoll.style_weights=room.toml"};
    expectFailure(2, mismatched, {"ragdoll.style_weights", "does not hold style weights"});
    EXPECT_EQ(throng(mismatched + Words{"--set", "ragdoll.styles=false"}).status, 0);
}

TEST_F(Commands, PeopleWithNoWayOutAreReportedAndTheRunEnds) {
    const Ending ending = throng(run + Words{"--set", "obstacle.0.area=[1, 0, 2, 6]"});
    EXPECT_EQ(ending.status, 0) << ending.err;
    expectWords(ending.err, {"warning", "10"});
    expectWords(read("out/summary.json"), {"\"remaining\": 10", "\"evacuation_time\": null", "\"warnings\": [\n"});
    expectWords(read("out/agents.csv"), {",no_route,", "\n10,"});
}

TEST_F(Commands, OneSeedGivesOneResultOnAnyNumberOfThreads) {
    // Crowds large enough to be shared out between threads, and dense enough to touch.
    for (const auto& [body, count] : {std::pair<std::string, std::string>{"disc", "600"}, {"ragdoll", "80"}}) {
        const Words crowded = {"run",   "room.toml",
                               "--set", "simulation.body=" + body,
                               "--set", "simulation.duration=3",
                               "--set", "scene.wkt=POLYGON ((0 0, 30 0, 30 6, 0 6, 0 0))",
                               "--set", "crowd.0.area=[2, 0, " + std::string(body == "disc" ? "30" : "8") + ", 6]",
                               "--set", "crowd.0.count=" + count,
                               "--set", "crowd.0.urgency=1"};
        const auto one = resultsOf(crowded + Words{"--threads", "1"}, body + "1");
        const auto two = resultsOf(crowded + Words{"--threads", "2"}, body + "2");
        const auto other = resultsOf(crowded + Words{"--seed", "2"}, body + "3");
        EXPECT_EQ(one.size(), 8);
        for (const auto& [name, bytes] : one) {
            EXPECT_TRUE(bytes == two.at(name)) << body << " " << name;
            const bool onlyAHeader = body == "disc" && name == "forces.csv";
            EXPECT_EQ(bytes == other.at(name), onlyAHeader) << body << " " << name;
        }
    }
}

TEST_F(Commands, AnInterruptedRunLeavesReadableFiles) {
    for (const int signal : {SIGINT, SIGKILL}) {
        fs::remove_all(folder.path() / "out");
        Process process(folder.path(), run + Words{"--set", "simulation.duration=1e6", "--set", "crowd.0.delay=1e5"});
        while (process.running() && read("out/trajectories.txt").find("\n10 20 ") == std::string::npos) {
            std::this_thread::sleep_for(std::chrono::milliseconds(20));
        }
        // Stopped first, so that the kill cannot fall in the middle of a write.
        process.send(signal == SIGKILL ? SIGSTOP : signal);
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
        process.send(signal);
        const Ending ending = process.wait();
        EXPECT_EQ(ending.status, signal == SIGINT ? 1 : -SIGKILL) << ending.err;
        expectWords(read("out/summary.json"), {"\"complete\": false", "\"remaining\": 10", "]\n}\n"});
        expectWords(read("out/agents.csv"), {",waiting,", "\n10,"});
        EXPECT_TRUE(read("out/trajectories.txt").ends_with("\n"));
        EXPECT_GE(Recording(folder.path() / "out").duration(), 1.9);
    }
    EXPECT_EQ(throng(run).status, 0);
}

constexpr std::string_view kPond = R"toml([simulation]
duration = 1
[scene]
wkt = "POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))"
[flood]
spacing = 0.15
[[flood.water]]
box = [0, 0, 0, 2, 2, 0.4]
[[flood.gauge]]
name = "middle"
position = [1, 1, 0.05]
)toml";

TEST_F(Commands, WaterAloneIsARunWithGaugesMapsAndPictures) {
    folder.write("pond.toml", kPond);
    const Ending ending = throng({"run", "pond.toml", "--out", "out"});
    EXPECT_EQ(ending.status, 0) << ending.err;
    expectWords(ending.out, {"m³ of water"});
    EXPECT_EQ((ending.out + ending.err).find("people"), std::string::npos);
    expectWords(read("out/gauges.csv"), {"time,name,depth,pressure,speed\n", ",middle,"});
    expectWords(read("out/flood_hazard.svg"), {"Hazard class"});

    // Still water of 0.4 m is H2, and has been there from the start.
    const auto map = Recording(folder.path() / "out").floodMap();
    const auto middle = std::ranges::find(map->peaks, glm::ivec2(3, 3), &FloodPeak::square);
    ASSERT_NE(middle, map->peaks.end());
    EXPECT_NEAR(middle->depth, 0.4, 0.04);
    EXPECT_EQ(middle->hazardClass, 2);
    EXPECT_EQ(middle->arrival, 0);

    std::set<std::string> pictures;
    for (const std::string view : {"surface", "pressure", "hazard"}) {
        EXPECT_EQ(throng({"render", "out", "--out", "a.png", "--size", "160x120", "--water", view}).status, 0);
        pictures.insert(read("a.png"));
    }
    EXPECT_EQ(pictures.size(), 3);
}

TEST_F(Commands, WaterThatReachesItsLimitStopsTheRunAndLeavesResults) {
    folder.write("pond.toml",
                 std::string(kPond) + "[[flood.inflow]]\nbox = [0, 0, 0.5, 0.3, 2, 0.8]\nvelocity = [2, 0, 0]");
    const Ending ending = throng(
        {"run", "pond.toml", "--out", "out", "--set", "flood.particle_limit=1000", "--set", "simulation.duration=9"});
    EXPECT_EQ(ending.status, 1);
    expectWords(ending.err, {"flood.particle_limit", "results so far are in out"});
    expectWords(read("out/summary.json"), {R"("complete": false)", R"("failure": "the inflows)"});
    expectWords(read("out/gauges.csv"), {",middle,"});
    EXPECT_LT(Recording(folder.path() / "out").duration(), 3);
}

}  // namespace
}  // namespace throng::test
