#include <gtest/gtest.h>

#include <algorithm>

#include "drift.hpp"
#include "flooding.hpp"
#include "support/trials.hpp"
#include "throng/core/parallel.hpp"
#include "throng/decide/flow_features.hpp"

namespace throng {
namespace {

/// A hall in which a torrent runs from the south wall to a drain, across the straight way to the east exit.
Scenario torrentHall(const trial::Overrides& overrides) {
    return parseScenario(R"toml(
        [simulation]
        body = "disc"
        duration = 25
        [scene]
        wkt = "POLYGON ((-9 0, 11 0, 11 8, -9 8, -9 0))"
        [[exit]]
        area = [10.5, 0, 11, 2]
        [[crowd]]
        positions = [[2, 1]]
        speed = 1.3
        delay = 2
        [flood]
        spacing = 0.25
        [[flood.inflow]]
        box = [5, 0, 0, 7, 0.75, 0.75]
        velocity = [0, 4, 0]
        [[flood.drain]]
        box = [3, 3, 0, 9, 4, 2])toml",
                         "torrent.toml", overrides);
}

TEST(FloodRoutes, GoRoundATorrentWithEveryPathShape) {
    for (const std::string path : {"field", "funnel", "midpoint", "minimal_rotation"}) {
        const PersonOutcome person = trial::run(torrentHall({"simulation.path=" + path})).people[0];
        EXPECT_EQ(person.status, Status::Out) << path;
        EXPECT_EQ(person.falls, 0) << path;
    }
    EXPECT_GT(trial::run(torrentHall({"escape.replan=false", "simulation.duration=8"})).people[0].falls, 0);
}

TEST(FloodRoutes, TheQuickestExitCountsTheWaterAndTheNearestDoesNot) {
    const std::string west = "exit.1.area=[-9, 0, -7.5, 2]";  // A metre further than the east one.
    EXPECT_EQ(trial::run(torrentHall({west})).people[0].exit, 1);
    EXPECT_EQ(trial::run(torrentHall({west, "simulation.exit_choice=nearest"})).people[0].exit, 0);
}

TEST(FloodRoutes, DoNotDependOnTheThreadCount) {
    const Scenario scenario =
        torrentHall({"simulation.duration=4", "crowd.1.count=300", "crowd.1.area=[-6, 0, 3, 8]",
                     "crowd.1.knows_exits=false", "escape.sight_range=9", "refuge.0.area=[8, 6, 11, 8]"});
    setThreadCount(1);
    const std::uint64_t alone = trial::run(scenario).stateHash;
    setThreadCount(4);
    EXPECT_EQ(trial::run(scenario).stateHash, alone);
    setThreadCount(0);
}

TEST(FloodRoutes, ChangeNothingWithoutWater) {
    trial::Overrides overrides = {"simulation.body=disc", "simulation.duration=10", "crowd.0.urgency=1"};
    const std::uint64_t usual = trial::run(trial::doorRoom(1, overrides)).stateHash;
    overrides.insert(overrides.end(), {"escape.replan=false", "escape.scan=false", "escape.drift_density=1"});
    EXPECT_EQ(trial::run(trial::doorRoom(1, overrides)).stateHash, usual);
}

/// It fills by 4 cm a second, to 0.8 m.
Scenario fillingRoom(const trial::Overrides& overrides) {
    return parseScenario(R"toml(
        [simulation]
        duration = 40
        [scene]
        wkt = "POLYGON ((0 0, 6 0, 6 3, 0 3, 0 0))"
        [[refuge]]
        name = "bench"
        area = [3, 0, 4.5, 1.5]
        height = 0.3
        [[refuge]]
        name = "loft"
        area = [5, 0, 6, 3]
        height = 2
        [[crowd]]
        positions = [[2, 0.6], [2.4, 1.2]]
        [flood]
        spacing = 0.25
        [[flood.inflow]]
        box = [0, 0, 0, 0.75, 3, 0.5]
        velocity = [0.48, 0, 0]
        stop = 20)toml",
                         "filling.toml", overrides);
}

bool namesTheBench(const Outcome& outcome) {
    return std::ranges::any_of(outcome.warnings, [](const std::string& warning) {
        return warning.starts_with("the water came over the refuge \"bench\"") &&
               warning.find("as 2 did") != std::string::npos;
    });
}

