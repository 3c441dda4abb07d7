#include <gtest/gtest.h>

#include "fitting.hpp"
#include "sites.hpp"

namespace throng::routes {
namespace {

using test::Overrides;

/// 20 m east and then 20 m north, 4 m wide.
Scenario elbow(const Overrides& overrides = {}) {
    return test::siteOf(R"toml([scene]
        wkt = "POLYGON ((0 0, 24 0, 24 24, 20 24, 20 4, 0 4, 0 0))"
        [[exit]]
        area = [20, 23.5, 24, 24]
        [[crowd]]
        count = 1
        area = [0, 0, 4, 4])toml",
                        overrides);
}

/// 100 people who set out together from the elbow's west end at 1 m/s, and each stand for two.
struct Troupe {
    explicit Troupe(const Overrides& overrides = {}) : scenario(elbow(overrides)) { roles[0] = Role::Sink; }

    Walk walk() const { return Tracer(map, roles).trace(starts[0].place, {0}, nullptr); }

    std::vector<float> times(const Capacities& capacities) const {
        const Walk own = walk();
        Rehearsal rehearsal(network, starts, 2, 200);
        rehearsal.run(std::vector(starts.size(), &own), capacities);
        return {rehearsal.times().begin(), rehearsal.times().end()};
    }

    Scenario scenario;
    Simulation simulation{scenario};
    RoadMap map{simulation.premises(), scenario.roads};
    std::vector<Role> roles = std::vector(map.graph().nodes.size(), Role::Open);
    std::vector<Start> starts =
        std::vector(100, Start{.place = map.premises().mesh.locate({1, 3.7f, 0}).value(), .speed = 1});
    Network network{map, scenario.exits, roles, starts};
};

TEST(Walks, TurnOneRightAngleInAnElbow) {
    const Walk walk = Troupe().walk();
    const auto turns = [](const Walk::Leg& leg) { return leg.turn > 0; };
    ASSERT_EQ(std::ranges::count_if(walk.legs, turns), 1);
    EXPECT_NEAR(std::ranges::find_if(walk.legs, turns)->turn, 1, 0.03);
    EXPECT_NEAR(walk.metres(), 19 + 19.5, 0.6);
    EXPECT_EQ(walk.legs.back().choke, 0U);
}

TEST(Rehearsals, TakeTheWalkAndTheSlowestQueue) {
    const Troupe troupe;
    const float walk = troupe.walk().metres();
    EXPECT_NEAR(std::ranges::min(troupe.times({})), walk, 0.1);
    EXPECT_NEAR(std::ranges::max(troupe.times({.corner = 2})), walk + 198 / 2.0, 2);
    EXPECT_NEAR(std::ranges::max(troupe.times({.straight = 0.25f})), walk + 198 / (0.25 * 4), 8);
}

TEST(Rehearsals, WaitForTheFerry) {
    // The ferries of 30 and 60 s take 80 each, and that of 90 s the last 40, at 4 a second.
    const Troupe troupe({"exit.0.period=30", "exit.0.batch=80", "exit.0.max_flow=4"});
    EXPECT_NEAR(std::ranges::max(troupe.times({})), 90 + 38 / 4.0, 0.5);
}

TEST(Fitting, FindsTheCapacityThatMadeTheTimes) {
    const Troupe troupe;
    const Evidence evidence{std::vector(100, troupe.walk()), troupe.times({.corner = 2})};
    Rehearsal rehearsal(troupe.network, troupe.starts, 2, 200);
    Capacities fitted{.factors = std::vector<float>(troupe.roles.size() + 1, 1)};
    fit(rehearsal, std::span(&evidence, 1), 600, {}, fitted);
    const float last = std::ranges::max(evidence.times);
    EXPECT_NEAR(std::ranges::max(troupe.times(fitted)), last, 0.03 * last);
    EXPECT_NEAR(fitted.pace, 1, 0.06);
}

}  // namespace
}  // namespace throng::routes
