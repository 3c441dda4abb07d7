#include "throng/decide/steering.hpp"

#include <gtest/gtest.h>

#include "forces.hpp"
#include "speed_limits.hpp"
#include "throng/scenario/coefficients.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

constexpr Vec2 kAhead(1, 0);

class Steer : public testing::Test {
protected:
    void addNeighbour(Vec2 offset, bool goesFirst = true) {
        percept.neighbours.push_back({{glm::normalize(offset), glm::length(offset)}, Vec2(0), goesFirst});
    }

    SocialForce model = defaultSocialForce();
    Percept percept{.desiredSpeed = 1.5f, .toCorner = {50, 0}, .toBeyond = {50, 0}};
};

TEST_F(Steer, SpeedRelaxesInTheRelaxationTime) {
    model.relaxationTime = 1;
    Command command;
    for (int step = 0; step < kStepsPerSecond; ++step) {
        command = steer(percept, command, model);
        percept.velocity = command.velocity;
    }
    EXPECT_NEAR(command.velocity.x, 1.5 * (1 - std::exp(-1)), 0.015);
}

TEST_F(Steer, TheCommandDoesNotRunAwayFromAHeldBody) {
    Command command;
    for (int step = 0; step < 100; ++step) command = steer(percept, command, model);
    EXPECT_NEAR(command.velocity.x, 0.5f + kStepSeconds * (1.5f - 0.5f) / model.relaxationTime, 1e-5);
}

TEST_F(Steer, RepulsionFallsByEOverItsRange) {
    addNeighbour({0, model.standingDistance + model.repulsionRange});
    EXPECT_NEAR(forces::repulsion(percept, model).y, -model.repulsionStrength / std::exp(1), 1e-4);
}

TEST_F(Steer, HeadwayKeepsTheTimeGapAndUrgencyOnlyShrinksIt) {
    addNeighbour({model.standingDistance + 0.2f, 0});
    EXPECT_NEAR(limits::keepingHeadway({3, 0}, percept, model).x, 0.2f / model.timeGap, 1e-5);
    percept.urgency = 1;
    EXPECT_NEAR(limits::keepingHeadway({3, 0}, percept, model).x,
                (0.2f + model.standingDistance / 4) / (model.timeGap / 2), 1e-5);
    percept.neighbours[0].distance = 0.75f * model.standingDistance;
    EXPECT_NEAR(limits::keepingHeadway({3, 0}, percept, model).x, 0, 1e-5);
}

TEST_F(Steer, NobodyBrakesForSomeoneBehindOrBeside) {
    addNeighbour({-0.3f, 0});
    addNeighbour({0.1f, model.standingDistance + 0.01f});
    EXPECT_EQ(limits::keepingHeadway({1, 0}, percept, model), Vec2(1, 0));
}

TEST_F(Steer, EvasionNeedsSomeoneSlowAheadAndAFreeSide) {
    EXPECT_EQ(forces::evasion(percept, kAhead, model), Vec2(0));
    addNeighbour({0.6f, 0.05f});
    EXPECT_EQ(forces::evasion(percept, kAhead, model), Vec2(0, -model.evasiveStrength));
    percept.neighbours[0].velocity = {1.5f, 0};
    EXPECT_EQ(forces::evasion(percept, kAhead, model), Vec2(0));
    percept.neighbours[0].velocity = Vec2(0);
    percept.walls.push_back({{0, -1}, 0.3f});
    EXPECT_EQ(forces::evasion(percept, kAhead, model), Vec2(0));
}

TEST_F(Steer, WallsDeflectButDoNotBrake) {
    percept.walls.push_back({{0.6f, 0.8f}, forces::kShoulderReach});
    const Vec2 force = forces::wallRepulsion(percept, kAhead, model);
    EXPECT_NEAR(force.x, 0, 1e-6);
    EXPECT_NEAR(force.y, -0.8f * model.wallStrength, 1e-5);
}

}  // namespace
}  // namespace throng
