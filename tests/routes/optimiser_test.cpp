#include <gtest/gtest.h>

#include "sites.hpp"
#include "support/test_files.hpp"
#include "throng/core/parallel.hpp"
#include "throng/routes/plan_folder.hpp"

namespace throng::test {
namespace {

/// The mean x of the last who is sent left, on other seeds.
double divisionPoint(int people, double leftFlow, double rightFlow) {
    Overrides settings = {"exit.0.max_flow=" + std::to_string(leftFlow), "exit.1.max_flow=" + std::to_string(rightFlow),
                          "routes.local_adjustment=false", "routes.generations=3"};
    const Optimisation found = optimise(corridor(people, settings));
    std::vector<Place> places;
    for (int x = 0; x < 580; ++x) {
        for (int y = 1; y < 6; ++y) places.push_back(found.map->premises().mesh.locate({1 + 0.1f * x, y, 0}).value());
    }
    const std::vector<Itinerary> ways = Guide(found.map, found.plan).assign(places);
    const auto goesLeft = [&](const Itinerary& way) { return found.map->graph().nodes[way.back()].exit == 0; };
    return 1 + 58.0 * static_cast<double>(std::ranges::count_if(ways, goesLeft)) / static_cast<double>(ways.size());
}

/// A side of length x is empty after x / v, or after its people over its capacity, whichever is longer. The margins are
/// twice the scatter of where a quarter of the people end.
TEST(Optimiser, PutsTheCorridorsDivisionPointWhereArithmeticDoes) {
    EXPECT_NEAR(divisionPoint(1000, 3, 9), 60 * 3.0 / (3 + 9), 1.7);
    EXPECT_NEAR(divisionPoint(100, 3, 9), 30, 1.7);
    // Between the two, the left queue ends when the right walk does: 300 x / 60 / 3 = 60 - x.
    EXPECT_NEAR(divisionPoint(300, 3, 9), 22.5, 3);
}

TEST(Optimiser, NearsTheBoundThatArithmeticGives) {
    const Optimisation found = optimise(corridor(240));
    // 240 people at 4 a second.
    EXPECT_NEAR(found.lowerBound.value(), 60, 1.5);
    EXPECT_NEAR(found.generations.front().last, 120, 15);
    EXPECT_LT(found.generations[found.best.value()].last, 1.1 * 60);
    for (const Generation& generation : found.generations) {
        EXPECT_GE(generation.last, found.generations[found.best.value()].last);
        EXPECT_GE(generation.last, found.lowerBound.value());
    }
    EXPECT_LE(found.generations.size(), 12U);
}

TEST(Optimiser, SharesTwoDoorsOnTheWayToOneExit) {
    const Scenario scenario = twoDoors();
    const PlanFile plan = fileOf(optimise(scenario), scenario);
    const Scenario unseen = twoDoors({"simulation.seed=7", "simulation.exit_choice=nearest"});
    const Outcome outcome = runWith(unseen, plan);
    EXPECT_EQ(trial::countOut(outcome), 200);
    EXPECT_LT(trial::lastExitTime(outcome), 0.76 * trial::lastExitTime(trial::run(unseen)));
    // By widths the narrow door takes 55, and a few more while the others walk to the wide one.
    EXPECT_NEAR(static_cast<double>(outcome.lines[0].crossings.size()), 65, 20);
}

TEST(Optimiser, SendsFewerToAFerry) {
    const Optimisation found = optimise(corridor(240, {"exit.0.max_flow=3", "exit.0.period=33.3", "exit.0.batch=20"}));
    // Two ferries take 40, by when the other exit has taken 200; the third comes at just that time.
    EXPECT_NEAR(found.generations[found.best.value()].byExit[0], 50, 11);
    EXPECT_LT(found.generations[found.best.value()].last, 75);
}

/// The nearer exit is as wide as the other, but lies round two corners, which pass far fewer than the passage's width.
TEST(Optimiser, CountsWhatCornersCost) {
    const std::string text = R"toml([scene]
        wkt = "POLYGON ((0 0, 50 0, 50 8, 8 8, 8 18, -10 18, -10 10, 0 10, 0 0))"
        [[exit]]
        area = [-10, 10, -9.5, 18]
        [[exit]]
        area = [49.5, 0, 50, 8]
        [[crowd]]
        count = 400
        area = [2, 0, 20, 8]
        speed = 1.3)toml";
    const Scenario scenario = siteOf(text, {"routes.generations=3", "routes.local_adjustment=false"});
    const Scenario unseen = siteOf(text, {"simulation.seed=7", "simulation.exit_choice=nearest"});
    EXPECT_LT(trial::lastExitTime(runWith(unseen, fileOf(optimise(scenario), scenario))),
              0.76 * trial::lastExitTime(trial::run(unseen)));
}

/// Two halls in a row, whose doors are so placed that the shortest paths use the narrow ones.
TEST(Optimiser, EmptiesNestedZonesInTurn) {
    const Scenario scenario = twoDoors({"obstacle.3.area=[18, 0, 18.3, 3]", "obstacle.4.area=[18, 4, 18.3, 13]",
                                        "zone=[{name='outer', area=[0, 0, 18.3, 16]}, "
                                        "{name='inner', area=[0, 0, 12.3, 16], priority=2}]"});
    const Optimisation found = optimise(scenario);
    ASSERT_EQ(found.zones.size(), 2U);
    EXPECT_EQ(found.zones[0].name, "inner");
    const Generation& best = found.generations[found.best.value()];
    EXPECT_EQ(best.remaining, 0);
    EXPECT_LT(best.zoneTimes[1], 0.76 * found.generations.front().zoneTimes[1]);
    for (const auto& [name, generations] : found.zones) {
        EXPECT_LE(generations.size(), 12U);
        EXPECT_NEAR(generations.front().remainingOverTime.front().y, 200, 5) << name << " has those handed over";
    }
    EXPECT_LE(found.generations.size(), 12U);
}

TEST(Optimiser, SaysWhenThereIsNothingToImprove) {
    const Scenario scenario = trial::doorRoom(1.2);
    const Optimisation found = optimise(scenario);
    EXPECT_EQ(found.generations.size(), 1U);
    EXPECT_NE(describe(scenario, found).find("nothing to improve"), std::string::npos);
}

TEST(Optimiser, KeepsTheBestSoFarWhenStopped) {
    const Optimisation found =
        optimise(twoDoors(), {.progress = [](const OptimiserProgress& now) { return now.simulation < 3; }});
    EXPECT_FALSE(found.complete);
    EXPECT_EQ(found.generations.size(), 2U);
    EXPECT_EQ(found.best, 1U);
    EXPECT_LT(trial::lastExitTime(runWith(twoDoors(), fileOf(found, twoDoors()))), 0.76 * found.generations[0].last);
}

TEST(Optimiser, GivesOnePlanWhateverTheThreadCount) {
    std::vector<std::string> texts;
    for (const int threads : {1, 2}) {
        setThreadCount(threads);
        texts.push_back(fileOf(optimise(twoDoors({"routes.generations=2"})), twoDoors()).text);
    }
    setThreadCount(0);
    EXPECT_EQ(texts[0], texts[1]);
}

TEST(Optimiser, RefusesWhatItCannotPlan) {
    expectRefusal([] { optimise(corridor(0)); }, {"site.toml", "nobody to lead"});
    expectRefusal([] { optimise(corridor(10, {"zone.0.area=[20, 0, 20.5, 0.5]"})); }, {"zone.0.area", "no road"});
}

}  // namespace
}  // namespace throng::test
