#include <fmt/core.h>
#include <gtest/gtest.h>

#include "site.hpp"
#include "support/plans.hpp"
#include "support/test_files.hpp"
#include "throng/core/installation.hpp"
#include "throng/core/parallel.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng::test {
namespace {

constexpr std::string_view kRoom = "POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0))";
/// A partition of 2 cm at x = 5, from y = 0 to 5.
constexpr std::string_view kPartitioned = "POLYGON ((0 0, 5 0, 5 5, 5.02 5, 5.02 0, 10 0, 10 6, 0 6, 0 0))";
constexpr int kSeeds = 12;

using trial::Drawing;

Obstacle wallIn(const Drawing& drawing, float xmin, float ymin, float xmax, float ymax) {
    return {{drawing.box(xmin, ymin, xmax, ymax)}, 2};
}

/// Whether two rooms are joined by an opening of this width.
bool passes(int seed, float width, float clearance) {
    Random random({1, static_cast<std::uint64_t>(seed)});
    const Drawing drawing(random);
    const float thickness = seed % 2 == 0 ? 0.02f : random.uniform(0.05f, 1.5f);
    Scenario scenario = planOf(drawing.box(0, 0, 5, 3));
    scenario.obstacles = {wallIn(drawing, 2, -1, 2 + thickness, 1), wallIn(drawing, 2, 1 + width, 2 + thickness, 4)};
    const Site site(scenario, clearance);
    return std::isfinite(site.distance(drawing.at(0.5f, 2.5f), site.patchOf(drawing.box(4.5f, 0, 5, 3))));
}

TEST(Openings, KeepTheirWidthAtAnyAngle) {
    for (int seed = 0; seed < kSeeds; ++seed) {
        EXPECT_FALSE(passes(seed, 0.3f, kDiscClearance)) << seed;
        EXPECT_FALSE(passes(seed, 0.37f, kDiscClearance)) << seed;
        EXPECT_TRUE(passes(seed, 0.5f, kDiscClearance)) << seed;
        EXPECT_FALSE(passes(seed, 0.47f, kRagdollClearance)) << seed;
        EXPECT_TRUE(passes(seed, 0.6f, kRagdollClearance)) << seed;
        EXPECT_TRUE(passes(seed, 0.65f, kRagdollClearance)) << seed;
    }
}

/// Three by three rooms of 4 m, with a door in every thin partition and a pillar in every room.
Scenario roomsOf(const Drawing& drawing, Random& random) {
    Scenario scenario = planOf(drawing.box(0, 0, 12, 12));
    for (const float x : {0.0f, 4.0f, 8.0f}) {
        for (const float y : {0.0f, 4.0f, 8.0f}) {
            const float side = random.uniform(0.05f, 1.5f);
            scenario.obstacles.push_back(wallIn(drawing, x + 1.3f, y + 1.3f, x + 1.3f + side, y + 1.3f + side));
            if (x == 0) continue;
            const float face = x + random.uniform(0.01f, 0.2f);
            const float door = y + random.uniform(0.3f, 3);
            scenario.obstacles.insert(
                scenario.obstacles.end(),
                {wallIn(drawing, x, y - 0.1f, face, door), wallIn(drawing, x, door + 0.65f, face, y + 4.1f),
                 wallIn(drawing, y - 0.1f, x, door, face), wallIn(drawing, door + 0.65f, x, y + 4.1f, face)});
        }
    }
    return scenario;
}

TEST(GeneratedPlans, EveryoneArrivesWhileBeingJostled) {
    for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
        SCOPED_TRACE(seed);
        Random random({2, seed});
        const Drawing drawing(random);
        const Site site(roomsOf(drawing, random), seed % 2 == 0 ? kDiscClearance : kRagdollClearance);
        const Patch everywhere = site.patchOf(drawing.box(0, 0, 12, 12));
        const Patch exit = site.patchOf(drawing.box(12 - random.uniform(0.2f, 0.5f), 9, 12, 11));
        for (int person = 0; person < 6; ++person) {
            site.walk(everywhere.draw(random), exit, person % 2 == 0 ? 0.2f : 0.1f, 0.06f);
        }
    }
}

TEST(Route, IsStraightAcrossManyOpenTiles) {
    Random random({3});
    const Drawing drawing(random);
    const Site site(planOf(drawing.box(0, 0, 70, 50)));
    const Patch goal = site.patchOf(drawing.box(60, 20, 62, 30));
    for (int trial = 0; trial < 100; ++trial) {
        const Vec2 from{random.uniform(1, 59), random.uniform(1, 49)};
        const float expected = glm::distance(from, closestPoint({{60, 20}, {60, 30}}, from));
        EXPECT_NEAR(site.distance(drawing.at(from.x, from.y), goal), expected, 0.08f);
    }
}

