#include <gtest/gtest.h>

#include <numeric>

#include "support/gaits.hpp"
#include "throng/core/installation.hpp"

namespace throng {
namespace {

TEST(Gait, EachGroupHoldsItsOwnSpeed) {
    for (const char* group : {"adult", "young", "middle_aged", "elderly", "patient", "disabled"}) {
        for (const trial::Gait& gait : trial::gaitsOf(trial::lanes(group, 4))) {
            EXPECT_NEAR(gait.walked, gait.asked, 0.005) << group;
            EXPECT_EQ(gait.falls, 0) << group;
        }
    }
}

TEST(Gait, TheStrongAndTheWeakHoldTheirTopSpeeds) {
    for (const auto& [group, speed] : {std::pair{"adult", "crowd.0.speed=4"}, {"elderly", "crowd.0.speed=3.8"}}) {
        for (const trial::Gait& gait : trial::gaitsOf(trial::lanes(group, 4, {speed, "simulation.seed=31"}))) {
            EXPECT_NEAR(gait.walked, gait.asked, 0.02) << group;
            EXPECT_EQ(gait.falls, 0) << group;
        }
    }
}

TEST(Gait, CadenceIsAsRecordedAndPlantedFeetStayPut) {
    // Means of the recorded cycles near each speed, for the adult figure's leg.
    for (const auto& [speed, cadence] : {std::pair{0.91, 0.672}, {1.28, 0.902}, {1.66, 1.029}, {3.32, 1.386}}) {
        const trial::Overrides settings = {"crowd.0.speed=" + std::to_string(speed), "crowd.0.height=1.72"};
        for (const trial::Gait& gait : trial::gaitsOf(trial::lanes("adult", 2, settings))) {
            EXPECT_NEAR(gait.walked, speed, 0.02);
            EXPECT_NEAR(gait.cadence / cadence, 1, 0.15) << speed;
            ASSERT_GT(gait.slides.size(), 20);
            EXPECT_LT(std::accumulate(gait.slides.begin(), gait.slides.end(), 0.0f) / gait.slides.size(), 0.02)
                << speed;
        }
    }
}

TEST(Gait, AQueueTakesAFlightOfStairsUpAndDown) {
    for (const char* file : {"assets/scenarios/rescue/stairs-up.toml", "assets/scenarios/rescue/stairs-down.toml"}) {
        const Outcome outcome = trial::run(readScenario(shippedFile(file)));
        EXPECT_EQ(trial::countOut(outcome), 50) << file;
        // One run cannot show a rate of 2 %, which `bench/rescue stairs` measures. A gait that has lost its footwork
        // fells half.
        EXPECT_LE(trial::countFallen(outcome), 5) << file;
        EXPECT_EQ(outcome.repairs, 0);
    }
}

TEST(Gait, JointsHoldInACrush) {
    const Scenario crush = trial::doorRoom(0.8, {"crowd.0.count=100", "crowd.0.urgency=1", "simulation.duration=10"});
    const trial::JointGaps gaps = trial::jointGapsOf(crush);
    EXPECT_GT(gaps.widest, 0);
    EXPECT_LT(gaps.widest, 0.02f);
}

TEST(Gait, ADoorPassesRagdollsAsItDoesDiscs) {
    const auto flowOf = [](const char* body) {
        double sum = 0;
        for (const char* seed : {"simulation.seed=21", "simulation.seed=22", "simulation.seed=23"}) {
            sum += trial::steadyFlow(trial::run(trial::doorRoom(1.4, {body, seed})));
        }
        return sum;
    };
    EXPECT_NEAR(flowOf("simulation.body=ragdoll") / flowOf("simulation.body=disc"), 1, 0.15);
}

}  // namespace
}  // namespace throng
