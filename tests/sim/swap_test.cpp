#include <gtest/gtest.h>

#include <map>

#include "support/trials.hpp"
#include "throng/core/parallel.hpp"
#include "throng/state/clock.hpp"
#include "throng/state/traits.hpp"

namespace throng {
namespace {

/// Sixty people walk 30 m down a hall, and through a wide door.
Scenario mixedHall(const trial::Overrides& overrides = {}) {
    return parseScenario(R"toml(
        simulation = { ragdoll_budget = 12, duration = 60 }
        scene.wkt = "POLYGON ((0 0, 30 0, 30 5, 34 5, 34 7, 30 7, 30 12, 0 12, 0 0))"
        exit = [{ area = [33, 5, 34, 7] }]
        crowd = [{ count = 60, area = [0, 0, 20, 12] }])toml",
                         "hall.toml", overrides);
}

bool isRagdoll(const PersonFrame& person) {
    return person.ragdoll >= 0;
}

/// Watches every step of a run.
struct SwapWatch {
    int promotions = 0;
    int demotions = 0;
    int mostRagdolls = 0;
    int fallsAfterSwap = 0;  ///< Within 2 s.
    int demotedWhileDown = 0;
    float positionJump = 0;  ///< From where the old velocity led, in the step of the swap.
    float velocityJump = 0;
    float facingJump = 0;
    double shortestTurn = kInfinity;
    std::map<std::uint32_t, double> lastSwap;
    std::map<std::uint32_t, int> ragdollSteps;

    void see(const Frame& before, const Frame& after) {
        mostRagdolls = std::max(mostRagdolls, static_cast<int>(after.ragdolls.size()));
        for (const PersonFrame& now : after.people) {
            const PersonFrame& then = *std::ranges::lower_bound(before.people, now.id, {}, &PersonFrame::id);
            const double sinceSwap = lastSwap.contains(now.id) ? after.time - lastSwap[now.id] : kInfinity;
            ragdollSteps[now.id] += isRagdoll(now) ? 1 : 0;
            fallsAfterSwap += now.status == Status::Fallen && then.status != Status::Fallen && sinceSwap < 2 ? 1 : 0;
            if (isRagdoll(now) == isRagdoll(then)) continue;
            ++(isRagdoll(now) ? promotions : demotions);
            demotedWhileDown += then.status == Status::Fallen ? 1 : 0;
            const Vec2 expected = Vec2(then.position) + then.velocity * kStepSeconds;
            positionJump = std::max(positionJump, glm::distance(Vec2(now.position), expected));
            velocityJump = std::max(velocityJump, glm::distance(now.velocity, then.velocity));
            facingJump = std::max(facingJump, std::abs(wrapAngle(now.facing - then.facing)));
            shortestTurn = std::min(shortestTurn, sinceSwap);
            lastSwap[now.id] = after.time;
        }
    }

