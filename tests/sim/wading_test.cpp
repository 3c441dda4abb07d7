#include "throng/state/wading.hpp"

#include <gtest/gtest.h>

#include "bodies.hpp"
#include "support/currents.hpp"
#include "support/test_files.hpp"
#include "throng/core/parallel.hpp"
#include "throng/state/clock.hpp"

namespace throng::trial {
namespace {

TEST(RagdollsInWater, TheyLoseTheirFootingWithinThePublishedBounds) {
    const std::vector<Physique> bodies = adults(4);
    for (const float depth : {0.3f, 0.5f, 0.7f}) {
        std::vector<float> least;
        std::vector<float> most;
        for (const Physique& body : bodies) {
            least.push_back(0.8f * topplingSpeed(depth, body, ToppleCurve::Cautious));
            most.push_back(1.2f * topplingSpeed(depth, body, ToppleCurve::Upper));
        }
        for (const Stance stance : {Stance{kPi, false}, Stance{kPi / 2, false}, Stance{kPi, true}}) {
            EXPECT_EQ(goDown(bodies, least, depth, stance), std::vector(bodies.size(), false)) << depth;
            EXPECT_EQ(goDown(bodies, most, depth, stance), std::vector(bodies.size(), true)) << depth;
        }
    }
}

TEST(RagdollsInWater, TheyWadeAtThePublishedSpeed) {
    for (const auto& [depth, published] : {std::pair(0.3f, 0.96f), {0.7f, 0.69f}}) {
        for (const std::optional<float>& speed : wadingSpeeds(adults(4), depth))
            EXPECT_NEAR(speed.value_or(0), published, 0.15f * published);
    }
}

TEST(RagdollsInWater, TheySwimWithTheHeadUp) {
    std::vector<Bather> bathers;
    for (const Physique& body : {Physique{}, kSlightestPhysique, kLargestPhysique}) {
        for (const float speed : {0.0f, 0.5f})
            bathers.push_back({body, {{0, speed}, kPi / 2}, {.depth = 2.5f, .velocity = {1, 0, 0}}});
    }
    Basin basin(bathers);
    constexpr int kSeconds = 30;  // Long enough for the casual force to average out.
    for (int step = 0; step < kSeconds * kStepsPerSecond; ++step) basin.step();
    for (int index = 0; index < std::ssize(bathers); ++index) {
        const Bather& bather = basin.bathers[index];
        RagdollFrame frame;
        basin.ragdolls().capture(index, frame);
        EXPECT_TRUE(bather.state.afloat);
        EXPECT_GT(frame.links[link::Head].position.z, 2.55f);
        EXPECT_LT(glm::distance(Vec2(bather.state.centre) / float{kSeconds}, Vec2(1, 0) + bather.command.velocity),
                  0.15f);
    }
}

/// One person and their motor, in water that the test makes up.
class Adrift {
public:
    Adrift(Scenario scenario, Vec3 start)
        : scenario_(std::move(scenario)),
          site_(scenario_),
          stage_{.triangles = site_.scene.triangles, .people = {{.radius = kAdultRadius}}, .figure = adultFigure()},
          bodies_(site_, stage_, scenario_) {
        const Place place = site_.mesh.locate(start).value();
        people.add(0, {.speed = 1.34f}, place.point, place.polygon);
        bodies_.embody(people, 0);
    }

    /// The water is as deep on every floor. It stops early for someone who is carried off.
    void flow(float seconds, float depth, Vec2 velocity) {
        for (long left = std::lround(seconds * kStepsPerSecond); left > 0 && people.afloat[0] != kCarriedOff; --left) {
            people.water[0] = {people.position[0].z, depth, Vec3(velocity, 0)};
            bodies_.move(people, steps_++ % kStepsPerDecision == 0);
            onWater += people.immersion[0].impulse;
        }
    }

    void swapBody() {
        if (people.ragdoll[0] != 0) return bodies_.demote(people, 0);
        bodies_.promote(people, 0);
    }

    bool hasSoundPlace() const {
        const std::optional<Place> place = site_.mesh.locate(people.position[0]);
        return place && std::abs(place->point.z - people.position[0].z) < 0.2f &&
               site_.fields[0].at({people.position[0], people.polygon[0]});
    }

    Outcome outcome() const {
        Outcome outcome{.people = {PersonOutcome{}}};
        bodies_.report(outcome);
        return outcome;
    }

