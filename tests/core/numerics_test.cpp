#include <gtest/gtest.h>

#include "throng/core/neighbour_grid.hpp"
#include "throng/core/parallel.hpp"
#include "throng/core/random.hpp"

namespace throng {
namespace {

TEST(NeighbourGrid, FindsWhatASearchOfEveryPointFinds) {
    Random random({1});
    // The widest site wraps round the grid many times, and the largest radius is wider than the grid.
    for (const float halfWidth : {3.0f, 40.0f, 900.0f}) {
        std::vector<NeighbourGrid::Entry> entries;
        for (std::uint32_t id = 0; id < 300; ++id) {
            entries.push_back({{random.uniform(-halfWidth, halfWidth), random.uniform(-halfWidth, halfWidth), 0}, id});
        }
        NeighbourGrid grid(1);
        grid.rebuild(entries);
        for (const float radius : {0.4f, 2.5f, 70.0f}) {
            for (int query = 0; query < 20; ++query) {
                const Vec2 centre = entries[query].position;
                std::vector<std::uint32_t> found;
                std::vector<std::uint32_t> expected;
                grid.forEachNear(centre, radius, [&](const NeighbourGrid::Entry& entry) { found.push_back(entry.id); });
                for (const auto& [position, id] : entries) {
                    if (glm::distance(Vec2(position), centre) <= radius) expected.push_back(id);
                }
                std::sort(found.begin(), found.end());
                EXPECT_EQ(found, expected);
            }
        }
    }
}

TEST(Random, NormalDrawsHaveTheirMeanAndSpread) {
    constexpr int kDraws = 40000;
    Random random({7});
    double sum = 0;
    double squares = 0;
    for (int draw = 0; draw < kDraws; ++draw) {
        const double value = random.normal(3, 2) - 3;
        sum += value;
        squares += value * value;
    }
    EXPECT_NEAR(sum / kDraws, 0, 0.04);  // Four standard errors.
    EXPECT_NEAR(std::sqrt(squares / kDraws), 2, 0.03);
}

TEST(Random, StreamsDependOnEveryKeyAndTheirOrder) {
    EXPECT_EQ(Random({1, 2}).bits(), Random({1, 2}).bits());
    EXPECT_NE(Random({1, 2}).bits(), Random({2, 1}).bits());
    EXPECT_NE(Random({0, 0}).bits(), Random({0}).bits());
}

TEST(Parallel, ChunksAreTheSameOnOneThreadAndTwo) {
    for (const int threads : {1, 2}) {
        setThreadCount(threads);
        std::vector<std::size_t> ends(4);
        parallelChunks(100, 30, [&](std::size_t begin, std::size_t end) { ends.at(begin / 30) += end; });
        EXPECT_EQ(ends, (std::vector<std::size_t>{30, 60, 90, 100}));
    }
    setThreadCount(0);
}

TEST(Geometry, AnglesWrapAndSegmentsCross) {
    EXPECT_NEAR(wrapAngle(1.5f * kPi), -0.5f * kPi, 1e-6);
    EXPECT_NEAR(wrapAngle(-4 * kPi + 1), 1, 1e-5);
    EXPECT_TRUE(intersect({{0, 0}, {2, 2}}, {{0, 2}, {2, 0}}));
    EXPECT_FALSE(intersect({{0, 0}, {0.9f, 0.9f}}, {{0, 2}, {2, 0}}));
    EXPECT_EQ(closestPoint({{0, 0}, {2, 0}}, {3, 1}), Vec2(2, 0));
}

}  // namespace
}  // namespace throng