TEST(Field, PointsStraightAtTheNearestPartOfAWideGoal) {
    Random random({8});
    const Drawing drawing(random);
    const Site site(planOf(drawing.box(0, 0, 70, 50)));
    const Patch goal = site.patchOf(drawing.box(60, 20, 62, 30));
    const Field field(site.mesh, goal);
    for (int trial = 0; trial < 2000; ++trial) {
        const Vec2 from{random.uniform(0.05f, 58), random.uniform(0.05f, 49.95f)};
        const Vec2 nearest = closestPoint({{60, 20}, {60, 30}}, from);
        const Vec3 start = drawing.at(from.x, from.y);
        const Waypoint way = field.at(site.mesh.locate(start).value_or(Place{})).value_or(Waypoint{});
        ASSERT_NEAR(way.distanceLeft, glm::distance(from, nearest), 0.08f);
        const Vec2 expected = glm::normalize(drawing.at(nearest.x, nearest.y) - start);
        const bool isAbreast = std::abs(from.y - 25) < 4.9f;
        ASSERT_LT(glm::distance(glm::normalize(way.corner - Vec2(start)), expected), isAbreast ? 0.001f : 0.1f);
    }
}

TEST(Field, IsNeverLongerThanARouteAndHasNoJumps) {
    for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
        Random random({9, seed});
        const Drawing drawing(random);
        const Site site(roomsOf(drawing, random));
        const Patch everywhere = site.patchOf(drawing.box(0, 0, 12, 12));
        const Patch exit = site.patchOf(drawing.box(11, 9, 12, 11));
        const Field field(site.mesh, exit);
        const auto distance = [&](const Place& place) { return field.at(place).value_or(Waypoint{}).distanceLeft; };
        for (int trial = 0; trial < 100; ++trial) {
            const Place place = everywhere.draw(random);
            const float byRoute = site.distance(place.point, exit);
            ASSERT_LT(distance(place), byRoute + 0.03f) << seed;
            ASSERT_GT(distance(place), byRoute - 1) << seed;
            const Vec2 beside = Vec2(place.point) + 0.1f * directionOf(random.uniform(0, 2 * kPi));
            ASSERT_NEAR(distance(site.mesh.follow(place, beside)), distance(place), 0.15f) << seed;
        }
    }
}

TEST(Field, KnowsHowMuchRoomThereIsBesideACorner) {
    const auto roomIn = [](const char* wkt) {
        const Site site(planOf(wkt));
        const Patch goal = site.patch({19, 0, 20, 2});
        return Field(site.mesh, goal).at(site.mesh.locate({9, 19, 0}).value_or(Place{})).value_or(Waypoint{}).room;
    };
    // A corridor 10 m wide that turns, and a door of 1 m. Seen aslant, the circle is a little wider than the gap.
    EXPECT_NEAR(roomIn("POLYGON ((0 0, 20 0, 20 10, 10 10, 10 20, 0 20, 0 0))"), 10.5, 1.2);
    EXPECT_NEAR(roomIn("POLYGON ((0 0, 10 0, 10 9, 10.2 9, 10.2 0, 20 0, 20 10, 10 10, 10 20, 0 20, 0 0))"), 1, 0.25);
}

TEST(Field, GivesTwoCornersAheadNothingInsideAndNoneWithoutAWay) {
    const Site site(planOf("MULTIPOLYGON (((0 0, 4 0, 4 5, 6 5, 6 0, 10 0, 10 6, 0 6, 0 0)), ((0 7, 2 7, 2 9, 0 7)))"));
    const Patch goal = site.patch({8, 0, 10, 1});
    const Field field(site.mesh, goal);
    const auto at = [&](float x, float y) { return field.at(site.mesh.locate({x, y, 0}).value_or(Place{})); };
    EXPECT_LT(glm::distance(at(2, 1).value_or(Waypoint{}).corner, {4, 5}), 0.3f);
    EXPECT_LT(glm::distance(at(2, 5.2f).value_or(Waypoint{}).beyond, {6, 5}), 0.3f);
    EXPECT_EQ(at(9, 0.5f).value_or(Waypoint{}).corner, Vec2(9, 0.5f));
    EXPECT_FALSE(at(1.5f, 7.5f));
}

