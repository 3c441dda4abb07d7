#include <gtest/gtest.h>

#include "life/regions.hpp"
#include "support/stations.hpp"
#include "throng/decide/reactive.hpp"

namespace throng {
namespace {

/// Someone at 1.3 m/s on an empty floor, far from their target.
Outlook walker() {
    Outlook outlook{.traits = {.speed = 1.3f}, .course = {.speed = 1.3f, .distanceLeft = 50}, .velocity = {1.3f, 0}};
    outlook.rays.fill(Outlook::kRayLength);
    return outlook;
}

Outlook seeing(Vec2 offset, Vec2 velocity) {
    Outlook outlook = walker();
    outlook.seen[outlook.count++] = {offset, glm::length(offset), velocity, unitOr(velocity, Vec2(0)), 2 * kAdultRadius,
                                     true};
    return outlook;
}

Vec2 after(std::string_view routines, const Outlook& outlook, Side keep = Side::Right) {
    return react(outlook, outlook.velocity, routines, keep);
}

TEST(Routines, NoneDisturbsSomeoneAlone) {
    EXPECT_EQ(after("CABFED", walker()), Vec2(1.3f, 0));
}

TEST(Routines, ATurnsToTheLessClutteredSideButNotOnArrival) {
    Outlook outlook = walker();
    std::fill_n(outlook.rays.begin(), Outlook::kRaysToEachSide + 2, 0.5f);
    EXPECT_GT(after("A", outlook).y, 0.2);
    outlook.course.distanceLeft = 1;
    EXPECT_EQ(after("A", outlook).y, 0);
}

TEST(Routines, BTakesAWideTurnWhereThereIsRoomAndSlowsWhereThereIsNone) {
    Outlook outlook = walker();
    outlook.velocity = {0, 1.3f};
    EXPECT_GT(glm::length(after("B", outlook)), glm::length(after("", outlook)) + 0.1);
    outlook.rays.fill(0.2f);
    EXPECT_LT(glm::length(after("B", outlook)), 0.85);
}

TEST(Routines, CKeepsAwayOnlyFromThoseWhoGoTheSameWayInsideTheParabola) {
    const Vec2 behind = after("C", seeing({0.8f, 0.3f}, {1, 0}));
    EXPECT_LT(behind.x, 1.25);
    EXPECT_LT(behind.y, 0);
    EXPECT_EQ(after("C", seeing({0.8f, 0.3f}, {-1, 0})), Vec2(1.3f, 0));
    EXPECT_EQ(after("C", seeing({2, 2}, {1, 0})), Vec2(1.3f, 0));
}

TEST(Routines, DTurnsFromSomeoneHeadOnAndLetsTheFirstAtACrossingGoFirst) {
    EXPECT_LT(after("D", seeing({4, 0}, {-1.3f, 0})).y, -0.1);
    EXPECT_GT(after("D", seeing({4, 0}, {-1.3f, 0}), Side::Left).y, 0.1);
    const Vec2 sooner = after("D", seeing({2.5f, -2.9f}, {0, 1.3f}));
    EXPECT_GT(sooner.x, 1.35);
    EXPECT_GT(sooner.y, 0);
    const Vec2 later = after("D", seeing({2.9f, -2.5f}, {0, 1.3f}));
    EXPECT_LT(later.x, 1);
    EXPECT_LT(later.y, 0);
}

TEST(Routines, EBrakesAndTurnsAwayFromAnIntruder) {
    Outlook outlook = seeing({0.4f, -0.1f}, {0, 0});
    EXPECT_LT(after("E", outlook).x, 0.9);
    outlook.velocity = Vec2(0);
    EXPECT_GT(after("E", outlook).y, 0.1);
}

TEST(Routines, FUndoesATurnIntoAWallSoTheOrderMatters) {
    Outlook outlook = seeing({0.5f, 0.4f}, {1, 0});
    std::fill_n(outlook.rays.begin(), Outlook::kRaysToEachSide, 0.3f);
    EXPECT_EQ(after("CF", outlook).y, 0);
    EXPECT_LT(after("FC", outlook).y, -0.1);
}

TEST(Perception, SeesTheNearestSixteenInTheFanAndTheWallsByRays) {
    const Site site(parseScenario(R"toml(scene = { wkt = "POLYGON ((0 0, 30 0, 30 30, 0 30, 0 0))" })toml"));
    const FloorPaths paths(site.mesh);
    for (const int crowd : {5, 60, 600}) {
        People people;
        Random random({static_cast<std::uint64_t>(crowd)});
        std::vector<float> distances;
        for (int id = 0; id <= crowd; ++id) {
            const Vec3 point = id == 0 ? Vec3(10, 1, 0) : Vec3(random.uniform(4, 17), random.uniform(0.3f, 8), 0);
            people.add(id, {}, point, site.mesh.locate(point).value_or(Place{}).polygon);
            const Vec2 offset = point - people.position[0];
            if (id > 0 && glm::length(offset) <= 5 && std::abs(angleOf(offset)) < 105 * kPi / 180)
                distances.push_back(glm::length(offset));
        }
        std::ranges::sort(distances);
        Eyes eyes(people, site.walls, paths);
        eyes.index();
        Outlook outlook;
        eyes.look(0, outlook);
        ASSERT_EQ(outlook.count, std::min<std::size_t>(distances.size(), 16));
        for (std::size_t rank = 0; rank < outlook.count; ++rank)
            EXPECT_NEAR(outlook.seen[rank].distance, distances[rank], 1e-5);
        EXPECT_NEAR(outlook.freeWay(-kPi / 2), 1, 1e-4);
        EXPECT_NEAR(outlook.freeWay(-kPi / 4), std::sqrt(2), 1e-4);
        EXPECT_EQ(outlook.freeWay(0), Outlook::kRayLength);
    }
}

TEST(Regions, PortalsAreWhereOneCanWalkFromOneIntoAnother) {
    const Scenario scenario = trial::station({"crowd=[]"});
    const Site site(scenario);
    const std::vector<life::Portal> portals = life::Regions(scenario, site).findPortals(FloorPaths(site.mesh));
    const auto widthsBetween = [&](std::string_view from, std::string_view to) {
        std::vector<float> widths;
        for (const life::Portal& portal : portals) {
            EXPECT_NE(portal.to, life::kNoRegion);
            if (scenario.life.regions.at(portal.from).name == from && scenario.life.regions.at(portal.to).name == to)
                widths.push_back(2 * (portal.reach + site.footprint.clearance));
        }
        return widths;
    };
    ASSERT_EQ(widthsBetween("arcade_west", "bakery").size(), 1U);  // Through a wall of 0.4 m.
    EXPECT_NEAR(widthsBetween("arcade_west", "bakery")[0], 2.4, 0.3);
    ASSERT_EQ(widthsBetween("waiting_hall", "middle_passage").size(), 1U);
    EXPECT_NEAR(widthsBetween("waiting_hall", "middle_passage")[0], 6, 0.3);
    EXPECT_TRUE(widthsBetween("bakery", "books").empty());
    EXPECT_TRUE(widthsBetween("south_balcony", "lower_concourse_middle").empty());
}

TEST(Reactive, ARoomEmptiesThroughItsDoorAtAPlausibleFlow) {
    for (const double width : {0.8, 1.2, 2.0}) {
        const Outcome outcome = trial::run(
            trial::doorRoom(width, {"simulation.body=disc", "simulation.steering=reactive", "crowd.0.count=100"}));
        EXPECT_EQ(trial::countOut(outcome), 100);
        EXPECT_GT(trial::steadyFlow(outcome) / width, 1.0);
        EXPECT_LT(trial::steadyFlow(outcome) / width, 2.3);
    }
}

}  // namespace
}  // namespace throng
