#include "throng/decide/steering.hpp"

#include <gtest/gtest.h>

#include "forces.hpp"
#include "speed_limits.hpp"
#include "throng/decide/course.hpp"
#include "throng/scenario/coefficients.hpp"

namespace throng {
namespace {

class Steer : public testing::Test {
protected:
    /// Someone who stands in the way and goes first. They take a group of lanes to themselves.
    Neighbours& addNeighbour(Vec2 offset) {
        Neighbours eight{.x = -Neighbours::kFar,
                         .y = 0,
                         .distance = Neighbours::kFar,
                         .speed = 0,
                         .alignment = 1,
                         .goesFirst = 1,
                         .bulk = 0};
        eight.x.raw[2] = offset.x;
        eight.y.raw[2] = offset.y;
        eight.distance.raw[2] = glm::length(offset);
        return percept.neighbours.emplace_back(eight);
    }

    SocialForce model = defaultSocialForce();
    Percept percept{.traits = {.speed = 1.5f}, .freeSpeed = 1.5f};
};

TEST_F(Steer, SpeedRelaxesInTheRelaxationTime) {
    model.relaxationTime = 3;
    for (int decision = 0; decision < 30; ++decision) percept.velocity = steer(percept, percept.velocity, model);
    EXPECT_NEAR(percept.velocity.x, 1.5 * (1 - std::exp(-1)), 0.015);
}

TEST_F(Steer, ABodysLagIsPartOfTheRelaxationTime) {
    percept.traits.lag = 0.2f;
    EXPECT_NEAR(steer(percept, Vec2(0), model).x, kDecisionSeconds * 1.5f / (model.relaxationTime - 0.2f), 1e-5);
}

TEST_F(Steer, NobodyIsRepelledIntoWalkingBackwards) {
    for (const float aside : {-0.25f, 0.0f, 0.25f}) addNeighbour({0.3f, aside});
    ASSERT_LT(forces::repulsion(percept, model).x + 1.5f / model.relaxationTime, 0);
    EXPECT_GE(steer(percept, Vec2(0), model).x, 0);
}

TEST_F(Steer, TheCommandDoesNotRunAwayFromAHeldBody) {
    Vec2 command(0);
    for (int decision = 0; decision < 100; ++decision) command = steer(percept, command, model);
    EXPECT_NEAR(command.x, 0.5f + kDecisionSeconds * (1.5f - 0.5f) / model.relaxationTime, 1e-5);
}

TEST_F(Steer, RepulsionFallsByEOverItsRange) {
    addNeighbour({0, model.standingDistance + model.repulsionRange});
    EXPECT_NEAR(forces::repulsion(percept, model).y / model.repulsionStrength, -std::exp(-1), 2e-4);
}

TEST_F(Steer, HeadwayKeepsTheTimeGapAndUrgencyOnlyShrinksIt) {
    Neighbours& ahead = addNeighbour({model.standingDistance + 0.2f, 0});
    EXPECT_NEAR(limits::keepingHeadway({3, 0}, percept, model).x, 0.2f / model.timeGap, 1e-5);
    percept.traits.urgency = 1;
    EXPECT_NEAR(limits::keepingHeadway({3, 0}, percept, model).x,
                (0.2f + 0.7f * model.standingDistance) / (0.65f * model.timeGap), 1e-5);
    ahead.x.raw[2] = 0.3f * model.standingDistance;
    EXPECT_NEAR(limits::keepingHeadway({3, 0}, percept, model).x, 0, 1e-5);
    ahead.upright = 0;
    ahead.x.raw[2] = model.standingDistance;
    EXPECT_NEAR(limits::keepingHeadway({3, 0}, percept, model).x, 0, 1e-5) << "nobody presses on the fallen";
}

TEST_F(Steer, OnlyABodyPackedInAndInFlightShovesOn) {
    constexpr float kPacked = 6;  // People per m².
    const auto speedAt = [&](float density) { return limits::pressingOn({0.1f, 0}, density, percept).x; };
    Neighbours& ahead = addNeighbour({0.3f, 0});
    percept.traits.lag = 0.2f;
    EXPECT_EQ(speedAt(kPacked), 0.1f) << "a drill";
    percept.traits.urgency = 1;
    EXPECT_EQ(speedAt(kPacked), 1);
    EXPECT_EQ(speedAt(2), 0.1f) << "room to wait";
    ahead.alignment = -1;
    EXPECT_EQ(speedAt(kPacked), 0.1f) << "face to face";
    ahead.alignment = 1;
    ahead.upright = 0;
    EXPECT_EQ(speedAt(kPacked), 0.1f) << "someone is down";
    ahead.upright = 1;
    percept.traits.lag = 0;
    EXPECT_EQ(speedAt(kPacked), 0.1f) << "a disc";
}

TEST_F(Steer, AFallAheadEndsFlightAndLeavesADrillAsItWas) {
    holdBack(percept);
    EXPECT_EQ(percept.freeSpeed, 1.5f);
    percept.traits.urgency = 1;
    holdBack(percept);
    EXPECT_FLOAT_EQ(percept.freeSpeed, 1.3f);
    EXPECT_EQ(percept.traits.urgency, 0);
}

TEST_F(Steer, NobodyBrakesForSomeoneBehindOrBeside) {
    addNeighbour({-0.3f, 0});
    addNeighbour({0.1f, model.passingDistance + 0.01f});
    EXPECT_EQ(limits::keepingHeadway({1, 0}, percept, model), Vec2(1, 0));
}

TEST_F(Steer, ACrowdOfTheCrowdingDensityHalvesTheSpeed) {
    const float spacing = 1 / std::sqrt(model.crowdingDensity);
    for (int row = -6; row <= 6; ++row) {
        for (int column = -6; column <= 6; ++column) addNeighbour(spacing * (Vec2(column, row) + 0.5f));
    }
    EXPECT_NEAR(forces::densityAhead(percept), model.crowdingDensity, 0.03f * model.crowdingDensity);
    EXPECT_NEAR(forces::desiredVelocity(percept, model.crowdingDensity, model).x, 0.75f, 1e-6);
}

TEST_F(Steer, EvasionNeedsSomeoneSlowAheadAndAFreeSide) {
    EXPECT_EQ(forces::evasion(percept, model), Vec2(0));
    Neighbours& ahead = addNeighbour({0.9f * model.evasiveRange, 0.05f});
    EXPECT_EQ(forces::evasion(percept, model), Vec2(0, -model.evasiveStrength));
    ahead.speed = 1.5f;
    EXPECT_EQ(forces::evasion(percept, model), Vec2(0));
    ahead.speed = 0;
    percept.walls.push_back({{0, -1}, 0.3f});
    EXPECT_EQ(forces::evasion(percept, model), Vec2(0));
}

TEST_F(Steer, PeopleWhoMeetHeadOnKeepRight) {
    Neighbours& ahead = addNeighbour({1.5f, 0});
    ahead.speed = 1.5f;
    EXPECT_EQ(forces::anticipation(percept, 0, model), Vec2(0));
    ahead.alignment = -1;
    EXPECT_LT(forces::anticipation(percept, 0, model).y, 0);
}

TEST_F(Steer, WallsDeflectButDoNotBrake) {
    percept.walls.push_back({{0.6f, 0.8f}, kAdultRadius});
    EXPECT_EQ(forces::wallRepulsion(percept, model).x, 0);
    EXPECT_NEAR(forces::wallRepulsion(percept, model).y, -0.8f * model.wallStrength, 1e-5);
}

TEST(Course, StairSpeedsAreAlongTheSlope) {
    const Traits traits{.speed = 1.2f, .speedUp = 0.5f, .speedDown = 1};
    const auto speedTowards = [&](Vec2 corner) {
        return courseAlong({corner, corner, 9}, {0, 0}, {0.75f, 0}, traits).speed;
    };
    EXPECT_FLOAT_EQ(speedTowards({9, 0}), 0.8f * 0.5f);  // A slope of 3 in 4 is 5 long.
    EXPECT_FLOAT_EQ(speedTowards({-9, 0}), 0.8f * 1);
}

TEST(Facing, IsNearlyTheAngleOfTheWay) {
    for (int degrees = -179; degrees < 180; ++degrees) {
        const float angle = static_cast<float>(degrees) * kPi / 180;
        EXPECT_NEAR(commandFor({0.5f, 0}, directionOf(angle)).facing, angle, 0.3f * kPi / 180);
    }
}

TEST(Decay, IsTheExponential) {
    for (int tenths = 0; tenths < 300; ++tenths) {
        const float x = static_cast<float>(tenths) / 10;
        EXPECT_NEAR(decay(x), std::exp(-x), 2e-4) << x;
    }
}

}  // namespace
}  // namespace throng
