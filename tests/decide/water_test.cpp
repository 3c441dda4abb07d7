#include <gtest/gtest.h>

#include <functional>
#include <glm/trigonometric.hpp>

#include "throng/core/random.hpp"
#include "throng/decide/escapes.hpp"
#include "throng/decide/scan.hpp"
#include "throng/decide/water_danger.hpp"
#include "throng/scenario/scenario_file.hpp"
#include "throng/state/wading.hpp"

namespace throng {
namespace {

using Flow = std::function<WaterColumn(Vec2)>;

/// From -10 to 10 m each way, with noise as particles would give: 0.05 m/s and 0.02 m.
WaterMap mapOf(const Flow& flow, float cellSize = 0.4f) {
    Random random({7});
    std::vector<WaterMap::Cell> cells;
    const int half = static_cast<int>(10 / cellSize);
    for (int x = -half; x < half; ++x) {
        for (int y = -half; y < half; ++y) {
            WaterColumn column = flow((Vec2(x, y) + 0.5f) * cellSize);
            if (column.depth <= 0) continue;
            column.depth = std::max(column.depth + random.normal(0, 0.02f), 0.01f);
            column.velocity += Vec3(random.normal(0, 0.05f), random.normal(0, 0.05f), 0);
            cells.push_back({{x, y}, column});
        }
    }
    return {cellSize, std::move(cells)};
}

/// Rankine's vortex with a core of 1 m, whose edge has these speeds round and inwards.
Vec3 vortex(Vec2 offset, float swirl, float inflow) {
    return {(leftOf(offset) * swirl - offset * inflow) / std::max(glm::dot(offset, offset), 1.0f), 0};
}

/// A river along +X that goes over a step at x = 0. Beyond y = 3 it is slack.
WaterColumn weir(Vec2 point) {
    return {point.x < 0 ? 0 : -0.8f, 0.6f, {point.y < 3 ? 1 : 0.1f, 0, 0}};
}

TEST(Whirlpools, AreFoundWithTheirCentreSenseAndReach) {
    for (const float cellSize : {0.2f, 0.4f, 0.6f}) {
        for (const float swirl : {2.0f, -2.0f}) {
            const Vec2 centre(1.3f, -2.1f);
            const std::vector<Whirlpool> found = findWhirlpools(mapOf(
                [&](Vec2 point) {
                    return WaterColumn{3, 1, vortex(point - centre, swirl, 0.3f)};
                },
                cellSize));
            ASSERT_EQ(found.size(), 1) << cellSize;
            EXPECT_LT(glm::distance(found[0].centre, Vec3(centre, 3)), 0.4f);
            EXPECT_GT(found[0].vorticity * swirl, 0);
            EXPECT_NEAR(found[0].radius, 5, 0.8f);  // Where the swirl is down to 0.4 m/s.
            EXPECT_FALSE(found[0].holds({centre, 0}));
        }
    }
}

TEST(Whirlpools, AreFoundWithAnOpenEyeAndInPairs) {
    const auto openEye = [](Vec2 point) {
        return WaterColumn{0, glm::length(point) < 1.2f ? 0.0f : 1, vortex(point, 3, 0.4f)};
    };
    const std::vector<Whirlpool> one = findWhirlpools(mapOf(openEye));
    ASSERT_EQ(one.size(), 1);
    EXPECT_LT(glm::length(one[0].centre), 0.5f);

    const std::vector<Whirlpool> two = findWhirlpools(mapOf([](Vec2 point) {
        return WaterColumn{0, 1, vortex(point - Vec2(4, 0), 1.5f, 0.3f) + vortex(point + Vec2(4, 0), -1.5f, 0.3f)};
    }));
    ASSERT_EQ(two.size(), 2);
    EXPECT_LT(two[0].vorticity * two[1].vorticity, 0);
}

TEST(FlowFeatures, HarmlessFlowsRaiseNoAlarm) {
    const std::vector<std::pair<std::string, Flow>> flows = {
        {"still",
         [](Vec2) {
             return WaterColumn{0, 1};
         }},
        {"current",
         [](Vec2) {
             return WaterColumn{0, 0.6f, {2.5f, 1, 0}};
         }},
        {"down a gentle slope",
         [](Vec2 at) {
             return WaterColumn{-0.08f * at.x, 0.4f, {2, 0, 0}};
         }},
        {"shear",
         [](Vec2 at) {
             return WaterColumn{0, 1, {at.y, -0.1f * at.y, 0}};
         }},
        {"plain sink",
         [](Vec2 at) {
             return WaterColumn{0, 1, vortex(at, 0, 1)};
         }},
        {"spreading eddy",
         [](Vec2 at) {
             return WaterColumn{0, 1, vortex(at, 1.5f, -0.2f)};
         }},
        {"still over a step",
         [](Vec2 at) {
             return at.x < 0 ? WaterColumn{0, 0.4f} : WaterColumn{-0.8f, 1.2f};
         }},
        {"into a drain",
         [](Vec2 at) {
             return WaterColumn{0, std::clamp(-at.x, 0.0f, 1.0f), {1, 0, 0}};
         }},
        {"against a wall",
         [](Vec2 at) {
             return WaterColumn{0, at.x < 0 ? 0.8f : 0, {1, 0, 0}};
         }},
        {"beside a lower river",
         [](Vec2 at) {
             return WaterColumn{at.y < 0 ? 0 : -0.8f, 0.5f, {1.5f, 0, 0}};
         }},
    };
    for (const auto& [name, flow] : flows) {
        const WaterMap map = mapOf(flow);
        EXPECT_TRUE(findWhirlpools(map).empty()) << name;
        EXPECT_TRUE(LevelChanges(map).empty()) << name;
    }
}

TEST(LevelChanges, AWeirHasAnUpstreamAndADownstreamSide) {
    for (const float cellSize : {0.2f, 0.4f, 0.6f}) {
        const LevelChanges changes(mapOf(weir, cellSize));
        EXPECT_EQ(changes.at({-0.2f, 0, 0}).side, DropSide::Upstream);
        EXPECT_EQ(changes.at({-6, 0, 0}).side, DropSide::Upstream);
        EXPECT_NEAR(changes.at({-6, 0, 0}).seconds, 5, 0.7f);  // The brink begins a metre before the step.
        EXPECT_EQ(changes.at({2, 0, -0.8f}).side, DropSide::Downstream);
        EXPECT_EQ(changes.at({6, 0, -0.8f}).side, DropSide::Clear);
        EXPECT_EQ(changes.at({-2, 6, 0}).side, DropSide::Clear);
        EXPECT_EQ(changes.at({-2, 0, 3}).side, DropSide::Clear);
    }
}

TEST(LevelChanges, TheSurfaceOrTheBedAloneIsEnoughButAFilmIsNot) {
    const auto sideOver = [](WaterColumn before, WaterColumn after) {
        before.velocity = {1, 0, 0};
        after.velocity = {before.depth / after.depth, 0, 0};
        return LevelChanges(mapOf([&](Vec2 at) { return at.x < 0 ? before : after; })).at({-2, 0, 0}).side;
    };
    EXPECT_EQ(sideOver({0, 1}, {0, 0.4f}), DropSide::Upstream);
    EXPECT_EQ(sideOver({0, 0.5f}, {-0.6f, 1.1f}), DropSide::Upstream);
    EXPECT_EQ(sideOver({0, 0.5f}, {-3, 0.5f}), DropSide::Upstream);
    EXPECT_EQ(sideOver({0, 0.05f}, {-0.8f, 0.05f}), DropSide::Clear);
}

TEST(Escapes, LeadOutOfAWhirlpoolWithItsCurrent) {
    for (const float vorticity : {2.0f, -2.0f}) {
        const Vec2 way = wayOutOf({{1, 1, 0}, 4, vorticity}, {3, 1});
        EXPECT_GT(way.x, 0.4f);
        EXPECT_GT(way.y * vorticity, 0.4f);
    }
}

TEST(Escapes, LeadToCalmWaterAcrossTheCurrentOrAlongIt) {
    const Scenario scenario =
        parseScenario("[scene]\nwkt = 'POLYGON ((-9 -9, 9 -9, 9 9, -9 9, -9 -9))'", "river.toml", {});
    const NavMesh mesh(loadScene(scenario), 0.2f, {});
    const Place here = mesh.locate({0, 0, 0}).value();
    const WaterMap map = mapOf([](Vec2 at) {
        return WaterColumn{0, 0.6f, {at.y < 4 && at.x < 2 ? 1.5f : 0.2f, 0, 0}};
    });
    const Vec2 across = wayToCalm(DropSide::Upstream, here, {}, 0, map, mesh).value();
    EXPECT_GT(across.y, 0.9f);
    EXPECT_LT(across.x, 0.1f);
    EXPECT_GT(wayToCalm(DropSide::Downstream, here, {}, 0, map, mesh).value().x, 0.9f);

    const WaterMap river = mapOf([](Vec2 at) {
        return WaterColumn{0, at.y > -1 && at.y < 3 ? 0.6f : 0, {1.5f, 0, 0}};
    });
    EXPECT_GT(wayToCalm(DropSide::Upstream, here, {0, 1}, 4, river, mesh).value().y, 0.9f);
    EXPECT_LT(wayToCalm(DropSide::Upstream, here, {0, 1}, 2, river, mesh).value().y, -0.9f);

    const WaterMap torrent = mapOf([](Vec2) { return WaterColumn{0, 0.6f, {1.5f, 0, 0}}; });
    EXPECT_FALSE(wayToCalm(DropSide::Upstream, here, {}, 0, torrent, mesh));
}

TEST(WaterDanger, IsOneAtThePublishedLimitAndCostsRiseWithIt) {
    const Physique adult{.height = 1.75f, .mass = 75};
    EXPECT_NEAR(dangerOf({0, 0.5f, {1.39f, 0, 0}}, adult), 1, 0.01f);  // Xia's cautious toppling speed.
    EXPECT_EQ(dangerOf({0, 2}, adult), 1);
    EXPECT_EQ(costOfWading({}, 0), 1);
    EXPECT_NEAR(costOfWading({0, 0.5f}, dangerOf({0, 0.5f}, adult)), 1.34f / 0.79f, 0.02f);
    float last = 0;
    for (const float speed : {0.0f, 0.5f, 1.0f, 1.5f, 3.0f, 9.0f}) {
        const WaterColumn water{0, 0.5f, {speed, 0, 0}};
        const float cost = costOfWading(water, dangerOf(water, adult));
        EXPECT_TRUE(cost > last && std::isfinite(cost)) << speed;
        last = cost;
    }
}

/// Each of them goes at `speed`.
Percept among(const std::vector<Vec2>& others, float speed) {
    Percept percept{.freeSpeed = 1.3f};
    for (const Vec2 other : others)
        percept.neighbours.push_back({.x = other.x, .y = other.y, .speed = speed, .bulk = 0});
    return percept;
}

TEST(Scan, TakesTheFreeDirectionWithTheLeastTurn) {
    const auto degreesOf = [](const Percept& percept, const std::function<bool(Vec2)>& isOpen) {
        return std::round(glm::degrees(angleOf(scanForGap(percept, isOpen))));
    };
    const auto anywhere = [](Vec2) { return true; };
    // Passing 0.45 m from someone 1 m ahead takes 27 degrees.
    EXPECT_EQ(degreesOf(among({{1, 0}}, 0), anywhere), 30);
    EXPECT_EQ(degreesOf(among({{1, 0.25f}}, 0), anywhere), -15);
    EXPECT_EQ(degreesOf(among({{1, 0}}, 0), [](Vec2 direction) { return direction.y < 0; }), -30);
    EXPECT_EQ(degreesOf(among({{1, 0}}, 1.2f), anywhere), 0);
    EXPECT_EQ(degreesOf(among({{1, 0}, {0.7f, 0.6f}, {0.7f, -0.6f}}, 0), anywhere), 0);
}

}  // namespace
}  // namespace throng
