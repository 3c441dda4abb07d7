#include <gtest/gtest.h>

#include "support/test_files.hpp"
#include "support/trials.hpp"

namespace throng {
namespace {

/// Beyond the exit, the way narrows to 0.8 m.
Scenario funnel(const trial::Overrides& overrides) {
    return parseScenario(R"toml([simulation]
        body = "disc"
        [scene]
        wkt = "POLYGON ((0 0, 11 0, 11 2.6, 20 2.6, 20 3.4, 11 3.4, 11 6, 0 6, 0 0))"
        [[exit]]
        area = [9, 0, 9.5, 6]
        [[crowd]]
        count = 100
        area = [0, 0, 8, 6]
        speed = 1)toml",
                         "funnel.toml", overrides);
}

TEST(SafeZones, PeopleAreOutAtTheExitAndLeaveAtTheZone) {
    float furthest = 0;
    const Outcome outcome =
        trial::run(funnel({"exit.0.safe_zone=[19, 2, 20, 4]", "crowd=[{positions=[[4, 3]], speed=1}]"}),
                   [&](const Frame&, const Frame& now) {
                       for (const PersonFrame& person : now.people) furthest = person.position.x;
                   });
    EXPECT_NEAR(outcome.people[0].exitTime.value(), 5.5, 0.2);
    EXPECT_NEAR(outcome.people[0].distance, 5, 0.1);
    EXPECT_NEAR(furthest, 19, 0.1);
    EXPECT_TRUE(outcome.warnings.empty());
}

TEST(SafeZones, ThoseWhoAreOutCanBlockTheExit) {
    const Outcome blocked = trial::run(funnel({"exit.0.safe_zone=[19, 2, 20, 4]"}));
    EXPECT_EQ(trial::countOut(blocked), 100);
    // At most 70 fit beyond the exit, and the rest wait for a passage that takes under 2 a second.
    EXPECT_GT(trial::lastExitTime(blocked), 15);
    EXPECT_LT(trial::lastExitTime(trial::run(funnel({}))), 15);
}

TEST(SafeZones, ThoseWhoWalkOnAtTheEndAreNotReportedAsLeft) {
    const Outcome outcome = trial::run(
        funnel({"exit.0.safe_zone=[19, 2, 20, 4]", "crowd=[{positions=[[4, 3]], speed=1}]", "simulation.duration=8"}));
    EXPECT_EQ(outcome.people[0].status, Status::Out);
    EXPECT_TRUE(outcome.warnings.empty());
}

TEST(SafeZones, OneBeyondAWallIsRefused) {
    test::expectRefusal(
        [] {
            Simulation(funnel({"exit.0.safe_zone=[19, 2, 20, 4]", "obstacle.0.area=[15, 0, 16, 6]"}));
        },
        {"exit.0.safe_zone", "nobody can walk here"});
}

}  // namespace
}  // namespace throng
