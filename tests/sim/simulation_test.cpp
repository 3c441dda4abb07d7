#include <gtest/gtest.h>

#include <string>

#include "support/test_files.hpp"
#include "support/trials.hpp"
#include "throng/core/parallel.hpp"

namespace throng {
namespace {

const std::string kDiscs = "simulation.body=disc";
const std::string kRagdolls = "simulation.body=ragdoll";

Scenario corridor(const std::string& rest, const trial::Overrides& overrides) {
    return parseScenario(R"toml(
        scene.wkt = "POLYGON ((0 0, 42 0, 42 2, 0 2, 0 0))"
        [[exit]]
        name = "east"
        area = [41, 0, 42, 2]
        )toml" + rest,
                         "corridor.toml", overrides);
}

Frame firstFrame(const Scenario& scenario) {
    Frame frame;
    Simulation(scenario).capture(frame);
    return frame;
}

TEST(Simulation, ALoneWalkerCrossesACorridorAtFreeSpeedAfterTheirDelay) {
    const std::string walker = "[[crowd]]\npositions = [[1, 1]]\nspeed = 1.25\ndelay = 3";
    // 40 m at 1.25 m/s, the delay, and the standing start. That loses one relaxation time, less the 0.1 s by which
    // each decision is ahead of the smooth curve.
    const PersonOutcome disc = trial::run(corridor(walker, {kDiscs})).people[0];
    EXPECT_NEAR(disc.exitTime.value(), 35.4, 0.1);
    EXPECT_NEAR(disc.distance, 40, 0.1);
    EXPECT_NEAR(trial::run(corridor(walker, {kRagdolls})).people[0].exitTime.value(), 35.4, 1.5);
}

TEST(Simulation, PeopleTakeTheNearestExitUnlessAssignedAnother) {
    const Outcome outcome = trial::run(corridor(R"toml(
        [[exit]]
        name = "west"
        area = [0, 0, 1, 2]
        [[crowd]]
        positions = [[20, 1], [22, 1]]
        [[crowd]]
        positions = [[5, 1]]
        exit = "east")toml",
                                                {kDiscs}));
    EXPECT_EQ(outcome.people[0].exit, 1);
    EXPECT_EQ(outcome.people[1].exit, 0);
    EXPECT_EQ(outcome.people[2].exit, 0);
}

TEST(Simulation, TwoStreamsPassEachOtherAndSomeoneStanding) {
    for (const std::string& body : {kDiscs, kRagdolls}) {
        const Outcome outcome = trial::run(corridor(R"toml(
            [[exit]]
            name = "west"
            area = [0, 0, 1, 2]
            [[crowd]]
            count = 10
            area = [10, 0, 18, 2]
            exit = "east"
            [[crowd]]
            count = 10
            area = [24, 0, 32, 2]
            exit = "west"
            [[crowd]]
            positions = [[35, 1]]
            delay = 1000)toml",
                                                    {body, "simulation.duration=80"}));
        EXPECT_EQ(trial::countOut(outcome), 20) << body;
        EXPECT_EQ(trial::countFallen(outcome), 0) << body;
    }
}

TEST(Simulation, ThoseWithNoWayOutAreReportedAndTheRunEnds) {
    for (const std::string& body : {kDiscs, kRagdolls}) {
        const Outcome outcome = trial::run(corridor(R"toml(
            [[obstacle]]
            area = [30, 0.3, 31, 2]
            height = 2
            [[crowd]]
            positions = [[20, 1], [38, 1]])toml",
                                                    {body}));
        EXPECT_EQ(outcome.people[0].status, Status::NoRoute);
        EXPECT_EQ(outcome.people[1].status, Status::Out);
        EXPECT_EQ(outcome.simulatedSeconds, outcome.people[1].exitTime);
        ASSERT_EQ(outcome.warnings.size(), 1);
        EXPECT_TRUE(outcome.warnings[0].starts_with("no route to an exit for 1 person")) << outcome.warnings[0];
    }
}

