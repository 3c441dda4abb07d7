#include <gtest/gtest.h>

#include "site.hpp"
#include "support/plans.hpp"

namespace throng::test {
namespace {

constexpr std::string_view kHall = "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))";

Stair stairOf(Vec3 from, Vec3 to, double width = 2, StairKind kind = StairKind::Steps) {
    return {from, to, width, kind, {"site.toml", 8, "stair.0.from"}, {"site.toml", 9, "stair.0.to"}};
}

/// Two whole floors over each other, and a stair in the middle of them.
Scenario stacked() {
    Scenario scenario = planOf(kHall);
    scenario.floors = {{.wkt = std::string(kHall), .z = 3}};
    scenario.stairs = {stairOf({7, 5, 0}, {13, 5, 3})};
    return scenario;
}

Place placeAt(const Site& site, Vec3 point) {
    const std::optional<Place> place = site.mesh.locate(point);
    EXPECT_TRUE(place) << point.x << ", " << point.y << ", " << point.z;
    return place.value_or(Place{});
}

std::string refusalOf(const Scenario& scenario) {
    try {
        loadScene(scenario);
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

TEST(Stairs, JoinTwoFloorsAtAnyAngleWithExactSlopesAndWalls) {
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
        SCOPED_TRACE(seed);
        Random random({11, seed});
        const trial::Drawing drawing(random);
        const float run = random.uniform(3.1f, 9);
        const float width = random.uniform(0.65f, 2);
        Scenario scenario = planOf(drawing.box(-3, -2, 0, 2));
        scenario.floors = {{.wkt = drawing.box(run, -2, run + 3, 2), .z = 3}};
        scenario.stairs = {stairOf(drawing.at(0, 0), drawing.at(run, 0, 3), width,
                                   seed % 2 == 0 ? StairKind::Steps : StairKind::Ramp)};
        const Site site(scenario);
        const Patch exit = site.patchOf(drawing.box(-3, -2, -2, 2));
        EXPECT_NEAR(site.distance(drawing.at(run + 2, 0, 3), exit), run + 4, 0.05f);
        EXPECT_EQ(site.walk(placeAt(site, drawing.at(run + 1, 1.7f, 3)), exit, 0.2f, 0.05f).point.z, 0);

        const Place middle = placeAt(site, drawing.at(run / 2, 0, 1.5f));
        EXPECT_NEAR(middle.point.z, 1.5f, 1e-4f);
        const Vec2 uphill = drawing.at(3 / run, 0) - drawing.at(0, 0);
        EXPECT_LT(glm::distance(site.mesh.slopeAt(middle), uphill), 1e-4f);
        EXPECT_EQ(site.mesh.slopeAt(placeAt(site, drawing.at(-0.15f, 0))), Vec2(0));
        std::vector<Segment> walls;
        site.walls.near(middle.point, width / 2 + 0.001f, walls);
        EXPECT_EQ(walls.size(), 2U);
        site.walls.near(drawing.at(0, 0), width / 2 - 0.001f, walls);
        EXPECT_EQ(walls.size(), 0U);
    }
}

TEST(Stairs, HaveRisersNearSeventeenCentimetres) {
    std::vector<float> treads;
    for (const Triangle& triangle : loadScene(stacked()).triangles) {
        if (triangle.surface == Surface::Floor) treads.push_back(triangle.corners[0].z);
    }
    std::sort(treads.begin(), treads.end());
    treads.erase(std::unique(treads.begin(), treads.end()), treads.end());
    ASSERT_EQ(treads.size(), 19U);
    for (std::size_t index = 0; index < treads.size(); ++index) EXPECT_NEAR(treads[index], index / 6.0, 1e-5);
}

TEST(Stairs, InsideTheFloorsTakeOnlyWhatLacksHeadroom) {
    const Site site(stacked());
    EXPECT_EQ(placeAt(site, {12, 5, 0}).point.z, 0);
    EXPECT_EQ(placeAt(site, {8, 5, 3}).point.z, 3);
    EXPECT_NEAR(placeAt(site, {10, 5, 3}).point.z, 1.5f, 1e-5f);
    // From right above the exit: to the stair's top, down it, and back round its side.
    const Patch exit = site.patch({18, 0, 20, 10});
    EXPECT_FALSE(exit.contains({19, 5, 3}));
    EXPECT_NEAR(site.distance({19, 5, 3}, exit), 6.05 + 6 + kPi * 0.2 + 11, 0.2);
    EXPECT_EQ(site.walk(placeAt(site, {19, 5, 3}), exit, 0.2f, 0.05f).point.z, 0);
}

TEST(Stairs, AWholeFloorIsEnteredAtTheStairsEnd) {
    const Site site(stacked());
    const Patch upstairs = site.patch({0, 0, 20, 10}, 3);
    EXPECT_NEAR(site.distance({3, 5, 0}, upstairs), 10, 0.05);
    EXPECT_NEAR(site.walk(placeAt(site, {3, 5.5f, 0}), upstairs, 0.2f).point.y, 5.5f, 0.01f);
}

TEST(Stairs, MayMeetAWallAskewAcrossTheirWholeWidth) {
    Scenario scenario = planOf(kHall);
    scenario.floors = {{.wkt = "POLYGON ((26 0, 40 0, 40 10, 26 10, 26 0))", .z = 3}};
    scenario.stairs = {stairOf({20, 3, 0}, {26, 7, 3})};
    const Site site(scenario);
    std::vector<Segment> walls;
    for (const Vec3 end : {Vec3(20, 3, 0), Vec3(26, 7, 3)}) {
        site.walls.near(end, 0.99f, walls);
        EXPECT_TRUE(walls.empty());
    }
    site.walk(placeAt(site, {30, 1, 3}), site.patch({0, 0, 1, 10}), 0.2f, 0.05f);
}

TEST(Stairs, AnObstacleBlocksItsOwnFloorAndAStairBehindIt) {
    Scenario scenario = stacked();
    scenario.obstacles = {{{std::array{2.0, 2.0, 4.0, 4.0}, 3}, 1}, {{std::array{6.0, 3.0, 7.5, 7.0}}, 1}};
    const Site site(scenario);
    EXPECT_TRUE(site.mesh.locate({3, 3, 0}));
    EXPECT_FALSE(site.mesh.locate({3, 3, 3}));
    EXPECT_EQ(site.distance({19, 5, 3}, site.patch({0, 0, 1, 10})), kInfinity);
}

TEST(Stairs, ImpossibleOnesAreRefusedWithTheirPlace) {
    const auto expectRefusal = [](const Scenario& scenario, std::string_view words) {
        EXPECT_NE(refusalOf(scenario).find(words), std::string::npos) << refusalOf(scenario);
    };
    const auto with = [](Vec3 from, Vec3 to, const std::vector<Floor>& floors = {}) {
        Scenario scenario = stacked();
        scenario.stairs.push_back(stairOf(from, to));
        scenario.floors.insert(scenario.floors.end(), floors.begin(), floors.end());
        return scenario;
    };
    expectRefusal(with({15, 2, 0}, {21, 2, 3}), "site.toml:9: stair.0.to");
    expectRefusal(with({15, 2, 0}, {21, 2, 3}), "meets no floor with the top at (21, 2, 3)");
    expectRefusal(with({2, 2, 1}, {8, 2, 3}), "meets no floor with the bottom at (2, 2, 1)");
    expectRefusal(with({2, 2, 0}, {4, 2, 3}), "too steep");
    expectRefusal(with({2, 2, 3}, {8, 2, 0}), "must be higher");
    expectRefusal(with({10, 2, 0}, {10, 8, 3}), "runs into another");
    expectRefusal(with({2, 2, 0}, {14, 2, 6}, {{.wkt = std::string(kHall), .z = 6}}), "no headroom");
    expectRefusal(with({2, 2, 0}, {8, 2, 3}, {{.wkt = std::string(kHall), .z = 4.5}}), "z = 3 and z = 4.5 overlap");
}

}  // namespace
}  // namespace throng::test
