#include "detours.hpp"

#include <gtest/gtest.h>

#include "placement.hpp"
#include "support/plans.hpp"
#include "support/trials.hpp"
#include "throng/decide/course.hpp"

namespace throng {
namespace {

constexpr WaterColumn kTorrent{0, 0.8f, {2, 0, 0}};

struct Puddle {
    glm::ivec2 from;  ///< In whole metres.
    glm::ivec2 to;
    WaterColumn column = kTorrent;
};

WaterMap mapOf(const std::vector<Puddle>& puddles) {
    std::vector<WaterMap::Cell> cells;
    for (const auto& [from, to, column] : puddles) {
        for (int x = 2 * from.x; x < 2 * to.x; ++x) {
            for (int y = 2 * from.y; y < 2 * to.y; ++y) cells.push_back({{x, y}, column});
        }
    }
    return {0.5f, std::move(cells)};
}

/// A site with made-up water, and one walker.
struct WetSite {
    struct Walk {
        bool arrived = false;
        float length = 0;
        float wet = 0;  ///< m
    };

    explicit WetSite(Scenario given) : scenario(std::move(given)) {}
    WetSite(const std::string& wkt, const std::string& exit)
        : WetSite(parseScenario("[simulation]\nbody = 'disc'\n[scene]\nwkt = '" + wkt + "'\n[[exit]]\narea = " + exit,
                                "wet.toml", {})) {}

    void flood(const std::vector<Puddle>& puddles) {
        water = mapOf(puddles);
        detours.replan(water, people, 60);
    }

    /// Slides along the walls, as a disc does.
    Walk walk(Vec3 from) {
        constexpr float kStep = 0.1f;
        Walk walk;
        Place place = site.mesh.locate(from).value();
        std::vector<Segment> walls;
        for (; !site.exits[0].contains(place.point) && walk.length < 1000; walk.length += kStep) {
            const Waypoint way = detours.amend(site.fields[0].at(place).value(), decision += 1, 0, place, 0);
            Vec2 next = Vec2(place.point) + kStep * courseAlong(way, place.point, {}, {}).ahead;
            site.walls.near(place.point, 1, walls);
            for (const Segment& wall : walls) {
                const Vec2 away = next - closestPoint(wall, next);
                next += unitOr(away, {}) * std::max(kAdultRadius - glm::length(away), 0.0f);
            }
            place = site.mesh.follow(place, next);
            walk.wet += water.at(place.point).depth > 0 ? kStep : 0;
        }
        decision += 100;
        walk.arrived = site.exits[0].contains(place.point);
        return walk;
    }

    Scenario scenario;
    Site site{scenario};
    Stage stage{.people = {{}}};
    WaterMap water;
    People people;
    Escapes escapes{scenario, site, stage, water};
    Detours detours{scenario, site, stage, escapes};
    std::int64_t decision = 0;
};

const std::string kHall = "POLYGON ((0 0, 30 0, 30 20, 0 20, 0 0))";

TEST(Detours, GoRoundDangerInAnOpenHallAndFollowItAsItMoves) {
    WetSite hall(kHall, "[29, 9.5, 30, 10.5]");
    hall.flood({{{12, 6}, {18, 16}}});
    const WetSite::Walk round = hall.walk({1, 10, 0});
    EXPECT_EQ(round.wet, 0);
    EXPECT_NEAR(round.length, 29.2f + 0.7f, 0.7f);  // Taut round the near corners, and a margin.

    hall.flood({{{12, 0}, {18, 6}}});
    EXPECT_NEAR(hall.walk({1, 10, 0}).length, 28, 0.15f);
}

TEST(Detours, WadeThroughHarmlessWaterAndAtWorstTakeTheNarrowestDanger) {
    WetSite hall(kHall, "[29, 9.5, 30, 10.5]");
    hall.flood({{{14, 2}, {16, 18}, {0, 0.3f}}});
    EXPECT_NEAR(hall.walk({1, 10, 0}).length, 28, 0.15f);

    hall.flood({{{12, 0}, {18, 15}}, {{14, 15}, {16, 20}}});
    const WetSite::Walk across = hall.walk({1, 10, 0});
    EXPECT_TRUE(across.arrived);
    EXPECT_NEAR(across.wet, 2, 0.4f);
}

TEST(Detours, FindANarrowDoorInAThinWallAndIgnoreOtherFloors) {
    WetSite rooms("POLYGON ((0 0, 20 0, 20 12, 0 12, 0 0), (10 2, 10.02 2, 10.02 11.4, 10 11.4, 10 2))",
                  "[19, 0, 20, 1]");
    rooms.flood({{{8, 0}, {12, 3}}});
    const WetSite::Walk round = rooms.walk({1, 1, 0});
    EXPECT_TRUE(round.arrived);
    EXPECT_EQ(round.wet, 0);

    rooms.flood({{{8, 0}, {12, 3}, {-3, 0.8f, {2, 0, 0}}}});
    EXPECT_NEAR(rooms.walk({1, 1, 0}).length, 18, 0.15f);
}

TEST(Detours, ASmallDangerCountsOnASiteTooLargeForFineSquares) {
    WetSite field("POLYGON ((0 0, 200 0, 200 200, 0 200, 0 0))", "[120, 100, 121, 101]");
    field.flood({{{100, 100}, {101, 101}}});
    const WetSite::Walk round = field.walk({80, 100.5f, 0});
    EXPECT_EQ(round.wet, 0);
    EXPECT_LT(round.length, 42);
}

TEST(Detours, NobodyIsStuckInGeneratedPlansStrewnWithDangers) {
    for (std::uint64_t seed = 1; seed <= 25; ++seed) {
        WetSite plan(parseScenario(trial::generatedPlan(seed), "plan.toml", {}));
        Random random({seed});
        std::vector<Puddle> puddles;
        for (int x = -30; x < 30; ++x) {
            for (int y = -30; y < 30; ++y) {
                if (random.chance(0.2f)) puddles.push_back({{x, y}, {x + 1, y + 1}});
            }
        }
        plan.flood(puddles);
        Roster roster = drawRoster(plan.scenario);
        placeCrowds(plan.scenario, plan.site, roster);
        for (const Member& member : roster.members) {
            EXPECT_TRUE(plan.walk(member.place.point).arrived) << seed << " " << &member - roster.members.data();
        }
    }
}

TEST(Detours, AStandingCrowdAddsToTheCost) {
    WetSite corridor("POLYGON ((0 0, 20 0, 20 3, 0 3, 0 0))", "[19, 0, 20, 3]");
    const Place start = corridor.site.mesh.locate({1, 1.5f, 0}).value();
    corridor.flood({{{50, 50}, {51, 51}}});
    EXPECT_NEAR(corridor.detours.costOf(start, 0, 0), 18, 0.3f);
    for (int index = 0; index < 60; ++index) {  // 4 per m² over 5 m, where people walk at 1 / 2.6 of their speed.
        const int row = index / 6;
        const Place place = corridor.site.mesh.locate({8 + 0.5f * row, 0.27f + 0.5f * (index % 6), 0}).value();
        corridor.people.add(0, {}, place.point, place.polygon);
    }
    corridor.flood({{{50, 50}, {51, 51}}});
    EXPECT_NEAR(corridor.detours.costOf(start, 0, 0), 13 + 5 * 2.6f, 1.5f);
}

}  // namespace
}  // namespace throng