TEST(Simulation, OneSeedGivesOneResultOnOneThreadAndTwo) {
    for (const std::string& body : {kDiscs, kRagdolls}) {
        const auto hashOf = [&](int threads, const char* seed) {
            setThreadCount(threads);
            // Enough people for every loop to be split, and hurried enough to press on each other.
            const std::string count = body == kDiscs ? "crowd.0.count=300" : "crowd.0.count=130";
            return trial::run(trial::doorRoom(1.2, {body, seed, count, "crowd.0.urgency=1", "simulation.duration=4"}))
                .stateHash;
        };
        const std::uint64_t alone = hashOf(1, "simulation.seed=1");
        EXPECT_EQ(hashOf(2, "simulation.seed=1"), alone);
        EXPECT_NE(hashOf(0, "simulation.seed=2"), alone);
    }
}

TEST(Simulation, ATunedCoefficientActsFromTheNextStep) {
    const Scenario scenario = corridor("[[crowd]]\npositions = [[1, 1]]\nspeed = 1.5", {kDiscs});
    Simulation simulation(scenario);
    SocialForce sluggish = scenario.socialForce;
    sluggish.relaxationTime = 2;
    simulation.tune(sluggish);
    simulation.step();
    Frame frame;
    simulation.capture(frame);
    EXPECT_NEAR(glm::length(frame.people[0].velocity), 0.1 * 1.5 / 2, 1e-4);
}

TEST(Simulation, TwoDiscsStartedAtOnePointPartAndLeave) {
    EXPECT_EQ(trial::countOut(trial::run(corridor("[[crowd]]\npositions = [[35, 1], [35, 1]]", {kDiscs}))), 2);
}

TEST(Placement, ARoomTakesItsStatedDensityAndNotOneMore) {
    struct Case {
        std::string body;
        int most;
        float spacing;
    };
    for (const Case& limit : {Case{kDiscs, 6 * 20, 0.34f}, Case{kRagdolls, 4 * 20, 0.45f}}) {
        const auto crowdOf = [&](int count) {
            return corridor("[[crowd]]\narea = [0, 0, 10, 2]\ncount = " + std::to_string(count), {limit.body});
        };
        const Frame frame = firstFrame(crowdOf(limit.most));
        ASSERT_EQ(frame.people.size(), limit.most);
        for (const PersonFrame& person : frame.people) {
            EXPECT_LE(std::abs(person.position.y - 1), 1 - limit.spacing / 2);
            EXPECT_LE(person.position.x, 10);
            for (std::uint32_t other = 0; other < person.id; ++other) {
                EXPECT_GE(glm::distance(person.position, frame.people[other].position), limit.spacing);
            }
        }
        test::expectRefusal([&] { firstFrame(crowdOf(limit.most + 1)); },
                            {"corridor.toml:8", "crowd.0.count", "more people than fit"});
    }
}

TEST(Placement, ChangingOneCrowdLeavesAnotherAsItWas) {
    const std::string crowds =
        "[[crowd]]\narea = [0, 0, 10, 2]\ncount = 5\n[[crowd]]\narea = [20, 0, 30, 2]\ncount = 5";
    EXPECT_EQ(firstFrame(corridor(crowds, {kDiscs})).people.back().position,
              firstFrame(corridor(crowds, {kDiscs, "crowd.0.count=9"})).people.back().position);
}

TEST(Placement, ImpossiblePositionsAreRefused) {
    const auto place = [](const std::string& positions) {
        firstFrame(corridor("[[crowd]]\npositions = " + positions, {kRagdolls}));
    };
    test::expectRefusal([&] { place("[[5, 1], [5, 3]]"); }, {"corridor.toml:7", "crowd.0.positions", "off the floor"});
    test::expectRefusal([&] { place("[[5, 0.1]]"); }, {"too near a wall"});
    test::expectRefusal([&] { place("[[5, 1], [5.2, 1]]"); }, {"0.45 m apart"});
}

TEST(WallWatch, NoticesSomeoneWhoGoesThroughAWall) {
    // The discs walk an open corridor, and are judged against one with a wall across it.
    const std::string walker = "[[crowd]]\npositions = [[36, 1]]\n";
    const Scenario walled = corridor(walker + "[[obstacle]]\narea = [38, 0, 39, 2]\nheight = 2", {});
    EXPECT_EQ(trial::runWatchingWalls(corridor(walker, {kDiscs}), walled).wallCrossings, 2);
    EXPECT_GE(trial::runWatchingWalls(corridor(walker, {kRagdolls}), walled).wallCrossings, 2);
}

}  // namespace
}  // namespace throng
