#include <gtest/gtest.h>

#include "sites.hpp"
#include "support/plans.hpp"
#include "support/test_files.hpp"

namespace throng::test {
namespace {

RoadMap mapOf(const Scenario& scenario) {
    return {Simulation(scenario).premises(), scenario.roads};
}

/// Of the narrowest node within a metre.
float widthAt(const RoadGraph& graph, Vec3 point) {
    float width = kInfinity;
    for (const RoadGraph::Node& node : graph.nodes) {
        if (glm::distance(node.point, point) < 1) width = std::min(width, node.width);
    }
    return width;
}

TEST(Roads, EveryDoorIsANodeOfItsWidth) {
    const RoadMap map = mapOf(twoDoors());
    EXPECT_NEAR(widthAt(map.graph(), {12.15, 3.45, 0}), 0.9, 0.15);
    EXPECT_NEAR(widthAt(map.graph(), {12.15, 13.2, 0}), 2.4, 0.15);
    EXPECT_NEAR(map.graph().nodes[0].width, 16, 0.2);
}

TEST(Roads, NoRoadPassesBesideADoorsNode) {
    const RoadMap map = mapOf(twoDoors());
    const RoadGraph& graph = map.graph();
    for (const RoadGraph::Road& road : graph.roads) {
        const float from = graph.nodes[road.nodes[0]].point.x - 12.15f;
        const float to = graph.nodes[road.nodes[1]].point.x - 12.15f;
        EXPECT_TRUE(from * to > 0 || std::min(std::abs(from), std::abs(to)) < 0.6f) << from << " to " << to;
    }
}

TEST(Roads, ClimbStairs) {
    const RoadMap map = mapOf(siteOf(R"toml([scene]
        wkt = "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))"
        [[floor]]
        wkt = "POLYGON ((16 0, 26 0, 26 10, 16 10, 16 0))"
        z = 3
        [[stair]]
        from = [10, 5, 0]
        to = [16, 5, 3]
        width = 1.6
        [[exit]]
        area = [0, 4, 0.5, 6])toml"));
    EXPECT_TRUE(map.spotOf(map.premises().mesh.locate({25, 9, 3}).value()));
    float narrowest = kInfinity;
    for (const RoadGraph::Node& node : map.graph().nodes) {
        if (node.point.z > 0.1f && node.point.z < 2.9f) narrowest = std::min(narrowest, node.width);
    }
    EXPECT_NEAR(narrowest, 1.6, 0.15);
}

TEST(Roads, TheUsersOwnAreTheOnlyOnesUsed) {
    const Scenario scenario = twoDoors(
        {"crowd.0.count=40", "road=[{from=[5,4,0], to=[9,13.2,0]}, {from=[9,13.2,0], to=[23.8,13.2,0], width=2}]"});
    const Optimisation found = optimise(scenario);
    for (const RoadGraph::Node& node : found.map->graph().nodes) EXPECT_TRUE(node.point.y > 7 || node.point.x < 9);
    const Outcome outcome = runWith(scenario, fileOf(found, scenario));
    EXPECT_EQ(trial::countOut(outcome), 40);
    EXPECT_EQ(outcome.lines[0].crossings.size(), 0U);
}

TEST(Roads, TheUsersOwnAreChecked) {
    const auto with = [](const char* roads) { return [=] { mapOf(twoDoors({std::string("road=") + roads})); }; };
    expectRefusal(with("[{from=[5,8,0], to=[23.8,8,0]}]"), {"road.0.to", "straight line"});
    expectRefusal(with("[{from=[-5,8,0], to=[5,8,0]}]"), {"road.0.from", "off the floor"});
    expectRefusal(with("[{from=[1,8,0], to=[5,8,0]}]"), {"no road ends at an exit"});
}

/// The paper's figure 5c: streams come from the west and the south, and leave to the east and the north.
TEST(Turns, KeepTheSharesAndDoNotCross) {
    RoadGraph graph{{{}}};
    for (const Vec3 point : {Vec3(-1, 0, 0), Vec3(0, -1, 0), Vec3(1, 0, 0), Vec3(0, 1, 0)}) {
        graph.roads.push_back({{0, static_cast<NodeId>(graph.nodes.size())}, {Vec3(0), point}});
        graph.nodes.push_back({point});
    }
    const RoutePlan plan{.shares = {0, 1, 0, 1, 0.7f, 0, 0.3f, 0}, .arrivals = {50, 0, 50, 0, 0, 70, 0, 30}};
    const std::vector<std::vector<Turn>> turns = turnsOf(graph, plan);
    // All from the south turn east. Those from the west fill the north, which is on their left, and then the east.
    ASSERT_EQ(turns[endOf(1, 0)].size(), 1U);
    EXPECT_EQ(turns[endOf(1, 0)][0].onto, endOf(2, 0));
    ASSERT_EQ(turns[endOf(0, 0)].size(), 2U);
    EXPECT_EQ(turns[endOf(0, 0)][0].onto, endOf(3, 0));
    EXPECT_NEAR(turns[endOf(0, 0)][0].share, 0.6, 1e-5);
}

TEST(Roads, GeneratedPlansAllEmpty) {
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        Scenario scenario = parseScenario(trial::generatedPlan(seed));
        scenario.routes.generations = 2;
        const Optimisation found = optimise(scenario);
        ++scenario.simulation.seed;
        EXPECT_EQ(trial::countOut(runWith(scenario, fileOf(found, scenario))), countPeople(scenario)) << seed;
    }
}

}  // namespace
}  // namespace throng::test
