#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <utility>

#include "support/trials.hpp"

namespace throng {
namespace {

/// A hall of 30 by 10 m with a door of 1 m at each end, and 200 discs near the west one.
Outcome leaveHall(trial::Overrides overrides, const std::function<void(const Frame&, const Frame&)>& watch = {}) {
    overrides.insert(overrides.begin(), "simulation.body=disc");
    return trial::run(parseScenario(R"toml(
        [scene]
        wkt = """POLYGON ((0 0, 30 0, 30 4.5, 31 4.5, 31 5.5, 30 5.5, 30 10, 0 10, 0 5.5, -1 5.5, -1 4.5, 0 4.5, 0 0))"""
        [[exit]]
        name = "west"
        area = [-1, 4.5, -0.5, 5.5]
        [[exit]]
        name = "east"
        area = [30.5, 4.5, 31, 5.5]
        [[crowd]]
        count = 200
        area = [0, 0, 10, 10])toml",
                                    "hall.toml", overrides),
                      watch);
}

std::vector<double> timesAt(int exit, const Outcome& outcome) {
    std::vector<double> times;
    for (const PersonOutcome& person : outcome.people) {
        if (person.exit == exit) times.push_back(person.exitTime.value());
    }
    std::sort(times.begin(), times.end());
    return times;
}

TEST(ExitChoice, ALongQueueSendsAShareToTheFarExitWithoutDithering) {
    std::map<std::uint32_t, int> aboutTurns;
    std::map<std::uint32_t, bool> eastwards;
    const Outcome quickest = leaveHall({}, [&](const Frame& /*before*/, const Frame& now) {
        for (const PersonFrame& person : now.people) {
            const bool east = person.velocity.x > 0;
            if (std::abs(person.velocity.x) > 0.7f && std::exchange(eastwards[person.id], east) != east)
                ++aboutTurns[person.id];
        }
    });
    const Outcome nearest = leaveHall({"simulation.exit_choice=nearest"});
    EXPECT_EQ(timesAt(0, nearest).size(), 200);
    EXPECT_GE(timesAt(0, quickest).size(), 60);
    EXPECT_GE(timesAt(1, quickest).size(), 60);
    EXPECT_LT(trial::lastExitTime(quickest), 0.75 * trial::lastExitTime(nearest));
    EXPECT_LE(std::ranges::count_if(aboutTurns, [](const auto& entry) { return entry.second > 1; }), 10);
}

TEST(ExitChoice, WithoutAQueueNobodyWalksFurther) {
    EXPECT_EQ(timesAt(0, leaveHall({"crowd.0.count=15"})).size(), 15);
}

TEST(ExitChoice, AQueueThatBothWaysShareIsNoReasonToWalkFurther) {
    const Scenario scenario = parseScenario(R"toml(
        simulation.body = "disc"
        scene.wkt = """POLYGON ((0 0, 8 0, 8 3.5, 8.2 3.5, 8.2 -20, 11 -20, 11 10, 8.2 10, 8.2 4.5, 8 4.5, 8 8, 0 8, 0 0))"""
        exit = [{ area = [8.2, 9.5, 11, 10] }, { area = [8.2, -20, 11, -19.5] }]
        crowd = [{ count = 120, area = [0, 0, 8, 8] }])toml");
    EXPECT_EQ(timesAt(0, trial::run(scenario)).size(), 120);
}

TEST(Gate, PeopleWaitAtTheEdgeUntilItOpens) {
    float furthest = 0;
    const Outcome outcome = leaveHall(
        {"crowd.0.count=5", "crowd.0.exit=west", "exit.0.opens_at=30"}, [&](const Frame& before, const Frame& /*now*/) {
            for (const PersonFrame& person : before.people)
                furthest = before.time < 30 ? std::min(furthest, person.position.x) : furthest;
        });
    EXPECT_NEAR(furthest, -0.35, 0.15);
    ASSERT_EQ(timesAt(0, outcome).size(), 5);
    EXPECT_NEAR(timesAt(0, outcome).front(), 30.5, 0.5);
}

TEST(Gate, WhenOneClosesPeopleTurnToTheOther) {
    for (const char* rule : {"simulation.exit_choice=nearest", "simulation.exit_choice=quickest"}) {
        const Outcome outcome = leaveHall({rule, "crowd.0.count=40", "exit.0.closes_at=6"});
        EXPECT_EQ(trial::countOut(outcome), 40);
        ASSERT_FALSE(timesAt(0, outcome).empty());
        EXPECT_LT(timesAt(0, outcome).back(), 6);
    }
}

TEST(Gate, WhenAllAreClosedTheRunLastsItsDurationAndSaysWhy) {
    const Outcome outcome =
        leaveHall({"crowd.0.count=40", "exit.0.closes_at=3", "exit.1.closes_at=3", "simulation.duration=20"});
    EXPECT_EQ(outcome.simulatedSeconds, 20);
    EXPECT_TRUE(outcome.warnings.back().starts_with("the exit is closed")) << outcome.warnings.back();
}

TEST(Gate, AQueueLeavesAtTheGreatestFlow) {
    const std::vector<double> times =
        timesAt(0, leaveHall({"crowd.0.count=60", "crowd.0.exit=west", "exit.0.max_flow=0.8"}));
    ASSERT_EQ(times.size(), 60);
    for (std::size_t at = 1; at < times.size(); ++at) EXPECT_GE(times[at] - times[at - 1], 1.25 - 0.034);
    EXPECT_NEAR(50 / (times[55] - times[5]), 0.8, 0.005);
}

TEST(Gate, AFerryTakesOneBatchInEachPeriod) {
    std::map<int, int> batches;
    for (const double time :
         timesAt(0, leaveHall({"crowd.0.count=35", "crowd.0.exit=west", "exit.0.period=20", "exit.0.batch=10"}))) {
        ++batches[static_cast<int>(time / 20)];
    }
    EXPECT_EQ(batches, (std::map<int, int>{{0, 10}, {1, 10}, {2, 10}, {3, 5}}));
}

}  // namespace
}  // namespace throng
