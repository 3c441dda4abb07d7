#include <gtest/gtest.h>

#include <string>

#include "support/trials.hpp"
#include "throng/sim/simulation.hpp"

namespace throng {
namespace {

constexpr int kSides = 12;

float angleOfSide(int side) {
    return 2 * kPi * static_cast<float>(side) / kSides;
}

bool isSole(int part) {
    return kPartNames[part].ends_with("_foot") || kPartNames[part].ends_with("_toes");
}

TEST(Ragdoll, AStandingCrowdsFeetCarryItsWeightAndStayPut) {
    const Scenario scenario = trial::doorRoom(1.2, {"crowd.0.delay=1000", "simulation.duration=10"});
    for (const PersonOutcome& person : trial::run(scenario).people) {
        ASSERT_TRUE(person.loads);
        float carried = 0;
        for (int part = 0; part < kPartCount; ++part) carried += isSole(part) ? person.loads.value().mean[part] : 0;
        EXPECT_NEAR(carried, person.mass * kGravity, 0.05f * person.mass * kGravity);
        EXPECT_LT(person.distance, 0.5);
    }
}

TEST(Ragdoll, ALightShoveFellsNobodyAndAHardOneEverybody) {
    for (int side = 0; side < kSides; ++side) {
        EXPECT_EQ(trial::countFallen(trial::run(trial::shove(1, 70, angleOfSide(side)))), 0) << side;
        EXPECT_EQ(trial::countFallen(trial::run(trial::shove(1, 1200, angleOfSide(side)))), 1) << side;
    }
}

TEST(Ragdoll, TheFallenGetUpAndLeave) {
    for (int side = 0; side < kSides; ++side) {
        const trial::Overrides leaving = {"crowd.0.delay=3", "crowd.0.speed=1.3", "exit.0.area=[9, -8, 10, 8]",
                                          "simulation.duration=25"};
        const Outcome outcome = trial::run(trial::shove(1, 1200, angleOfSide(side), leaving));
        EXPECT_EQ(outcome.people[0].falls, 1) << side;
        EXPECT_EQ(outcome.people[0].status, Status::Out) << side;
        EXPECT_EQ(outcome.repairs, 0);
    }
}

TEST(Ragdoll, ALimbThatABodyLandsOnIsNotLeftUnderTheFloor) {
    for (int side = 0; side < kSides; ++side) {
        Simulation simulation(trial::shove(1, 1200, angleOfSide(side), {"simulation.duration=4.2"}));
        while (!simulation.finished()) simulation.step();
        Frame frame;
        simulation.capture(frame);
        for (const LinkPose& link : frame.ragdolls.at(0).links) EXPECT_GT(link.position.z, 0) << side;
    }
}

TEST(Ragdoll, WithoutTheAssistTheFallenStayDown) {
    const Outcome outcome = trial::run(trial::shove(1, 1200, 0, {"ragdoll.get_up_assist=0", "simulation.duration=15"}));
    EXPECT_EQ(outcome.people[0].status, Status::Fallen);
}

TEST(Ragdoll, SomeoneThrownOverALowWallIsBroughtBackOnceAndLeaves) {
    const Outcome outcome = trial::run(
        trial::shove(1, 1500, kPi,
                     {"scene={ wkt = 'POLYGON ((-0.6 -8, 9 -8, 9 8, -0.6 8, -0.6 -8))', wall_height = 0.1 }",
                      "exit.0.area=[5, -8, 9, 8]", "crowd.0.delay=6", "crowd.0.speed=1.3", "simulation.duration=20"}));
    EXPECT_EQ(outcome.repairs, 1);
    EXPECT_EQ(outcome.people[0].status, Status::Out);
}

TEST(Ragdoll, ShufflesWalksAndRunsAtTheSpeedAsked) {
    for (const double speed : {0.3, 1.34, 3.5}) {
        double distance = 0;
        int airborne = 0;
        const trial::Overrides settings = {"crowd.0.speed=" + std::to_string(speed), "simulation.duration=10"};
        const Outcome outcome =
            trial::run(trial::openField(1, 0, settings), [&](const Frame& before, const Frame& after) {
                if (before.time < 4) return;
                distance += after.people[0].position.x - before.people[0].position.x;
                airborne += after.ragdolls[0].forces == PartForces{} ? 1 : 0;
            });
        EXPECT_NEAR(distance / 6, speed, 0.08);
        EXPECT_EQ(airborne > 0, speed > 3) << "only a run leaves the floor";
        EXPECT_EQ(outcome.people[0].falls, 0);
    }
}

TEST(Ragdoll, TurnsAboutAWallsEndWalkingOrRunning) {
    for (const char* speed : {"crowd.0.speed=1.34", "crowd.0.speed=4"}) {
        const Scenario scenario = parseScenario(R"toml(
            simulation.body = "ragdoll"
            scene.wkt = "POLYGON ((0 0, 12 0, 12 3.1, 0 3.1, 0 1.6, 10 1.6, 10 1.5, 0 1.5, 0 0))"
            exit = [{ area = [0, 1.6, 1, 3.1] }]
            crowd = [{ positions = [[1, 0.75]] }])toml",
                                                "hairpin.toml", trial::Overrides{speed});
        const trial::WatchedRun run = trial::runWatchingWalls(scenario);
        EXPECT_EQ(run.outcome.people[0].status, Status::Out);
        EXPECT_EQ(run.outcome.people[0].falls, 0);
        EXPECT_EQ(run.wallCrossings, 0);
    }
}

TEST(Ragdoll, AtMostTwoOfFiftyFallAtADoorInADrill) {
    for (const char* seed : {"simulation.seed=11", "simulation.seed=12", "simulation.seed=13"}) {
        const trial::WatchedRun run = trial::runWatchingWalls(trial::doorRoom(1.2, {seed}));
        EXPECT_EQ(trial::countOut(run.outcome), 50);
        EXPECT_LE(trial::countFallen(run.outcome), 2);
        EXPECT_EQ(run.wallCrossings, 0);
        EXPECT_EQ(run.outcome.repairs, 0);
    }
}

TEST(Ragdoll, ALargerCrowdInFlightPressesEachPersonHarder) {
    const auto meanPeak = [](const char* count) {
        const Outcome outcome = trial::run(trial::doorRoom(2, {count, "crowd.0.urgency=1", "simulation.duration=10"}));
        float sum = 0;
        for (const PersonOutcome& person : outcome.people) sum += person.loads.value().peakOffSoles;
        return sum / static_cast<float>(outcome.people.size());
    };
    EXPECT_GT(meanPeak("crowd.0.count=120"), 1.5f * meanPeak("crowd.0.count=40"));
}

TEST(Ragdoll, FlightPressesHarderThanADrill) {
    const auto summedPeaks = [](const char* urgency) {
        float sum = 0;
        for (const PersonOutcome& person :
             trial::run(trial::doorRoom(1.2, {urgency, "simulation.duration=12"})).people) {
            sum += person.loads.value().peakOffSoles;
        }
        return sum;
    };
    EXPECT_GT(summedPeaks("crowd.0.urgency=1"), 1.5f * summedPeaks("crowd.0.urgency=0"));
}

}  // namespace
}  // namespace throng
