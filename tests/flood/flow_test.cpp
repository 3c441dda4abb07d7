#include <gtest/gtest.h>

#include "survey.hpp"
#include "tank.hpp"
#include "throng/core/parallel.hpp"
#include "throng/core/random.hpp"

namespace throng::flood {
namespace {

TEST(Neighbours, AreThoseThatAPlainSearchFinds) {
    Particles particles{.spacing = 0.1f};
    Random random{3};
    for (int index = 0; index < 900; ++index) {
        particles.add({random.uniform(-0.6f, 0.5f), random.uniform(-0.3f, 0.7f), random.uniform(0, 0.8f)}, Vec3(0));
    }
    Cells cells({Vec3(-1), Vec3(1)}, particles.spacing);
    cells.sort(particles);
    Contacts contacts;
    contacts.find(Solids({}), cells, particles);
    Neighbourhood neighbourhood;
    neighbourhood.find(cells, contacts, particles);

    std::vector<float> kicks(particles.size());
    for (float& kick : kicks) kick = random.uniform();
    Vec3 momentum(0);
    for (std::size_t index = 0; index < particles.size(); ++index) {
        float fill = 0;
        Vec3 push(0);
        for (std::size_t other = 0; other < particles.size(); ++other) {
            const Vec3 offset = (particles.position[other] - particles.position[index]) / particles.spacing;
            const KernelValue<float> kernel = kernelAt(glm::length(offset));
            fill += kernel.weight;
            if (other != index) push -= glm::normalize(offset) * kernel.fall * (kicks[index] + kicks[other]);
        }
        ASSERT_NEAR(neighbourhood[index].fill, fill, 1e-4f);
        ASSERT_LT(glm::distance(neighbourhood.pushAt(index, kicks.data()), push), 0.01f);
        momentum += neighbourhood.pushAt(index, kicks.data());
    }
    EXPECT_LT(glm::length(momentum), 1e-3f);
}

TEST(Flow, NoneGoesThroughAThinWallEvenInADamBreak) {
    for (const char* wall : {"[2.5, 0, 2.53, 1]", "POLYGON ((2 0, 2.03 0, 3.03 1, 3 1, 2 0))"}) {
        Tank tank(4, 1,
                  {"scene.wall_height=30", "flood.water.0.box=[0, 0, 0, 0.8, 1, 2]", "obstacle.0.height=30",
                   fmt::format("obstacle.0.area={}", wall)});
        tank.run(2.5);
        const bool slants = wall[0] == 'P';
        EXPECT_EQ(tank.mean([&](Vec3 point, Vec3) { return point.x > (slants ? 2 + point.y : 2.5f) ? 1 : 0; }), 0);
        EXPECT_EQ(tank.basin.outcome().balance.lost, 0);
    }
}

TEST(Flow, NoneGoesThroughASheetOrAFloorAtThirtyMetresASecond) {
    const std::array<Triangle, 1> sheet{{{{Vec3(1.5f, -50, -1), Vec3(1.5f, 50, -1), Vec3(1.5f, 0, 150)}}}};
    Tank tank(
        3, 1,
        {"scene.wall_height=100", "flood.water.0.box=[0, 0, 0.5, 0.6, 1, 1]", "flood.water.0.velocity=[30, 5, -10]"},
        sheet);
    tank.run(0.5);
    EXPECT_EQ(tank.basin.failure(), "");
    EXPECT_EQ(tank.mean([](Vec3 point, Vec3) { return point.x > 1.5f || point.z < 0 ? 1 : 0; }), 0);
    EXPECT_EQ(tank.basin.outcome().balance.lost, 0);
}

TEST(Flow, ASeicheHasThePeriodOfLinearTheory) {
    // Two levels, 0.5 m in the mean, in a tank 3 m long: 2 pi / sqrt(g k tanh(k d)) with k = pi / 3 is 2.83 s.
    Tank tank(3, 0.3,
              {"flood.spacing=0.05", "flood.water.0.box=[0, 0, 0, 1.5, 0.3, 0.6]",
               "flood.water.1.box=[1.5, 0, 0, 3, 0.3, 0.4]"});
    tank.run(2);
    std::vector<float> centres;
    for (int step = 0; step < 2 * kStepsPerSecond; ++step, tank.basin.step()) {
        centres.push_back(tank.mean([](Vec3 point, Vec3) { return point.x; }));
    }
    const auto farthestBack = static_cast<double>(std::ranges::min_element(centres) - centres.begin());
    EXPECT_NEAR(2 + farthestBack * kStepSeconds, 2.83, 0.14);
}

TEST(Flow, TheBedSlowsASheetOfWaterByTheLogarithmicLaw) {
    // At 0.05 m over a roughness of 0.01 m the coefficient is (0.41 / ln 151)² = 0.0067, so 1/u grows by 0.067 a metre.
    Tank tank(
        12, 3,
        {"flood.roughness=0.01", "flood.water.0.box=[0.5, 1, 0, 1.5, 2, 0.1]", "flood.water.0.velocity=[4, 0, 0]"});
    tank.run(2);
    EXPECT_NEAR(tank.mean([](Vec3, Vec3 velocity) { return velocity.x; }), 1 / (0.25f + 0.067f * 2), 0.13f);
}

TEST(Flow, TheWaterTakesABodysImpulse) {
    Tank tank(9, 9, {"flood.water.0.box=[3.5, 3.5, 0, 5.5, 5.5, 0.3]"});
    const auto momentum = [&] { return 1200 * tank.mean([](Vec3, Vec3 velocity) { return velocity.x; }); };
    const Wader body{.floor = {4.5f, 4.5f, 0}, .impulse = {60, 0, 0}};
    tank.basin.step({&body, 1});
    EXPECT_NEAR(momentum(), 60, 0.6f);
}

TEST(Flow, RunsDownAStairAndBalances) {
    Tank tank(3, 1,
              {"floor.0.wkt=POLYGON ((5 0, 7 0, 7 1, 5 1, 5 0))", "floor.0.z=1", "stair.0.from=[3, 0.5, 0]",
               "stair.0.to=[5, 0.5, 1]", "stair.0.width=1", "flood.inflow.0.box=[6.7, 0, 1, 7, 1, 1.23]",
               "flood.inflow.0.velocity=[-1.3, 0, 0]", "flood.inflow.0.start=0.5", "flood.inflow.0.stop=5.5",
               "flood.drain.0.box=[0, 0, 0, 0.3, 1, 2]"});
    tank.run(0.5);
    EXPECT_EQ(tank.particles().size(), 0);
    tank.run(7);
    const WaterBalance balance = tank.basin.outcome().balance;
    constexpr double kPoured = 0.23 * 1.3 * 5;
    EXPECT_NEAR(balance.inflow, kPoured, 0.01 * kPoured);
    EXPECT_NEAR(balance.present + balance.drained, kPoured, 0.01 * kPoured);
    EXPECT_GT(balance.drained, kPoured / 2);
    EXPECT_EQ(balance.lost, 0);
}

TEST(Flow, AnInflowThatFitsNoLatticeKeepsItsDischargeAndItsEnergy) {
    for (const auto& [width, height] : {std::pair{1.0, 0.15}, {1.0, 0.25}, {0.25, 0.34}, {0.87, 0.31}}) {
        Tank tank(4, width,
                  {fmt::format("flood.inflow.0={{box=[0, 0, 0, 0.3, {}, {}], velocity=[2.5, 0, 0]}}", width, height),
                   "flood.drain.0.box=[3, 0, 0, 4, 1, 1]"});
        tank.run(4);
        SCOPED_TRACE(fmt::format("{} by {} m", width, height));
        EXPECT_NEAR(tank.basin.outcome().balance.inflow / (width * height * 2.5 * 4), 1, 0.01);
        const float head = tank.mean(
            [](Vec3 point, Vec3 velocity) { return 2 * point.z + glm::dot(velocity, velocity) / 2 / kGravity; });
        EXPECT_NEAR(head / (height + 2.5 * 2.5 / 2 / kGravity), 1, 0.15);
    }
}

TEST(Flow, ADrownedInflowRaisesTheLevelByWhatItPours) {
    for (const char* inflow : {"{box=[0.8, 0.3, 0, 1.1, 0.7, 0.3], velocity=[1, 0, 0], stop=10}",
                               "{box=[0, 0, 0, 0.3, 1, 0.3], velocity=[0.4, 0, 0], stop=10}",
                               "{box=[0.8, 0.3, 0, 1.2, 0.7, 0.1], velocity=[0, 0, 0.75], stop=10}"}) {
        Tank tank(2, 1, {"flood.water.0.box=[0, 0, 0, 2, 1, 0.4]", fmt::format("flood.inflow.0={}", inflow)});
        tank.run(9.9);
        EXPECT_EQ(tank.basin.failure(), "") << inflow;
        EXPECT_LT(tank.basin.fluid().densityError(), 0.015f) << inflow;
        EXPECT_NEAR(2 * tank.mean([](Vec3 point, Vec3) { return point.z; }), 1, 0.03f) << inflow;
    }
}

TEST(Flow, ARiverWithAHeldOutflowKeepsItsDepthAndSpeed) {
    Tank tank(8, 1.5,
              {"flood.spacing=0.15", "flood.water.0.box=[0, 0, 0, 8, 1.5, 0.6]", "flood.water.0.velocity=[1.5, 0, 0]",
               "flood.inflow.0.box=[0, 0, 0, 0.4, 1.5, 0.6]", "flood.inflow.0.velocity=[1.5, 0, 0]",
               "flood.drain.0.box=[7.4, 0, 0, 8, 1.5, 2]", "flood.drain.0.velocity=[1.5, 0, 0]"});
    tank.run(10);
    const WaterColumn middle = columnAt(tank.basin.fluid(), {4, 0.75f, 0}, 0.6f);
    EXPECT_NEAR(middle.depth, 0.6f, 0.04f);
    EXPECT_NEAR(middle.velocity.x, 1.5f, 0.1f);
}

TEST(Flow, IsTheSameOnAnyNumberOfThreadsButNotForAnotherSeed) {
    const auto endOf = [](int threads, int seed) {
        setThreadCount(threads);
        Tank tank(3, 1,
                  {fmt::format("simulation.seed={}", seed), "flood.water.0.box=[0, 0, 0, 1, 1, 1]",
                   "flood.drain.0.box=[2.7, 0, 0, 3, 0.5, 1]"});
        tank.run(1);
        return std::vector<Vec3>(tank.particles().position.begin(), tank.particles().position.end());
    };
    EXPECT_EQ(endOf(1, 1), endOf(3, 1));
    EXPECT_NE(endOf(1, 1), endOf(0, 2));
}

TEST(Gauges, TakeRowsAtTheOutputRateOnTheWatersOwnSteps) {
    // Water that is let go 1 m above a gauge passes it at sqrt(2 / g) = 0.452 s, and at 4.43 m/s.
    Tank tank(3, 3,
              {"simulation.output_rate=250", "flood.spacing=0.05", "flood.water.0.box=[1.3, 1.3, 2, 1.7, 1.7, 2.2]",
               "flood.gauge.0.position=[1.5, 1.5, 1]"});
    tank.run(0.6);
    const std::vector<GaugeSample> rows = tank.basin.outcome().gauges.at(0).samples;
    ASSERT_EQ(rows.size(), 151);
    EXPECT_DOUBLE_EQ(rows[37].time, 0.148);
    const auto wet = std::ranges::find_if(rows, [](const GaugeSample& row) { return row.speed > 4; });
    ASSERT_NE(wet, rows.end());
    EXPECT_NEAR(wet->time, 0.452, 0.015);
    EXPECT_NEAR(wet[2].speed, 4.43f, 0.15f);
}

}  // namespace
}  // namespace throng::flood
