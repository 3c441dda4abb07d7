#include <gtest/gtest.h>

#include "support/test_files.hpp"
#include "tank.hpp"

namespace throng::flood {
namespace {

void expectRefused(const std::vector<std::string>& settings, std::initializer_list<std::string_view> words) {
    test::expectRefusal([&] { Tank(10, 4, settings); }, words);
}

TEST(BadFlood, TooMuchWaterIsRefusedWithASpacingThatFits) {
    const std::string box = "flood.water.0.box=[0, 0, 0, 10, 4, 2]";
    expectRefused({box, "flood.spacing=0.001"}, {"flood.spacing", "80 m³", "2000000", "0.035 m would fit"});
    expectRefused({box, "flood.particle_limit=1000"}, {"0.44 m would fit"});
    EXPECT_LE(Tank(10, 4, {box, "flood.particle_limit=1000", "flood.spacing=0.44"}).particles().size(), 1000);
    expectRefused({"flood.inflow.0.box=[0, 0, 0, 1, 4, 2]", "flood.inflow.0.velocity=[1, 0, 0]", "flood.spacing=0.001"},
                  {"would fit"});
}

TEST(BadFlood, WhatIsOutsideTheSceneOrTooThinIsNamed) {
    expectRefused({"flood.water.0.box=[20, 0, 0, 21, 1, 1]"}, {"flood.water.0.box", "outside the scene", "10.20"});
    expectRefused({"flood.water.0.box=[1, 1, -3, 2, 2, -1]"}, {"outside the scene"});
    expectRefused({"flood.water.0.box=[1, 1, 0, 2, 2, 0.5]", "obstacle.0.area=[0.5, 0.5, 3, 3]"}, {"inside a solid"});
    expectRefused({"flood.water.0.box=[1, 1, 0, 2, 2, 0.05]"}, {"flood.water.0.box", "0.05 m along z", "thinner"});
    expectRefused({"flood.inflow.0.box=[0, 0, 0, 0.05, 1, 1]", "flood.inflow.0.velocity=[1, 0, 0]"},
                  {"flood.inflow.0.box", "thinner"});
    const std::string water = "flood.water.0.box=[1, 1, 0, 2, 2, 0.2]";
    expectRefused({water, "flood.drain.0.box=[0, 9, 0, 1, 10, 1]"}, {"flood.drain.0.box", "outside the scene"});
    expectRefused({water, "flood.gauge.0.position=[11, 1, 0]"}, {"flood.gauge.0.position", "outside the scene"});
}

TEST(BadFlood, WhatMakesNoSenseIsRefusedByTheReader) {
    expectRefused({"flood.water.0.box=[1, 1, 2, 2]"}, {"xmin, ymin, zmin"});
    expectRefused({"flood.water.0.box=[1, 1, 1, 2, 2, 0]"}, {"below its maximum"});
    expectRefused({"flood.inflow.0.box=[0, 0, 0, 1, 1, 1]", "flood.inflow.0.velocity=[0, 0, 0]"},
                  {"velocity", "at least"});
    expectRefused({"flood.inflow.0={box=[0, 0, 0, 1, 1, 1], velocity=[1, 0, 0], start=5, stop=2}"},
                  {"later than start"});
    expectRefused({"flood.gauge.0.position=[1, 1, 0]"}, {"no water"});
    expectRefused({"flood.inflows.0.box=[0, 0, 0, 1, 1, 1]"}, {"unknown key", "inflow"});
    expectRefused({"inflow.0.box=[0, 0, 0, 1, 1, 1]"}, {"[[flood.inflow]]"});
    expectRefused({"flood.water.box=[0, 0, 0, 1, 1, 1]"}, {"[[flood.water]]", "double brackets"});
}

TEST(BadFlood, WaterThatLeavesTheSceneIsRemovedAndCounted) {
    Tank tank(1, 1, {"scene.wall_height=0.3", "flood.water.0.box=[0, 0, 0, 1, 1, 1]"});
    tank.run(3);
    const WaterBalance balance = tank.basin.outcome().balance;
    EXPECT_NEAR(balance.lost, 0.7, 0.15);
    EXPECT_NEAR(balance.lost + balance.present, 1, 1e-6);
    ASSERT_EQ(tank.basin.warnings().size(), 1);
    EXPECT_NE(tank.basin.warnings()[0].find("left the scene"), std::string::npos);
}

TEST(BadFlood, AnInflowThatFillsTheLimitStopsTheWater) {
    Tank tank(10, 4, {"flood.particle_limit=500", "flood.inflow.0={box=[0, 0, 0, 0.3, 1, 0.5], velocity=[1, 0, 0]}"});
    tank.run(2);
    EXPECT_NE(tank.basin.failure().find("flood.particle_limit at 1.0"), std::string::npos) << tank.basin.failure();
    EXPECT_EQ(tank.particles().size(), 500);
}

TEST(BadFlood, WaterThatIsForcedIntoAClosedSpaceStopsWithAMessage) {
    Tank tank(1, 0.5, {"flood.inflow.0={box=[0, 0, 0, 0.3, 0.5, 0.3], velocity=[2, 0, 0]}"},
              cuboid({{-0.1f, -0.1f, 0.5f}, {1.1f, 0.6f, 0.6f}}));
    tank.run(10);
    EXPECT_NE(tank.basin.failure().find("closed space"), std::string::npos) << tank.basin.failure();
}

}  // namespace
}  // namespace throng::flood
