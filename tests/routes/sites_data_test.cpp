#include <fmt/core.h>
#include <gtest/gtest.h>

#include "sites.hpp"
#include "support/test_files.hpp"

namespace throng::test {
namespace {

class RouteSitesData : public testing::Test {
    void SetUp() override {
        if (!exists(publicData("crowd/plans")) || !exists(publicData("scenes"))) GTEST_SKIP();
    }
};

/// Both the plan and the widest paths, which stray furthest from the shortest, on another seed.
void expectLedOut(Scenario scenario) {
    scenario.routes.generations = 2;
    scenario.routes.localAdjustment = false;
    const Optimisation found = optimise(scenario);
    ++scenario.simulation.seed;
    const Simulation sibling(scenario);
    for (const RoutePlan* plan : {&found.plan, &found.widest}) {
        Simulation simulation(scenario, sibling);
        simulation.follow(
            guideFor(planFileOf(*found.map, scenario.exits, *plan), simulation.premises(), scenario.exits));
        int led = 0;
        for (int id = 0; id < countPeople(scenario); ++id) led += simulation.itineraryOf(id).empty() ? 0 : 1;
        while (!simulation.finished()) simulation.step();
        EXPECT_EQ(led, countPeople(scenario));
        EXPECT_EQ(simulation.evacuated(), countPeople(scenario));
        fmt::print("{} nodes; the last of {} out at {:.0f} s\n", found.map->graph().nodes.size(), led,
                   simulation.time());
    }
}

Scenario siteIn(const std::string& file, const std::string& rest) {
    return siteOf("[scene]\n" + rest, {"simulation.duration=3000", "scene.file=" + publicData(file).string()});
}

TEST_F(RouteSitesData, TheUniversityBuilding) {
    expectLedOut(readScenario(publicData("crowd/plans/BUW.toml"), Overrides{"simulation.body=disc"}));
}

TEST_F(RouteSitesData, TheFestivalSite) {
    expectLedOut(siteIn("crowd/plans/SiB2023_entrance_jupedsim.wkt", R"toml(
        [[exit]]
        area = [-2325, -200, -2305, -150]
        [[exit]]
        area = [-1660, -180, -1640, -130]
        [[exit]]
        area = [-1870, -610, -1815, -590]
        [[crowd]]
        count = 500
        area = [-2400, -700, -1600, 100])toml"));
}

TEST_F(RouteSitesData, TheCarPark) {
    std::string text = "ground = true\n[[exit]]\narea = [-36, -27, 36, -24]\n[[exit]]\narea = [-36, 23, 36, 26]\n";
    for (int deck = 0; deck < 7; ++deck)
        text += fmt::format("[[crowd]]\ncount = 30\narea = [7, -15, 28, 15]\nz = {}\n", 0.23 + 5.56 * deck);
    expectLedOut(siteIn("scenes/parking_garage.dae", text));
}

}  // namespace
}  // namespace throng::test
