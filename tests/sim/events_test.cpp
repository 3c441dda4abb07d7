#include "throng/scenario/events.hpp"

#include <gtest/gtest.h>

#include "support/trials.hpp"

namespace throng {
namespace {

Scenario corridor(const std::string& more = "", const trial::Overrides& overrides = {}) {
    return parseScenario(R"toml(
        simulation = { body = "disc", duration = 60 }
        scene.wkt = "POLYGON ((0 0, 20 0, 20 4, 0 4, 0 0))"
        exit = [{ name = "west", area = [0, 0, 1, 4] }, { name = "east", area = [19, 0, 20, 4] }]
        crowd = [{ count = 20, area = [4, 0, 8, 4], group = "adult" }]
        )toml" + more,
                         "scenario.toml", overrides);
}

std::uint64_t hashOf(const Scenario& scenario) {
    return trial::run(scenario).stateHash;
}

TEST(Events, ClosingAnExitIsTheSameAsItsClosingTime) {
    const Outcome closed = trial::run(corridor("event = [{ time = 1, close_exit = 'west' }]"));
    EXPECT_EQ(trial::countOut(closed), 20);
    EXPECT_EQ(trial::lastExitTime(closed), trial::lastExitTime(trial::run(corridor("", {"exit.0.closes_at=1"}))));
    EXPECT_GT(trial::lastExitTime(closed), trial::lastExitTime(trial::run(corridor())) + 3);
}

TEST(Events, FramesSayWhichExitsAreClosed) {
    trial::run(
        corridor("event = [{ time = 1, close_exit = 'east' }]", {"exit.0.opens_at=0.5", "simulation.duration=2"}),
        [](const Frame&, const Frame& frame) {
            using Exits = std::vector<std::uint32_t>;
            EXPECT_EQ(frame.closedExits, frame.time < 0.5 ? Exits{0} : frame.time > 1 ? Exits{1} : Exits{});
        });
}

TEST(Events, ACoefficientAtTheStartIsTheSameAsInItsTable) {
    const trial::Overrides brief = {"simulation.duration=2"};
    const std::uint64_t plain = hashOf(corridor("", brief));
    const std::uint64_t tuned = hashOf(corridor("social_force.time_gap = 2", brief));
    EXPECT_NE(plain, tuned);
    EXPECT_EQ(hashOf(corridor("event = [{ time = 0, time_gap = 2 }]", brief)), tuned);
    EXPECT_EQ(hashOf(corridor("event = [{ time = 0, time_gap = 2, group = 'adult' }]", brief)), tuned);
    EXPECT_EQ(hashOf(corridor("event = [{ time = 0, time_gap = 2, group = 'elderly' }]", brief)), plain);
}

TEST(Events, InterveningIsRepeatedByTheWrittenScenario) {
    Scenario scenario = trial::openField(2, 1.5, {"simulation.duration=2"});
    Event shove{.time = 7 / 30.0, .shove = 2, .force = {0, 1500, 0}};
    Event slider{.time = 11 / 30.0, .socialForce = {"", {1.7f}}};
    Simulation live(scenario);
    live.keepMotives();
    for (int step = 0; !live.finished(); ++step) {
        if (step == 7) live.intervene(shove);
        if (step == 11) live.intervene(slider);
        live.step();
    }
    EXPECT_EQ(live.fallen(), 1);

    scenario.events = {slider, shove};
    EXPECT_EQ(hashOf(parseScenario(formatScenario(scenario, "."))), live.outcome().stateHash);
}

TEST(Events, AShoveThatNobodyFeelsIsReported) {
    const Outcome outcome = trial::run(corridor("event = [{ time = 1, shove = 3, force = [500, 0, 0] }]"));
    ASSERT_EQ(outcome.warnings.size(), 1);
    EXPECT_NE(outcome.warnings[0].find("person 3 was a disc"), std::string::npos);
}

TEST(Events, ThoseThatCouldDoNothingAreRefused) {
    for (const auto& [keys, words] : {std::pair{"", "does nothing"},
                                      {", shove = 21, force = [1, 0, 0]", "only 20 people"},
                                      {", shove = 1", "needs force"},
                                      {", force = [1, 0, 0]", "goes with shove"},
                                      {", group = 'adult'", "goes with a key"},
                                      {", alarm = true", "nobody waits"},
                                      {", close_exit = 'wets'", "no exit has this name"}}) {
        try {
            corridor(std::string("event = [{ time = 1") + keys + " }]");
            ADD_FAILURE() << keys;
        } catch (const InputError& error) {
            EXPECT_NE(std::string(error.what()).find(words), std::string::npos) << error.what();
        }
    }
}

TEST(Motives, SomebodyAloneAtRestFeelsOnlyTheDriveAndHasAStraightWay) {
    Simulation simulation(parseScenario(R"toml(
        simulation.body = "disc"
        scene.wkt = "POLYGON ((0 0, 6 0, 6 20, 0 20, 0 0))"
        exit = [{ area = [0, 19, 6, 20] }]
        crowd = [{ positions = [[3, 5]], speed = 1.2 }])toml"));
    simulation.keepMotives();
    simulation.step();
    Frame frame;
    std::vector<Motive> motives;
    simulation.capture(frame);
    simulation.explain(frame, motives);
    // 1.2 m/s to gain in the relaxation time of 0.5 s, northwards.
    EXPECT_NEAR(motives.at(0).drive.y, 2.4, 0.01);
    EXPECT_NEAR(motives[0].drive.x, 0, 0.01);
    EXPECT_NEAR(glm::length(motives[0].repulsion) + glm::length(motives[0].evasion), 0, 1e-3);
    const std::vector<Vec3> way = simulation.pathFinder()(frame.people[0].position, motives[0].exit);
    ASSERT_FALSE(way.empty());
    EXPECT_NEAR(way.back().x, 3, 0.05);
    EXPECT_NEAR(way.back().y, 19, 0.3);
}

}  // namespace
}  // namespace throng