    Outcome run(const Scenario& scenario) {
        return trial::run(scenario, [this](const Frame& before, const Frame& after) { see(before, after); });
    }
};

/// The last frame.
Frame frameAfter(const Scenario& scenario, double seconds) {
    Simulation simulation(scenario);
    while (simulation.time() < seconds) simulation.step();
    Frame frame;
    simulation.capture(frame);
    return frame;
}

TEST(Auto, IsAllRagdollsWithinTheBudgetAndAllDiscsWithoutOne) {
    const auto hashOf = [](const std::string& setting) {
        return trial::run(mixedHall({"crowd.0.count=12", "simulation.duration=2", setting})).stateHash;
    };
    EXPECT_EQ(hashOf("simulation.ragdoll_budget=12"), hashOf("simulation.body=ragdoll"));
    EXPECT_EQ(hashOf("simulation.ragdoll_budget=0"), hashOf("simulation.body=disc"));
    EXPECT_NE(hashOf("simulation.ragdoll_budget=11"), hashOf("simulation.body=ragdoll"));
}

TEST(Auto, ASwapMakesNoJumpAndNoFall) {
    for (const char* urgency : {"crowd.0.urgency=0", "crowd.0.urgency=0.5"}) {
        SCOPED_TRACE(urgency);
        SwapWatch watch;
        const Outcome outcome =
            watch.run(mixedHall({urgency, "push.0={ time = 6, area = [0, 0, 14, 12], force = [0, 0, 0] }"}));
        EXPECT_GT(watch.promotions, 10);
        EXPECT_GT(watch.demotions, 5);
        // Less than a walker covers in the step, and than a decision may lead the body by.
        EXPECT_LT(watch.positionJump, 0.04f);
        EXPECT_LT(watch.velocityJump, 0.5f);
        EXPECT_LT(watch.facingJump, 0.61f) << "a disc turns by up to 0.6 rad at a decision";
        EXPECT_EQ(watch.fallsAfterSwap, 0);
        EXPECT_GE(watch.shortestTurn, 2 - 1e-6);
        EXPECT_EQ(trial::countOut(outcome), 60);
        EXPECT_EQ(std::tie(watch.mostRagdolls, outcome.mostRagdolls, outcome.repairs), std::tuple(12, 12, 0));
        for (const auto& [id, steps] : watch.ragdollSteps) {
            EXPECT_NEAR(outcome.people[id].loads.value_or(Loads{}).seconds, steps / 30.0, 1e-9) << id;
        }
    }
}

TEST(Auto, ThoseAboutToBePushedAreRagdollsAndStaySoWhileDown) {
    SwapWatch watch;
    const Outcome outcome =
        watch.run(mixedHall({"simulation.ragdoll_budget=2", "simulation.duration=12", "ragdoll.get_up_assist=0",
                             "crowd=[{ positions = [[3, 2], [3, 3], [15, 3], [15, 9]], delay = 100 }]",
                             "push.0={ time = 4, duration = 0.3, area = [14, 0, 16, 12], force = [1500, 0, 0] }",
                             "push.1={ time = 10, area = [0, 0, 5, 12], force = [10, 0, 0] }"}));
    EXPECT_EQ(std::tie(watch.promotions, watch.demotions, watch.demotedWhileDown), std::tuple(2, 2, 0));
    EXPECT_EQ(outcome.people[2].status, Status::Fallen);
    EXPECT_EQ(outcome.people[3].status, Status::Fallen);
}

TEST(Auto, TheBudgetGoesToFlightBeforeADrillAndToBadGroundAheadOfPeople) {
    const std::string pairs = "crowd=[{ positions = [[3, 2], [3, 3]] }, { positions = [[3, 9], [3, 10]] }]";
    const std::vector<trial::Overrides> hazards = {
        {"crowd.1.urgency=1"},
        {"terrain.0={ area = [5, 7, 9, 12], kind = 'debris' }"},
        {"floor.0={ wkt = 'POLYGON ((7 8, 12 8, 12 11, 7 11, 7 8))', z = 2.5 }",
         "stair.0={ from = [4, 9.5, 0], to = [7, 9.5, 2.5], width = 2.5 }",
         "exit.1={ name = 'loft', area = [11, 8, 12, 11], z = 2.5 }", "crowd.1.exit=loft"}};
    for (trial::Overrides settings : hazards) {
        settings.insert(settings.begin(), {pairs, "simulation.ragdoll_budget=2"});
        const Frame frame = frameAfter(mixedHall(settings), 0);
        EXPECT_TRUE(isRagdoll(frame.people[2]) && isRagdoll(frame.people[3])) << settings.back();
    }
}

TEST(Auto, NobodyBecomesARagdollInsideAWallOrAnotherPerson) {
    const Frame frame = frameAfter(
        mixedHall({"simulation.ragdoll_budget=3", "crowd=[{ positions = [[3, 6], [3, 6.35], [10, 0.18], [15, 6]] }]"}),
        0);
    EXPECT_EQ(frame.ragdolls.size(), 1);
    EXPECT_TRUE(isRagdoll(frame.people[3]));
}

TEST(Auto, DiscsKeepClearOfARagdollEvenWhenTheyDoNotSteer) {
    // The push, of no force, keeps the one who stands a ragdoll.
    const Scenario scenario = mixedHall(
        {"simulation.ragdoll_budget=1", "simulation.duration=8",
         "crowd=[{ positions = [[10, 6]], delay = 100 }, { positions = [[6, 6.05]], speed = 1.3 }]",
         "push.0={ time = 0, duration = 100, area = [9.9, 5.9, 10.1, 6.1], force = [0, 0, 0] }",
         "social_force={ repulsion_strength = 0, evasive_strength = 0, time_gap = 0.1, standing_distance = 0.25 }"});
    float nearest = kInfinity;
    trial::run(scenario, [&](const Frame&, const Frame& after) {
        ASSERT_TRUE(isRagdoll(after.people[0]));
        nearest = std::min(nearest, glm::distance(after.people[0].position, after.people[1].position));
    });
    EXPECT_GT(nearest, 2 * kAdultRadius - 0.03f);
    EXPECT_LT(nearest, 0.45f) << "they must have met";
}

TEST(Auto, OneSeedGivesOneResultOnOneThreadAndTwo) {
    const auto hashOn = [](int threads) {
        setThreadCount(threads);
        return trial::run(mixedHall({"crowd.0.count=600", "crowd.0.area=[0, 0, 30, 12]", "crowd.0.urgency=1",
                                     "simulation.ragdoll_budget=60", "simulation.duration=5"}))
            .stateHash;
    };
    EXPECT_EQ(hashOn(1), hashOn(2));
    setThreadCount(0);
}

}  // namespace
}  // namespace throng
