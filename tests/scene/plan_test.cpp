#include <fmt/core.h>
#include <gtest/gtest.h>

#include "measure.hpp"
#include "support/test_files.hpp"
#include "throng/core/random.hpp"
#include "throng/scene/region.hpp"

namespace throng::test {
namespace {

constexpr std::string_view kRoom = "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0))";

Scenario planOf(std::string_view wkt) {
    return {.scene = {.wkt = std::string(wkt), .source = {"plan.toml", 3, "scene.wkt"}, .wallHeight = 2.5}};
}

Area box(double xmin, double ymin, double xmax, double ymax) {
    return {std::array{xmin, ymin, xmax, ymax}, 0, {"plan.toml", 7, "area"}};
}

/// By Green's theorem; positive if the floor is on the edges' left.
float enclosedArea(const Scene& scene) {
    float twice = 0;
    for (const Segment& edge : scene.edges) twice += cross(edge.from, edge.to);
    return twice / 2;
}

TEST(Plan, WindingCaseAndWrappingMakeNoDifference) {
    for (const std::string_view wkt : {
             "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0), (2 2, 3 2, 3 4, 2 4, 2 2))",
             "polygon((0 0,0 6,10 6,10 0,0 0),(2 2,2 4,3 4,3 2,2 2))\n",
             "MultiPolygon (((0 0, 10 0, 10 6, 0 6, 0 0), (2 2, 3 2, 3 4, 2 4, 2 2)))",
             "GEOMETRYCOLLECTION (POLYGON ((0 0, 10 0, 10 0, 10 6, 0 6, 0 0), (2 2, 3 2, 3 4, 2 4, 2 2)))",
         }) {
        const Scene scene = loadScene(planOf(wkt));
        EXPECT_FLOAT_EQ(upwardArea(scene, Surface::Floor), 58) << wkt;
        EXPECT_FLOAT_EQ(enclosedArea(scene), 58) << wkt;
        EXPECT_EQ(scene.edges.size(), 8U) << wkt;
        EXPECT_EQ(scene.origin, glm::dvec2(0));
        EXPECT_TRUE(scene.warnings.empty());
    }
}

TEST(Plan, OverlappingMembersAreUnited) {
    const Scene scene = loadScene(planOf("MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4, 0 0)), ((2 2, 6 2, 6 6, 2 6, 2 2)))"));
    EXPECT_FLOAT_EQ(upwardArea(scene, Surface::Floor), 16 + 16 - 4);
}

TEST(Plan, PillarsAreCappedAndCourtyardsRimmed) {
    const Scene scene = loadScene(
        planOf("POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0), (2 2, 3 2, 3 3, 2 3, 2 2), (9 2, 15 2, 15 8, 9 8, 9 2))"));
    EXPECT_NEAR(upwardArea(scene, Surface::Wall), (20.4 * 10.4 - 200) + 1 + (36 - 5.6 * 5.6), 1e-3);
    EXPECT_FLOAT_EQ(scene.bounds.max.z, 2.5f);
}

TEST(Plan, ManyHolesAreTriangulatedExactly) {
    Random random({7});
    std::string wkt = "POLYGON ((0 0, 40 0, 40 40, 0 40, 0 0)";
    float area = 1600;
    for (int index = 0; index < 19 * 19; ++index) {
        const int x = 1 + 2 * (index % 19);
        const int y = 1 + 2 * (index / 19);
        const float side = random.uniform(0.1f, 1.9f);
        wkt += fmt::format(", ({0} {1}, {2} {1}, {2} {3}, {0} {3}, {0} {1})", x, y, x + side, y + side);
        area -= side * side;
    }
    EXPECT_NEAR(upwardArea(loadScene(planOf(wkt + ")")), Surface::Floor), area, 0.01);
}

TEST(Plan, MapCoordinatesKeepTheirMillimetres) {
    const Scene scene = loadScene(
        planOf("POLYGON ((500000 5600000, 500010.001 5600000, 500010.001 5600006, 500000 5600006, 500000 5600000))"));
    EXPECT_EQ(scene.origin, glm::dvec2(500005, 5600003));
    EXPECT_NEAR(upwardArea(scene, Surface::Floor), 60.006, 1e-4);
    EXPECT_TRUE(regionOf(box(500005, 5600003, 500006, 5600004), scene.origin).contains({0.5f, 0.5f}));
}

TEST(Plan, MillimetresNeedAScale) {
    Scenario scenario = planOf("POLYGON ((0 0, 10000 0, 10000 6000, 0 6000, 0 0))");
    expectRefusal([&] { loadScene(scenario); }, {"10000 x 6000", "2000 m", "scene.scale"});
    scenario.scene.scale = 0.001;
    EXPECT_FLOAT_EQ(upwardArea(loadScene(scenario), Surface::Floor), 60);
    scenario.scene.scale = 0.0001;
    EXPECT_EQ(loadScene(scenario).warnings.size(), 1U);
}

TEST(Plan, ObstaclesAreCutOutOfTheFloor) {
    Scenario scenario = planOf(kRoom);
    scenario.obstacles = {{box(2, 2, 4, 3), 0.05}, {box(9, 1, 12, 2), 1}};
    const Scene scene = loadScene(scenario);
    EXPECT_FLOAT_EQ(enclosedArea(scene), 57);
    EXPECT_FLOAT_EQ(upwardArea(scene, Surface::Obstacle), 3);

    scenario.obstacles = {{box(10, 0, 12, 2), 1}};
    expectRefusal([&] { loadScene(scenario); }, {"plan.toml:7", "off the floor"});
    scenario.obstacles = {{box(-1, -1, 12, 12), 1}};
    expectRefusal([&] { loadScene(scenario); }, {"whole floor"});
}

TEST(Plan, BadWktIsRefusedWithTheReason) {
    const std::vector<std::pair<std::string, std::string_view>> cases{
        {"POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))", "crosses itself at (2, 2)"},
        {"POLYGON ((0 0, 4 0, 4 4, 0 4))", "closed"},
        {"POLYGON ((0 0, 4 0, 4 4, 0 0), (7 7, 8 7, 8 8, 7 7))", "outside"},
        {"POLYGON ((0 0, 4 0, nan 4, 0 0))", "Coordinate"},
        {"POLYGON ((0 0, 4 0, 4 1e30, 0 0))", "1e+30"},
        {"POLYGON ((0 0, 4 0, 4 4, 0 0)) POLYGON ((5 0, 9 0, 9 4, 5 0))", "MULTIPOLYGON"},
        {"POLYGON ((0 0, 4 0, 4 4", "cannot read"},
        {"LINESTRING (0 0, 4 4)", "no area"},
        {"POLYGON EMPTY", "empty"},
        {"", "cannot read"},
        {std::string(17, '('), "nested"},
        {std::string(200'000, ','), "200000 at most"},
    };
    for (const auto& bad : cases) {
        expectRefusal([&] { loadScene(planOf(bad.first)); }, {"plan.toml:3: scene.wkt", bad.second});
    }
}

TEST(Region, LeavesOutItsHoles) {
    const Region region = regionOf({"POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))"}, {0, 0});
    EXPECT_TRUE(region.contains({3, 1.5f}));
    EXPECT_FALSE(region.contains({1.5f, 1.5f}));
    EXPECT_FALSE(region.contains({-1, 1.5f}));
    expectRefusal([] { regionOf(box(2, 0, 1, 1), {0, 0}); }, {"plan.toml:7", "xmin < xmax"});
}

}  // namespace
}  // namespace throng::test
