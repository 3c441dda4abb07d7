#include "shaped_path.hpp"

#include <gtest/gtest.h>

namespace throng {
namespace {

/// Squares of 2 m, given by their lower left corners. Those that share a side are neighbours.
Polygons squares(const std::vector<Vec2>& origins) {
    const std::array<Vec2, 4> corners = {{{0, 0}, {2, 0}, {2, 2}, {0, 2}}};
    Polygons polygons;
    for (const Vec2 origin : origins) {
        std::vector<Edge> edges;
        for (std::size_t side = 0; side < 4; ++side) {
            const Segment segment{origin + corners[side], origin + corners[(side + 1) % 4]};
            const auto beside = std::ranges::find(origins, origin - leftOf(segment.to - segment.from));
            edges.push_back(
                {segment, beside == origins.end() ? kNone : static_cast<PolygonId>(beside - origins.begin())});
        }
        polygons.add(edges, {});
    }
    return polygons;
}

/// Three squares east, then two north.
const std::vector<Vec2> kBend = {{0, 0}, {2, 0}, {4, 0}, {4, 2}, {4, 4}};

std::vector<Vec2> cornersOf(const std::vector<PolygonId>& corridor, PathShape shape, Vec2 start, Vec2 end) {
    std::vector<Vec2> corners;
    shapePath(squares(kBend), corridor, shape, start, end, 100, corners);
    return corners;
}

TEST(ShapedPath, TheMidpointPathTakesTheMiddleOfEveryPortal) {
    EXPECT_EQ(cornersOf({4, 3, 2, 1, 0}, PathShape::Midpoint, {1, 0.5f}, {5, 5.5f}),
              (std::vector<Vec2>{{2, 1}, {4, 1}, {5, 2}, {5, 4}, {5, 5.5f}}));
}

TEST(ShapedPath, TheMinimalRotationPathIsStraightWhereItCanBe) {
    EXPECT_EQ(cornersOf({2, 1, 0}, PathShape::MinimalRotation, {1, 0.5f}, {5, 1.5f}), (std::vector<Vec2>{{5, 1.5f}}));
}

TEST(ShapedPath, TheMinimalRotationPathHeadsForTheGoalUntilItMissesAPortal) {
    // The line to the goal crosses x = 2 at y = 1.5, and passes north of the portal at x = 4.
    EXPECT_EQ(cornersOf({4, 3, 2, 1, 0}, PathShape::MinimalRotation, {1, 0.5f}, {5, 4.5f}),
              (std::vector<Vec2>{{2, 1.5f}, {4, 2}, {5, 4.5f}}));
}

TEST(ShapedPath, ACorridorFollowsSomeoneWhoGoesOnOrIsPushedBack) {
    const Polygons polygons = squares(kBend);
    std::vector<PolygonId> corridor = {4, 3, 2, 1, 0};
    EXPECT_TRUE(rejoin(polygons, 3, corridor));
    EXPECT_EQ(corridor, (std::vector<PolygonId>{4, 3}));
    EXPECT_FALSE(rejoin(polygons, 0, corridor));
    EXPECT_TRUE(rejoin(polygons, 2, corridor));
    EXPECT_EQ(corridor, (std::vector<PolygonId>{4, 3, 2}));
}

}  // namespace
}  // namespace throng
