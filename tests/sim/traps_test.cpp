#include <fmt/core.h>
#include <gtest/gtest.h>

#include "support/plans.hpp"
#include "support/trials.hpp"
#include "throng/core/installation.hpp"

namespace throng {
namespace {

constexpr std::array kCalmAndFlight{0, 1};

Scenario withDiscs(const std::string& text) {
    return parseScenario("[simulation]\nbody = 'disc'\nduration = 200\n" + text, "trap.toml");
}

/// A room of 6 by 6 m with a door at (6, 3), and an exit 2 m beyond it.
std::string roomWithDoor(double width, double thickness = 0.2) {
    return fmt::format(R"toml(
        [scene]
        wkt = "POLYGON ((0 0, 6 0, 6 {0}, {2} {0}, {2} 0, 9 0, 9 6, {2} 6, {2} {1}, 6 {1}, 6 6, 0 6, 0 0))"
        [[exit]]
        area = [8.2, 0, 9, 6]
        )toml",
                       3 - width / 2, 3 + width / 2, 6 + thickness);
}

/// Returns when the last one got out.
double expectEmptied(const Scenario& scenario) {
    const trial::WatchedRun run = trial::runWatchingWalls(scenario);
    EXPECT_EQ(trial::countOut(run.outcome), run.outcome.people.size());
    EXPECT_EQ(run.wallCrossings, 0);
    return trial::lastExitTime(run.outcome);
}

TEST(GeneratedPlans, NobodyIsStuckOrGoesThroughAWall) {
    for (const std::uint64_t seed : {1, 2, 3, 4, 5, 6, 24, 123, 189}) {
        SCOPED_TRACE(seed);
        expectEmptied(parseScenario(trial::generatedPlan(seed), "plan.toml"));
    }
}

TEST(Traps, APillarBeforeAJammedDoor) {
    for (const int urgency : kCalmAndFlight) {
        SCOPED_TRACE(urgency);
        expectEmptied(withDiscs(roomWithDoor(0.8) + fmt::format(R"toml(
            [[obstacle]]
            area = [4.7, 2.7, 5.3, 3.3]
            height = 2
            [[crowd]]
            count = 70
            area = [0, 0, 6, 6]
            urgency = {})toml",
                                                                urgency)));
    }
}

TEST(Traps, PolygonsWoundEitherWay) {
    const auto timeWith = [](const char* outline, const char* hole, const char* exit, const char* start) {
        return expectEmptied(withDiscs(fmt::format(R"toml(
            [scene]
            wkt = "POLYGON (({}), ({}))"
            [[exit]]
            area = "POLYGON (({}))"
            [[crowd]]
            positions = [[1, 2.5], [1, 1], [2, 5]]
            [[crowd]]
            count = 1
            area = "POLYGON (({}))"
            speed = 2)toml",
                                                   outline, hole, exit, start)));
    };
    EXPECT_NEAR(
        timeWith("0 0, 9 0, 9 6, 0 6, 0 0", "4 2, 5 2, 5 4, 4 4, 4 2", "8 0, 9 0, 9 6, 8 6, 8 0", "6 1, 7 1, 7 2, 6 1"),
        timeWith("0 0, 0 6, 9 6, 9 0, 0 0", "4 2, 4 4, 5 4, 5 2, 4 2", "8 0, 8 6, 9 6, 9 0, 8 0", "6 1, 7 2, 7 1, 6 1"),
        0.1);
}

TEST(Traps, AGapOfThirtyCentimetresIsNoRoute) {
    const std::string crowd = "[[crowd]]\npositions = [[5, 3]]\nspeed = 1\n";
    EXPECT_EQ(trial::run(withDiscs(roomWithDoor(0.3) + crowd)).people[0].status, Status::NoRoute);

    // Straight through the gap it is 3 m to the exit, and round by the door over 9 m.
    EXPECT_GT(expectEmptied(withDiscs(crowd + R"toml(
        [scene]
        wkt = "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (6 3.15, 6.2 3.15, 6.2 8, 6 8, 6 3.15))"
        [[obstacle]]
        area = [6, 0, 6.2, 2.85]
        height = 2
        [[exit]]
        area = [8, 2, 9, 4])toml")),
              9);
}

TEST(Traps, TwoPeopleWedgedInADoor) {
    for (const int urgency : kCalmAndFlight) {
        for (const double width : {0.5, 0.65, 0.7}) {
            SCOPED_TRACE(fmt::format("urgency {}, {} m", urgency, width));
            const std::string pair = "[[crowd]]\npositions = [[5.78, 2.8], [5.78, 3.2]]\nspeed = 1.3\nurgency = ";
            EXPECT_LT(expectEmptied(withDiscs(roomWithDoor(width) + pair + std::to_string(urgency))), 10);
        }
    }
}

TEST(Traps, OnePersonAgainstAStream) {
    const trial::WatchedRun run = trial::runWatchingWalls(withDiscs(R"toml(
        [scene]
        wkt = "POLYGON ((0 0, 30 0, 30 2, 0 2, 0 0))"
        [[exit]]
        name = "west"
        area = [0, 0, 0.5, 2]
        [[exit]]
        name = "east"
        area = [29.5, 0, 30, 2]
        [[crowd]]
        positions = [[26, 1]]
        speed = 1.3
        exit = "west"
        [[crowd]]
        count = 80
        area = [1, 0, 24, 2]
        exit = "east")toml"));
    EXPECT_EQ(trial::countOut(run.outcome), 81);
    EXPECT_EQ(run.wallCrossings, 0);
    EXPECT_EQ(run.outcome.people[0].exit, 0);
    EXPECT_LT(run.outcome.people[0].exitTime.value_or(kInfinity), 60);
}

TEST(Traps, TwoPeopleStartedAtOnePointBesideAThinWall) {
    const std::string pair = "[[crowd]]\npositions = [[5.79, 1], [5.79, 1]]\nspeed = 1.3";
    EXPECT_LT(expectEmptied(withDiscs(roomWithDoor(0.8, 0.02) + pair)), 10);
}

TEST(Traps, ABalconyRightAboveTheExit) {
    const trial::WatchedRun run = trial::runWatchingWalls(withDiscs(R"toml(
        [scene]
        wkt = "POLYGON ((0 0, 14 0, 14 6, 0 6, 0 0))"
        [[floor]]
        wkt = "POLYGON ((10 0, 14 0, 14 6, 10 6, 10 0))"
        z = 3
        [[stair]]
        from = [4, 1, 0]
        to = [10, 1, 3]
        width = 2
        [[exit]]
        area = [12, 3, 14, 6]
        [[crowd]]
        positions = [[13, 5]]
        z = 3)toml"));
    EXPECT_EQ(trial::countOut(run.outcome), 1);
    EXPECT_EQ(run.wallCrossings, 0);
    // To the stair, down it and back.
    EXPECT_NEAR(run.outcome.people[0].distance, std::hypot(3, 3.2) + 6 + 0.6 + std::hypot(8, 0.8), 1.5);
}

TEST(Storeys, TheExampleEmptiesDownItsSwitchback) {
    expectEmptied(readScenario(shippedFile("assets/scenarios/storeys.toml")));
}

}  // namespace
}  // namespace throng