TEST(FloodedRefuges, AreLeftForHigherOnes) {
    for (const std::string body : {"disc", "ragdoll"}) {
        const Outcome outcome = trial::run(fillingRoom({"simulation.body=" + body}));
        for (const PersonOutcome& person : outcome.people) EXPECT_EQ(person.refuge, 1) << body;
        EXPECT_TRUE(namesTheBench(outcome));
        EXPECT_EQ(outcome.repairs, 0);
        EXPECT_NEAR(outcome.simulatedSeconds, 20, 0.1);  // From then on the water cannot reach the loft.
    }
}

TEST(FloodedRefuges, SaveNobody) {
    std::uint32_t most = 0;
    std::uint32_t last = 0;
    const Outcome outcome =
        trial::run(fillingRoom({"simulation.body=disc", "simulation.duration=18", "refuge.1.height=0.1"}),
                   [&](const Frame& /*before*/, const Frame& now) {
                       most = std::max(most, last = now.evacuated);
                       EXPECT_EQ(now.people.size(), 2);
                   });
    EXPECT_EQ(most, 2);
    EXPECT_EQ(last, 0);
    EXPECT_EQ(trial::countOut(outcome), 0);
    EXPECT_TRUE(namesTheBench(outcome));
    for (const PersonOutcome& person : outcome.people) EXPECT_TRUE(person.status != Status::Safe && !person.refuge);
}

TEST(FloodedRefuges, AreInDoubtIfTheRunEndsWhileTheWaterRises) {
    const Outcome outcome = trial::run(fillingRoom({"simulation.body=disc", "simulation.duration=4"}));
    EXPECT_EQ(trial::countOut(outcome), 2);
    ASSERT_EQ(outcome.warnings.size(), 1);
    EXPECT_TRUE(outcome.warnings[0].starts_with("those on the refuge \"bench\" count as safe, but"));
}

TEST(FlowFeatures, TheSolversOwnRiverRaisesNoAlarm) {
    const Scenario scenario = parseScenario(R"toml(
        [scene]
        wkt = "POLYGON ((0 0, 8 0, 8 3, 0 3, 0 0))"
        [flood]
        spacing = 0.2
        water = [{ box = [0, 0, 0, 8, 3, 0.8], velocity = [1.2, 0, 0] }]
        inflow = [{ box = [0, 0, 0, 0.6, 3, 0.8], velocity = [1.2, 0, 0] }]
        drain = [{ box = [7, 0, 0, 8, 3, 2], velocity = [1.2, 0, 0] }])toml",
                                            "river.toml", {});
    const Stage stage{.triangles = loadScene(scenario).triangles};
    Flooding river(scenario, stage);
    for (int step = 0; step < 150; ++step) {
        river.flow({});
        river.redrawMap(step / 30.0);
        ASSERT_GT(river.map().cells().size(), 100);
        ASSERT_TRUE(findWhirlpools(river.map()).empty() && LevelChanges(river.map()).empty()) << step;
    }
}

TEST(Drift, CarriesThoseWhoArePackedUntilTheCrowdThins) {
    const Scenario scenario = torrentHall({});
    const Site site(scenario);
    Drift drift(scenario, site, 49);
    constexpr Slot kMiddle = 24;
    const auto courseAt = [&](float density) {
        People people;
        for (PersonId id = 0; id < 49; ++id) {
            const PersonId row = id / 7;
            const Slot slot = people.add(id, {}, Vec3(Vec2(id % 7, row) / std::sqrt(density) + 1.5f, 0), 0);
            people.status[slot] = Status::Walking;
            people.velocity[slot] = {0, 0.6f, 0};
            people.course[slot] = {.ahead = {1, 0}, .speed = 1.3f};
        }
        drift.survey(people);
        drift.carry(people, kMiddle);
        return people.course[kMiddle].ahead;
    };
    EXPECT_EQ(courseAt(3.6f), Vec2(1, 0));
    EXPECT_GT(courseAt(4.5f).y, 0.9f);
    EXPECT_GT(courseAt(3.6f).y, 0.9f);
    EXPECT_FALSE(drift.isFreed(kMiddle));
    EXPECT_EQ(courseAt(2.5f), Vec2(1, 0));
    EXPECT_TRUE(drift.isFreed(kMiddle));
}

}  // namespace
}  // namespace throng