    People people;
    Vec3 onWater{0};

private:
    Scenario scenario_;
    Site site_;
    Stage stage_;
    Bodies bodies_;
    int steps_ = 0;
};

class EitherBodyInWater : public testing::TestWithParam<std::string> {
protected:
    static Scenario sceneOf(const std::string& text) {
        const Overrides body = {"simulation.body=" + GetParam(), "wading.casual_force=0"};
        return parseScenario(text + "\n[[crowd]]\npositions = [[19, 2]]\n[[exit]]\narea = [18, 0, 20, 1]", "scene.toml",
                             body);
    }

    static Scenario hall() { return sceneOf("scene.wkt = 'POLYGON ((0 0, 20 0, 20 4, 0 4, 0 0))'"); }

    /// A ledge 2 m high, and a floor below it. Neither has walls.
    Scenario ledge() const {
        const auto file = folder_.write("ledge.obj",
                                        "v 0 0 2\nv 6 0 2\nv 6 4 2\nv 0 4 2\nv 6 0 0\nv 20 0 0\nv 20 4 0\nv 6 4 0\n"
                                        "f 1 2 3 4\nf 2 5 8 3\nf 5 6 7 8\n");
        return sceneOf("scene = { file = '" + file.string() + "', up = 'z' }");
    }

private:
    test::ScratchFolder folder_;
};

INSTANTIATE_TEST_SUITE_P(Wading, EitherBodyInWater, testing::Values("disc", "ragdoll"));

TEST_P(EitherBodyInWater, AWaderDisplacesAndSlowsTheWater) {
    Adrift one(hall(), {3, 2, 0});
    one.flow(2, 0.5f, {1, 0});
    one.onWater = Vec3(0);
    one.flow(4, 0.5f, {1, 0});
    EXPECT_FALSE(one.people.down[0]);
    // Two cylinders of 0.12 m, with a drag coefficient of 1.1.
    EXPECT_NEAR(one.onWater.x / 4, -66, 10);
    EXPECT_NEAR(one.people.immersion[0].displaced, 0.0113f, 0.002f);
    one.flow(0.2f, 0, {0, 0});
    EXPECT_EQ(one.people.immersion[0].displaced, 0);
}

TEST_P(EitherBodyInWater, TheyDriftSwimAndStandUpAgain) {
    Adrift one(hall(), {2, 1, 0});
    one.flow(3, 0.7f, {2.5f, 0});
    ASSERT_TRUE(one.people.afloat[0]);
    one.people.command[0] = {{0, 0.5f}, kPi / 2};
    one.flow(3, 0.7f, {2.5f, 0});
    EXPECT_NEAR(one.people.velocity[0].x, 2.5f, 0.1f);
    EXPECT_NEAR(one.people.velocity[0].y, 0.5f, 0.1f);
    one.people.command[0].velocity = Vec2(0);
    one.flow(6, 0.7f, {0, 0});
    EXPECT_FALSE(one.people.down[0]);
    EXPECT_FALSE(one.people.afloat[0]);
}

TEST_P(EitherBodyInWater, ATorrentTakesNobodyThroughAWall) {
    Adrift one(hall(), {12, 2, 0});
    one.flow(6, 1, {8, 2});
    EXPECT_GT(one.people.position[0].x, 19);
    EXPECT_TRUE(one.hasSoundPlace());
    EXPECT_EQ(one.outcome().repairs, 0);
}

TEST_P(EitherBodyInWater, TheyAreCarriedDownStairs) {
    Adrift one(sceneOf("scene.wkt = 'POLYGON ((10 0, 20 0, 20 4, 10 4, 10 0))'\n"
                       "floor = [{ wkt = 'POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))', z = 3 }]\n"
                       "stair = [{ from = [10, 2, 0], to = [4, 2, 3], width = 3 }]"),
               {2, 2, 3});
    one.flow(5, 0.4f, {4, 0});
    EXPECT_GT(one.people.position[0].x, 11);
    EXPECT_NEAR(one.people.position[0].z, 0, 0.01f);
    EXPECT_TRUE(one.hasSoundPlace());
    EXPECT_EQ(one.outcome().repairs, 0);
}

TEST_P(EitherBodyInWater, TheyAreCarriedOverADropAndThenOutOfTheScene) {
    Adrift one(ledge(), {3, 2, 2});
    one.flow(4, 0.6f, {3, 0});
    EXPECT_NEAR(one.people.position[0].z, 0, 0.01f);
    EXPECT_TRUE(one.hasSoundPlace());
    EXPECT_EQ(one.people.afloat[0], 1);
    one.flow(3, 0.6f, {0, 3});
    one.flow(1, 0, {0, 0});
    EXPECT_EQ(one.people.afloat[0], kCarriedOff);
    EXPECT_EQ(one.outcome().repairs, 0);
}

TEST(DiscsInWater, TheyFallAtXiasCautiousSpeedAndNotInABriefSurge) {
    const Scenario field = openField(1, 1, {"simulation.body=disc"});
    const float critical = topplingSpeed(0.5f, {}, ToppleCurve::Cautious);
    Adrift one(field, {5, 2, 0});
    one.flow(3, 0.5f, {0.98f * critical, 0});
    one.flow(0.2f, 0.5f, {2 * critical, 0});
    one.flow(1, 0.5f, {0, 0});
    EXPECT_FALSE(one.people.down[0]);
    one.flow(0.5f, 0.5f, {1.02f * critical, 0});
    EXPECT_TRUE(one.people.afloat[0]);
}

TEST(SwapsInWater, InTheStrongestFlowThatAllowsThemTheyMakeNoJumpAndNoFall) {
    const Scenario field = openField(2, 3, {"simulation.body=auto", "simulation.ragdoll_budget=1"});
    for (const float depth : {0.3f, 0.7f, 1.0f}) {
        for (const float from : {0.0f, kPi / 2, kPi}) {
            const Vec2 current = directionOf(from) * (0.5f * criticalSpeed(depth));
            Adrift one(field, {20, 3, 0});
            one.people.command[0].velocity.x = wadingSpeedAlong({1, 0}, {0, depth, Vec3(current, 0)}, 1.34f);
            one.flow(1, depth, current);
            for (int swap = 0; swap < 3; ++swap) {
                const Vec2 expected = Vec2(one.people.position[0]) + one.people.command[0].velocity * kDecisionSeconds;
                one.swapBody();
                one.flow(kDecisionSeconds, depth, current);
                EXPECT_LT(glm::distance(Vec2(one.people.position[0]), expected), 0.05f);
                one.flow(3, depth, current);
                EXPECT_FALSE(one.people.down[0]) << depth << " m, from " << from;
            }
        }
    }
}

TEST(PeopleInAFlume, WhoeverIsCarriedOutOfTheSceneEndsTheRunAndIsNotOut) {
    const test::ScratchFolder folder;
    folder.write(
        "chute.obj",
        "v 0 0 0\nv 4 0 0\nv 4 2 0\nv 0 2 0\nv 0 0 2\nv 4 0 2\nv 4 2 2\nv 0 2 2\nf 1 2 3 4\nf 1 2 6 5\nf 4 3 7 8\n");
    for (const std::string body : {"disc", "ragdoll"}) {
        const Outcome outcome = run(parseScenario(R"toml(
            simulation.duration = 20
            scene = { file = "chute.obj", up = "z" }
            exit = [{ area = [0, 0, 0.6, 2] }]
            crowd = [{ positions = [[2.5, 1]], delay = 100 }]
            flood = { spacing = 0.2, inflow = [{ box = [0.6, 0, 0, 1.2, 2, 0.6], velocity = [4, 0, 0] }] })toml",
                                                  folder.path() / "chute.toml", Overrides{"simulation.body=" + body}));
        EXPECT_LT(outcome.simulatedSeconds, 6) << body;
        EXPECT_EQ(outcome.people[0].status, Status::SweptAway);
        EXPECT_FALSE(outcome.people[0].exitTime);
        EXPECT_EQ(outcome.repairs, 0);
    }
}

TEST(PeopleInAFlume, BeingSweptAwayIsOneFallWithOneResultOnAnyThreads) {
    for (const std::string body : {"disc", "ragdoll"}) {
        const Scenario scenario =
            flume(0.6f, 2.6f, false, {"flood.spacing=0.15", "simulation.duration=2", "simulation.body=" + body});
        setThreadCount(1);
        const Outcome outcome = run(scenario);
        setThreadCount(0);
        EXPECT_EQ(outcome.people[0].status, Status::SweptAway);
        EXPECT_EQ(outcome.people[0].falls, 1);
        EXPECT_EQ(outcome.stateHash, run(scenario).stateHash);
    }
}

TEST(PeopleInAFlume, TheOnlyRagdollGoesToWhoeverWaterIsNear) {
    const Scenario scenario = parseScenario(R"toml(
        simulation = { duration = 0.2, ragdoll_budget = 1 }
        scene.wkt = "POLYGON ((0 0, 30 0, 30 2, 0 2, 0 0))"
        exit = [{ area = [29, 0, 30, 2] }]
        crowd = [{ positions = [[20, 1], [4, 1], [25, 1]] }]
        flood = { spacing = 0.15, water = [{ box = [0, 0, 0, 1.5, 2, 0.6] }] })toml");
    const Outcome outcome = run(scenario);
    EXPECT_EQ(outcome.mostRagdolls, 1);
    EXPECT_TRUE(outcome.people[1].loads);
}

}  // namespace
}  // namespace throng::trial