TEST(Route, RoundsAWallAtTheClearance) {
    const Site site(planOf(kPartitioned));
    const Patch goal = site.patch({8, 0, 10, 1});
    // Two tangents to a circle of 0.2 m round the partition's end, the arc between them, and the partition itself.
    const float reach = std::hypot(3.0f, 4.0f);
    const float arc = 2 * 0.2f * (std::atan2(4.0f, 3.0f) + std::asin(0.2f / reach));
    EXPECT_NEAR(site.distance({2, 1, 0}, goal), 2 * std::sqrt(reach * reach - 0.04f) + arc, 0.12f);
}

TEST(Route, NeighboursDistancesDifferByNoMoreThanTheirSeparation) {
    Random random({4});
    const Drawing drawing(random);
    const Site site(roomsOf(drawing, random));
    const Patch everywhere = site.patchOf(drawing.box(0, 0, 12, 12));
    const Patch exit = site.patchOf(drawing.box(11, 9, 12, 11));
    int misranked = 0;
    for (int pair = 0; pair < 300; ++pair) {
        const Place place = everywhere.draw(random);
        const Vec3 beside = place.point + Vec3(0.1f * directionOf(random.uniform(0, 2 * kPi)), 0);
        if (std::abs(site.distance(place.point, exit) - site.distance(beside, exit)) > 0.15f) ++misranked;
    }
    EXPECT_LE(misranked, 6);
}

TEST(Route, LeadsToThePartOfAGoalThatIsNearestOnFoot) {
    const Site site(planOf(kPartitioned));
    const Patch goal = site.patchOf("MULTIPOLYGON (((5.1 0, 6 0, 6 1, 5.1 1, 5.1 0)), ((0 0, 1 0, 1 6, 0 6, 0 0)))");
    for (const float y : {0.5f, 3.0f}) {
        const Place end = site.walk(site.mesh.locate({4.5f, y, 0}).value_or(Place{}), goal, 0.2f);
        EXPECT_LT(glm::distance(end.point, Vec3(1, y, 0)), 0.1f);
    }
    EXPECT_EQ(site.distance({0.5f, 3, 0}, goal), 0);
}

TEST(Route, ChangesSidesForSomeonePushedPastAPillar) {
    const Site site(planOf("POLYGON ((0 0, 12 0, 12 8, 0 8, 0 0), (5 3, 6 3, 6 5, 5 5, 5 3))"));
    const Patch goal = site.patch({11, 3.9, 12, 4.1});
    Place place = site.mesh.locate({4, 2, 0}).value_or(Place{});
    std::optional<Route> route = Route::plan(site.mesh, place, goal);
    if (!route) FAIL();
    for (int step = 0; step < 100; ++step) {
        place = site.mesh.follow(place, Vec2(place.point) + Vec2(0, 0.045f));
        route->follow(place);
    }
    EXPECT_NEAR(route->follow(place).distanceLeft, std::hypot(7.0f, 2.4f), 0.1f);
}

TEST(Route, FollowsAMazeOfAnyLength) {
    constexpr int kLanes = 150;
    Scenario scenario = planOf(fmt::format("POLYGON ((0 0, {0} 0, {0} 10, 0 10, 0 0))", kLanes));
    for (int wall = 1; wall < kLanes; ++wall) {
        const double low = wall % 2;
        scenario.obstacles.push_back({{std::array{wall - 0.01, low, wall + 0.01, low + 9}}, 2});
    }
    const Site site(scenario);
    // A lane is a diagonal of 8 by 1 m and two quarter turns of radius 0.2 m, which the navmesh cuts a little.
    const float perLane = site.distance({0.5f, 9, 0}, site.patch({kLanes - 1, 8, kLanes, 10})) / kLanes;
    EXPECT_NEAR(perLane, std::hypot(8.0f, 0.6f) + kPi * 0.2f, 0.1f);
}

TEST(Route, IsTheSameOnAnyNumberOfThreads) {
    std::array<std::array<float, 64>, 2> distances{};
    for (const int threads : {1, 2}) {
        setThreadCount(threads);
        Random random({5});
        const Drawing drawing(random);
        const Site site(roomsOf(drawing, random));
        const Patch everywhere = site.patchOf(drawing.box(0, 0, 12, 12));
        const Patch exit = site.patchOf(drawing.box(11, 9, 12, 11));
        parallelFor(distances[0].size(), 1, [&](std::size_t person) {
            Random own({person});
            distances[threads - 1][person] = site.distance(everywhere.draw(own).point, exit);
        });
    }
    setThreadCount(0);
    EXPECT_EQ(distances[0], distances[1]);
}

