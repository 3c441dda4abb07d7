#include <fmt/core.h>
#include <gtest/gtest.h>

#include "site.hpp"
#include "support/test_files.hpp"

namespace throng::test {
namespace {

std::string block(Vec3 min, Vec3 max) {
    std::string text;
    for (int corner = 0; corner < 8; ++corner) {
        text += fmt::format("v {} {} {}\n", corner % 2 == 0 ? min.x : max.x, corner % 4 < 2 ? min.y : max.y,
                            corner < 4 ? min.z : max.z);
    }
    return text + "f -8 -6 -5 -7\nf -4 -3 -1 -2\nf -8 -7 -3 -4\nf -6 -2 -1 -5\nf -8 -4 -2 -6\nf -7 -5 -1 -3\n";
}

/// A hall of 12 x 6 m with a table, and over its east end a balcony at 3 m, reached by a stair along the south side.
Site hall(std::vector<Obstacle> obstacles = {}) {
    std::string text =
        block({0, 0, -0.2f}, {12, 6, 0}) + block({8, 0, 2.8f}, {12, 6, 3}) + block({2, 3, 0.7f}, {4, 5, 0.75f});
    for (int step = 1; step <= 17; ++step) {
        text += block({8 - 0.28f * (18 - step), 0, 0}, {8 - 0.28f * (17 - step), 1.2f, step * 3.0f / 17});
    }
    const ScratchFolder folder;
    Scenario scenario = fileOf(folder.write("hall.obj", text));
    scenario.scene.up = UpAxis::Z;
    scenario.obstacles = std::move(obstacles);
    return Site(scenario);
}

TEST(Storeys, ABalconyAboveTheExitIsLeftByItsStair) {
    const Site site = hall();
    const Patch exit = site.patch({10, 3, 12, 6});
    const Place above = site.mesh.locate({11, 4, 2.5f}).value_or(Place{});
    EXPECT_FLOAT_EQ(above.point.z, 3);
    EXPECT_FALSE(exit.contains(above.point));
    EXPECT_NEAR(site.distance(above.point, exit), std::hypot(3, 3) + 4.76 + 0.6 + std::hypot(6.76, 1.6), 1);
    EXPECT_NEAR(site.walk(above, exit, 0.2f).point.z, 0, 1e-5);
}

TEST(Storeys, AMeshsStepsSlopeAsTheirFlightAndItsFloorsNotAtAll) {
    const Site site = hall();
    const auto slopeAt = [&](Vec3 point) { return site.mesh.slopeAt(site.mesh.locate(point).value_or(Place{})); };
    Vec2 mean(0);
    for (int sample = 0; sample < 40; ++sample)
        mean += slopeAt({3.6f + 0.1f * sample, 0.6f, 0.2f + 0.063f * sample}) / 40.0f;
    EXPECT_NEAR(mean.x, 3 / 4.76, 0.08);
    EXPECT_EQ(slopeAt({6, 4, 0}), Vec2(0));
    EXPECT_EQ(slopeAt({11, 4, 3}), Vec2(0));
}

TEST(Storeys, AWholeFloorCanBeTheGoal) {
    const Site site = hall();
    const Place end = site.walk(site.mesh.locate({11, 4, 3}).value_or(Place{}), site.patch({-1, -1, 13, 7}), 0.2f);
    EXPECT_LT(end.point.z, 0.5f);
}

TEST(Storeys, APatchLeavesOutTablesAndOtherFloors) {
    const Site site = hall();
    Random random({1});
    for (const auto& [z, floor] : {std::pair{0.0, 0.0f}, {0.9, 0.0f}, {2.0, 3.0f}}) {
        const Patch patch = site.patch({0, 0, 12, 6}, z);
        for (int draw = 0; draw < 200; ++draw) ASSERT_NEAR(patch.draw(random).point.z, floor, 0.55f) << z;
    }
}

TEST(Storeys, ADropIsAWallOnItsOwnFloorOnly) {
    const Site site = hall();
    std::vector<Segment> found;
    site.walls.near({8.5f, 4, 0}, 1, found);
    EXPECT_TRUE(found.empty());
    site.walls.near({8.5f, 4, 3}, 1, found);
    ASSERT_FALSE(found.empty());
    for (const Segment& wall : found) {
        EXPECT_NEAR(wall.from.x, 8, 0.06f);
        EXPECT_LT(wall.to.y, wall.from.y);
    }
}

TEST(Storeys, AnObstacleOfAnyHeightBlocksItsOwnFloorOnly) {
    for (const double height : {0.05, 2.5}) {
        const Site site = hall({{{std::array{9.0, -1.0, 10.0, 7.0}, 0}, height}});
        EXPECT_EQ(site.distance({6, 4, 0}, site.patch({11, 0, 12, 6})), kInfinity);
        EXPECT_FALSE(site.mesh.locate({9.5f, 4, 0}));
        EXPECT_LT(site.distance({6, 4, 0}, site.patch({11, 0, 12, 6}, 3)), 20);
    }
}

TEST(MeshOpenings, ADoorPassesAndAGapDoesNotAtAnyAngle) {
    for (int degrees = 0; degrees < 90; degrees += 9) {
        const Vec2 axis = directionOf(degrees * kPi / 180);
        const auto at = [&](float x, float y, float z = 0) { return Vec3(axis * x + leftOf(axis) * y, z); };
        const auto quad = [](std::initializer_list<Vec3> corners) {
            std::string text;
            for (const Vec3 point : corners) text += fmt::format("v {} {} {}\n", point.x, point.z, -point.y);
            return text + "f -4 -3 -2 -1\n";
        };
        for (const auto& [width, clearance] :
             {std::pair{0.3f, kDiscClearance}, {0.65f, kDiscClearance}, {0.65f, kRagdollClearance}}) {
            const ScratchFolder folder;
            const std::string text = quad({at(0, 0), at(4, 0), at(4, 3), at(0, 3)}) +
                                     quad({at(2, 0), at(2, 1), at(2, 1, 2), at(2, 0, 2)}) +
                                     quad({at(2, 1 + width), at(2, 3), at(2, 3, 2), at(2, 1 + width, 2)});
            const Site site(fileOf(folder.write("door.obj", text)), clearance);
            const Vec3 end = at(3.2f, 2);
            const Patch goal = site.patch({end.x - 0.2, end.y - 0.2, end.x + 0.2, end.y + 0.2});
            EXPECT_EQ(std::isfinite(site.distance(at(1, 2), goal)), width > 0.5f) << degrees << "°, " << clearance;
        }
    }
}

}  // namespace
}  // namespace throng::test
