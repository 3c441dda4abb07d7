#include <gtest/gtest.h>

#include "survey.hpp"
#include "tank.hpp"

namespace throng::flood {
namespace {

constexpr float kWeight = kWaterDensity * kGravity;

TEST(StillWater, KeepsItsDepthAndItsHydrostaticPressure) {
    for (const auto& [spacing, depth] : {std::pair{0.1f, 1.0f}, {0.1f, 0.53f}, {0.15f, 0.6f}, {0.06f, 0.7f}}) {
        const float side = 12.4f * spacing;
        Tank tank(side, side,
                  {fmt::format("flood.spacing={}", spacing),
                   fmt::format("flood.water.0.box=[0, 0, 0, {0}, {0}, {1}]", side, depth)});
        tank.run(4);
        SCOPED_TRACE(fmt::format("{} m at {} m", depth, spacing));
        // The gauge counts particles, so only their heights show whether the water has packed.
        EXPECT_NEAR(2 * tank.mean([](Vec3 point, Vec3) { return point.z; }), depth, 0.03f * depth);
        for (const float height : {0.0f, 0.05f, depth / 2}) {
            const GaugeSample reading = readingAt(tank.basin.fluid(), {side / 2, side / 2, height}, 0);
            EXPECT_NEAR(reading.depth, depth, 0.03f * depth);
            EXPECT_NEAR(reading.pressure / (kWeight * (depth - height)), 1, 0.05f);
        }
        EXPECT_EQ(readingAt(tank.basin.fluid(), {side / 2, side / 2, depth + 2 * spacing}, 0).pressure, 0);
    }
}

TEST(StillWater, StartsCalmlyAgainstWallsAndRoundAnObstacle) {
    // The box reaches into the walls and the floor, and the obstacle's area is 0.16 m².
    Tank tank(1.53, 1.27,
              {"flood.water.0.box=[-1, -1, -1, 3, 3, 0.6]", "obstacle.0.height=2",
               "obstacle.0.area=POLYGON ((0.6 0.3, 0.92 0.54, 0.68 0.86, 0.36 0.62, 0.6 0.3))"});
    EXPECT_NEAR(tank.basin.outcome().balance.initial, (1.53 * 1.27 - 0.16) * 0.6, 0.01);
    for (int step = 0; step < 2 * kStepsPerSecond; ++step) {
        tank.basin.step();
        ASSERT_LT(tank.rmsSpeed(), 0.05f);
    }
    EXPECT_NEAR(2 * tank.mean([](Vec3 point, Vec3) { return point.z; }), 0.6f, 0.018f);
}

TEST(StillWater, LiftsASubmergedCubeByTheWeightThatItDisplaces) {
    // Edges act as if a little fuller than they are, so this needs ten particles along a side: five give 13 % too much.
    const Box cube{{0.2f, 0.2f, 0.2f}, {0.7f, 0.7f, 0.7f}};
    Tank tank(0.9, 0.9, {"flood.spacing=0.05", "flood.water.0.box=[0, 0, 0, 0.9, 0.9, 0.9]"}, cuboid(cube));
    EXPECT_NEAR(tank.basin.outcome().balance.initial, 0.9 * 0.9 * 0.9 - 0.125, 0.003);
    const Vec3 push = tank.pushWithin({cube.min - 0.1f, cube.max + 0.1f}, 1);
    EXPECT_NEAR(push.z, 1226, 122.6f);
    EXPECT_LT(glm::length(Vec2(push)), 122.6f);
    RecordProperty("lift", static_cast<int>(push.z));
}

TEST(StillWater, RisesCalmlyRoundABodyUntilTheFloorBearsItsBuoyancy) {
    const Box everywhere{Vec3(-1), Vec3(9)};
    Tank tank(2, 2, {"flood.water.0.box=[0, 0, 0, 2, 2, 0.5]"});
    const float alone = -tank.pushWithin(everywhere, 1).z;
    EXPECT_NEAR(alone, kWeight * 2, 0.02f * kWeight * 2);
    const auto height = [&] { return 2 * tank.mean([](Vec3 point, Vec3) { return point.z; }); };
    const float before = height();

    Wader body{.floor = {1, 1, 0}};
    for (int step = 0; step < 5 * kStepsPerSecond; ++step) {
        body.section += (0.08f - body.section) * kStepSeconds;
        tank.basin.step({&body, 1});
        ASSERT_LT(tank.rmsSpeed(), 0.05f);
    }
    EXPECT_NEAR(height() - before, 0.5f * 0.08f / (4 - 0.08f), 0.003f);
}

TEST(StillWater, IsNotFeltThroughAThinWallOrAFloor) {
    Tank tank(
        2, 1,
        {"flood.water.0.box=[0, 0, 0, 1, 1, 0.5]", "obstacle.0.area=[1, 0, 1.03, 1]",
         "floor.0.wkt=POLYGON ((0 0, 2 0, 2 1, 0 1, 0 0))", "floor.0.z=3", "flood.water.1.box=[0, 0, 3, 2, 1, 3.3]"});
    tank.run(1);
    const Fluid& fluid = tank.basin.fluid();
    EXPECT_NEAR(columnAt(fluid, {0.9f, 0.5f, 0}, 0.4f).depth, 0.5f, 0.025f);
    EXPECT_EQ(columnAt(fluid, {1.05f, 0.5f, 0}, 0.4f).depth, 0);
    EXPECT_EQ(readingAt(fluid, {1.04f, 0.5f, 0.1f}, 0).pressure, 0);
    const WaterMap map = mapOf(fluid);
    EXPECT_NEAR(map.at({0.5f, 0.5f, 0}).depth, 0.5f, 0.025f);
    EXPECT_NEAR(map.at({0.5f, 0.5f, 3}).depth, 0.3f, 0.015f);
    EXPECT_NEAR(map.at({1.1f, 0.5f, 3}).depth, 0.3f, 0.015f);
    EXPECT_EQ(map.at({1.1f, 0.5f, 0}).depth, 0);
}

TEST(StillWater, FillsARoomThatIsModelledAsAClosedBox) {
    const Scenario scenario =
        parseScenario("scene.wkt = '-'\n[[flood.water]]\nbox = [0, 0, 0, 1, 1, 0.4]", "a.toml", {});
    EXPECT_NEAR(Basin(scenario, cuboid({Vec3(0), {2, 1, 2}}), {0, 0}).outcome().balance.initial, 0.4, 0.002);
}

}  // namespace
}  // namespace throng::flood