TEST(NavMesh, LocatesUpToAWallButNotInIt) {
    const Site site(planOf(kPartitioned), kRagdollClearance);
    const Patch goal = site.patch({9, 0, 10, 6});
    EXPECT_GT(site.distance({4.99f, 1, 7}, goal), 8);
    EXPECT_LT(site.distance({5.03f, 1, 0}, goal), 4);
    EXPECT_FALSE(site.mesh.locate({5.01f, 1, 0}));
    EXPECT_FALSE(site.mesh.locate({-0.01f, 1, 0}));
    EXPECT_FALSE(site.mesh.locate({1e9f, 1, 0}));
}

TEST(NavMesh, FollowingKeepsToOneSideOfAPartition) {
    const Site site(planOf(kPartitioned), kRagdollClearance);
    const Patch goal = site.patch({9, 0, 10, 6});
    Place place = site.mesh.locate({4.5f, 4, 0}).value_or(Place{});
    for (int step = 0; step < 80; ++step) place = site.mesh.follow(place, {4.995f, 4 - 0.04f * step});
    EXPECT_EQ(place.point.x, 4.995f);
    std::optional<Route> route = Route::plan(site.mesh, place, goal);
    EXPECT_GT(route ? route->follow(place).distanceLeft : 0, 8);
}

TEST(NavMesh, RefusesTooLittleFloorAndTooMuch) {
    expectRefusal([] { Site(planOf("POLYGON ((0 0, 9 0, 9 0.3, 0 0.3, 0 0))")); }, {"site.toml:2", "no floor"});
    expectRefusal([] { Site(planOf("POLYGON ((0 0, 900 0, 900 900, 0 900, 0 0))")); }, {"too much floor", "16384"});
    expectRefusal([] { Site(planOf("POLYGON ((0 0, 1900 0, 1900 900, 0 900, 0 0))")); }, {"too much", "1000000 m²"});
}

TEST(Patch, IsDrawnUniformlyWhereThereIsClearance) {
    const Site site(planOf(kRoom));
    const Patch patch = site.patch({-5, -5, 4, 50});
    EXPECT_NEAR(patch.size(), 3.8f * 5.6f, 0.01f);
    Random random({6});
    int inCorner = 0;
    for (int draw = 0; draw < 4000; ++draw) {
        const Vec3 point = patch.draw(random).point;
        ASSERT_TRUE(patch.contains(point) && point.x > 0.199f);
        if (point.x < 2.1f && point.y < 3) ++inCorner;
    }
    EXPECT_NEAR(inCorner, 1000, 100);

    float drawn = 0;
    for (const auto& [corners, surface, friction] : patch.triangles()) {
        drawn += glm::cross(corners[1] - corners[0], corners[2] - corners[0]).z / 2;
    }
    EXPECT_FLOAT_EQ(drawn, 24);
}

TEST(Patch, AStripAlongAWallWorksIfACentreCanEnter) {
    const Site site(planOf(kRoom), kRagdollClearance);
    site.walk(site.mesh.locate({5, 1, 0}).value_or(Place{}), site.patch({0, 2, 0.2, 4}), 0.2f);
    expectRefusal([&] { site.patch({0, 2, 0.15, 4}); }, {"site.toml:5", "too thin", "0.2 m"});
    expectRefusal([&] { site.patch({20, 2, 21, 4}); }, {"site.toml:5", "off the floor"});
}

TEST(Walls, AreAPlansOwnEdges) {
    Scenario scenario = planOf(kRoom);
    scenario.obstacles = {{{std::array{1.0, 1.0, 2.0, 2.0}}, 0.02}};
    const Site site(scenario);
    std::vector<Segment> found;
    site.walls.near({1.5f, 0.4f, 0}, 0.7f, found);
    ASSERT_EQ(found.size(), 2U);
    for (const Segment& wall : found) {
        EXPECT_EQ(wall.to - wall.from, wall.from.y == 0 ? Vec2(10, 0) : Vec2(-1, 0));
    }
}

TEST(Examples, EveryoneHasAWayToEveryExit) {
    for (const std::string_view name : {"office", "door", "rush", "shove", "storeys"}) {
        SCOPED_TRACE(name);
        const Scenario scenario = readScenario(shippedFile(fmt::format("assets/scenarios/{}.toml", name)));
        const Site site(scenario, kRagdollClearance);
        Random random({7});
        for (const Exit& exit : scenario.exits) {
            const Patch goal(site.mesh, regionOf(exit.area, site.scene.origin));
            for (const Crowd& crowd : scenario.crowds) {
                const Patch start(site.mesh, regionOf(crowd.area.value_or(Area{}), site.scene.origin));
                for (int person = 0; person < 5; ++person) site.walk(start.draw(random), goal, 0.2f);
            }
        }
    }
}

}  // namespace
}  // namespace throng::test
