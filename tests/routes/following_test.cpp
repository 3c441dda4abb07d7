#include <gtest/gtest.h>

#include "sites.hpp"
#include "support/test_files.hpp"

namespace throng::test {
namespace {

/// It sends a quarter to the left.
const PlanFile& corridorPlan() {
    static const PlanFile kPlan = fileOf(optimise(corridor(240, {"routes.generations=2"})), corridor(240));
    return kPlan;
}

PlanFile readBack(const std::string& text) {
    const ScratchFolder folder;
    return readPlan(folder.write("routes.json", text));
}

std::string replaced(std::string text, std::string_view old, std::string_view with) {
    return text.replace(text.find(old), old.size(), with);
}

TEST(Following, WorksWithEverySteeringModelAndBody) {
    const Scenario scenario = twoDoors({"routes.generations=2"});
    const PlanFile plan = fileOf(optimise(scenario), scenario);
    for (const char* steering : {"social_force", "reactive", "density"}) {
        for (const char* body : {"disc", "ragdoll", "auto"}) {
            const Outcome outcome = runWith(
                twoDoors({"crowd.0.count=30", "simulation.ragdoll_budget=10", std::string("simulation.body=") + body,
                          std::string("simulation.steering=") + steering}),
                plan);
            EXPECT_EQ(trial::countOut(outcome), 30) << steering << ' ' << body;
            // Without the plan, all take the narrow door.
            EXPECT_LT(outcome.lines[0].crossings.size(), 18U) << steering << ' ' << body;
        }
    }
}

TEST(Following, OnlyTheGivenShareFollow) {
    const auto goLeft = [](const char* share) {
        const Overrides settings = {"simulation.exit_choice=nearest", "exit.0.max_flow=20", "exit.1.max_flow=20",
                                    std::string("routes.followers=") + share};
        return countBy(runWith(corridor(400, settings), corridorPlan()), 0);
    };
    const int all = goLeft("1");
    const int none = goLeft("0");
    EXPECT_NEAR(all, 100, 25);
    EXPECT_NEAR(none, 200, 25);
    EXPECT_NEAR(goLeft("0.5"), (all + none) / 2.0, 12);
}

TEST(Following, ThoseWhoseExitClosesFindAnother) {
    const Outcome outcome = runWith(corridor(100, {"exit.1.closes_at=10"}), corridorPlan());
    EXPECT_EQ(trial::countOut(outcome), 100);
    EXPECT_LE(countBy(outcome, 1), 30);
}

TEST(Following, LateComersFollowToo) {
    const Outcome outcome = runWith(corridor(40, {"crowd.0.rate=2", "crowd.0.area=[22, 0, 28, 6]"}), corridorPlan());
    EXPECT_EQ(countBy(outcome, 1), 40);
}

/// A street runs east, with a side street to the north. The roads look into it, just after the line of a bottleneck
/// that is not theirs, so a stop is needed.
TEST(Following, NobodyStopsAtALineThatTheirWayOnlyTouches) {
    const Scenario scenario = siteOf(R"toml([scene]
        wkt = "POLYGON ((0 0, 40 0, 40 12, 0 12, 0 0))"
        [[obstacle]]
        area = [0, 4, 8, 12]
        [[obstacle]]
        area = [12, 4, 14, 12]
        [[exit]]
        area = [39.5, 0, 40, 4]
        [[crowd]]
        count = 1
        area = [0, 0, 4, 4])toml");
    const Simulation simulation(scenario);
    RoadGraph graph{{{.point = {39.7f, 2, 0}, .width = 4, .exit = 0},
                     {{4, 2, 0}, {{4, 0}, {4, 4}}, 4},
                     {{10, 6, 0}, {{8, 6}, {12, 6}}, 4},
                     {{15, 2, 0}, {{15, 2}, {15, 2}}},
                     {{6, 2, 0}, {{6, 0}, {6, 4}}, 4}}};
    const std::vector<std::vector<Vec3>> bends = {{{9, 3, 0}}, {{11, 3, 0}}, {}, {}};
    const std::vector<std::array<NodeId, 2>> roads = {{1, 2}, {2, 3}, {3, 0}, {4, 0}};
    RoutePlan plan{.bottlenecks = {2, 4}};
    for (std::size_t road = 0; road < roads.size(); ++road) {
        std::vector<Vec3> path = bends[road];
        path.insert(path.begin(), graph.nodes[roads[road][0]].point);
        path.push_back(graph.nodes[roads[road][1]].point);
        graph.roads.push_back({roads[road], path, 4});
        plan.divisions.push_back(0);
        plan.shares.insert(plan.shares.end(), {1, 0});
        plan.arrivals.insert(plan.arrivals.end(), {0, 1});
    }
    const auto map = std::make_shared<RoadMap>(simulation.premises(), graph);
    const Itinerary itinerary{1, 2, 3, 0};
    EXPECT_EQ(itinerary[Guide(map, plan).nextGoal(map->placeOf(1), itinerary, 0)], 3U);
}

TEST(PlanFiles, HoldFarFromTheOriginAndWithExitsInAnotherOrder) {
    const std::string text = R"toml([scene]
        wkt = "POLYGON ((500000 5700000, 500040 5700000, 500040 5700006, 500000 5700006, 500000 5700000))"
        [[crowd]]
        count = 80
        area = [500001, 5700000, 500039, 5700006]
        )toml";
    const std::string slow = "[[exit]]\nname = 'slow'\narea = [500000, 5700000, 500000.5, 5700006]\nmax_flow = 0.5\n";
    const std::string fast = "[[exit]]\nname = 'fast'\narea = [500039.5, 5700000, 500040, 5700006]\n";
    const Scenario planned = siteOf(text + slow + fast);
    const Optimisation found = optimise(planned);
    const Outcome outcome = runWith(siteOf(text + fast + slow), readBack(fileOf(found, planned).text));
    EXPECT_EQ(countBy(outcome, 1), found.generations[found.best.value()].byExit[0]);
    EXPECT_LT(countBy(outcome, 1), 25);
}

TEST(PlanFiles, ForAnotherSceneAreRefusedWithWhatDiffers) {
    const auto with = [](const char* setting) { return [=] { runWith(corridor(10, {setting}), corridorPlan()); }; };
    expectRefusal(with("obstacle.0.area=[20, 2, 21, 3]"), {"another scene", "132.00 m long", "136.00 m"});
    expectRefusal(with("exit.0.name=west"), {"its exit \"left\" is not here", "it has no exit \"west\""});
    expectRefusal(with("exit.1.area=[59.5, 0, 60, 3]"), {"its exit \"right\" is 3.00 m²", "here 1.50 m²"});

    const Scenario doors = twoDoors({"crowd.0.count=5"});
    const Scenario moved =
        twoDoors({"line=[]", "obstacle.0.area=[12, 0, 12.3, 4]", "obstacle.1.area=[12, 4.9, 12.3, 12]"});
    expectRefusal([&] { runWith(moved, fileOf(optimise(doors), doors)); }, {"something has moved"});
}

TEST(PlanFiles, ThatAreDamagedAreRefusedWithTheCause) {
    const std::string& text = corridorPlan().text;
    expectRefusal([&] { readBack(text.substr(0, text.size() / 2)); }, {"routes.json", "cut short"});
    expectRefusal([&] { readBack(""); }, {"routes.json"});
    expectRefusal([&] { readBack("{\"version\": 1}"); }, {"no route plan"});
    expectRefusal([&] { readBack(std::string(100'000, '[')); }, {"nested too deeply"});
    expectRefusal([&] { readBack(replaced(text, "\"version\": 1", "\"version\": 2")); }, {"version 2", "newer"});
    expectRefusal([&] { readBack(replaced(text, "{\"nodes\":[", "{\"nodes\":[9999")); }, {"roads.0.nodes.0"});
    expectRefusal([&] { readBack(replaced(text, "\"shares\":[0.0,1.0]", "\"shares\":[0.0,0.5]")); },
                  {"add up to 0.50"});
}

TEST(PlanFiles, TakeWholeNumbersWithAPointButNoControlCodes) {
    const std::string& text = corridorPlan().text;
    EXPECT_EQ(readBack(replaced(text, "\"exit\":1", "\"exit\":1.0")).graph.nodes[1].exit, 1);
    expectRefusal([&] { readBack(replaced(text, "\"exit\":1", "\"exit\":0.5")); }, {"nodes.1.exit", "whole number"});
    expectRefusal([&] { readBack(replaced(text, "\"left\"", "\"le\\u0000ft\"")); }, {"exits.0.name", "one line"});
}

TEST(PlanFiles, NeverCrashWhateverDigitChanges) {
    const Scenario scenario = corridor(20, {"simulation.duration=1"});
    const Simulation sibling(scenario);
    Random random({1});
    int refused = 0;
    for (int round = 0; round < 150; ++round) {
        std::string text = corridorPlan().text;
        text[text.find_first_of("0123456789", random.bits() % (text.size() - 400))] = "0123456789-"[random.bits() % 11];
        try {
            Simulation simulation(scenario, sibling);
            simulation.follow(guideFor(readBack(text), simulation.premises(), scenario.exits));
            while (!simulation.finished()) simulation.step();
        } catch (const InputError&) {
            ++refused;
        }
    }
    EXPECT_GT(refused, 10);
    EXPECT_LT(refused, 150);
}

}  // namespace
}  // namespace throng::test
