#include "flood_peaks.hpp"

#include <gtest/gtest.h>

#include <tuple>

namespace throng::test {
namespace {

TEST(FloodPeaks, ClassesFollowTheGuidelinesTable) {
    // Each limit, just within it and just past it: depth, speed, class.
    const std::vector<std::tuple<float, float, int>> cases = {
        {0.29f, 0, 1},    {0.31f, 0, 2},    {0.49f, 0, 2},    {0.51f, 0, 3},    {1.19f, 0, 3},    {1.21f, 0, 4},
        {1.99f, 0, 4},    {2.01f, 0, 5},    {3.99f, 0, 5},    {4.01f, 0, 6},    {0.2f, 1.49f, 1}, {0.2f, 1.51f, 2},
        {0.4f, 1.49f, 2}, {0.4f, 1.51f, 4}, {1, 0.59f, 3},    {1, 0.61f, 4},    {1, 0.99f, 4},    {1, 1.01f, 5},
        {2, 1.99f, 5},    {2, 2.01f, 6},    {0.1f, 1.99f, 1}, {0.1f, 2.01f, 5}, {0.1f, 3.99f, 5}, {0.1f, 4.01f, 6}};
    for (const auto& [depth, speed, expected] : cases) {
        EXPECT_EQ(hazardClassOf(depth, speed), expected) << depth << " m at " << speed << " m/s";
    }
}

TEST(FloodPeaks, PairDepthAndSpeedFromOneInstantAndIgnoreFilms) {
    FloodPeaks peaks;
    peaks.add(1, WaterMap(0.1f, {{{5, 5}, {0, 0.015f, {5, 0, 0}}}, {{9, 9}, {0, 0.015f, {5, 0, 0}}}}));
    peaks.add(2, WaterMap(0.1f, {{{5, 5}, {0, 0.1f, {0, 1.9f, 0}}}}));
    peaks.add(3, WaterMap(0.1f, {{{5, 5}, {0, 1.1f, {0.1f, 0, 0}}}}));
    peaks.add(4, WaterMap(0.1f, {{{5, 5}, {0, 0.2f}}}));
    FloodOutcome outcome;
    peaks.report(outcome);
    ASSERT_EQ(outcome.peaks.size(), 1);
    const FloodPeak& peak = outcome.peaks.front();
    EXPECT_EQ(std::tie(peak.depth, peak.arrival, outcome.cellSize), std::tuple(1.1f, 2.0f, 0.1f));
    EXPECT_EQ(peak.hazardClass, 3) << "the greatest depth at the greatest speed would be H5";
}

TEST(FloodPeaks, KeepStackedFloorsApart) {
    FloodPeaks peaks;
    peaks.add(1, WaterMap(0.2f, {{{0, 0}, {3, 0.1f}}, {{1, 0}, {3, 0.2f}}}));
    peaks.add(2, WaterMap(0.2f, {{{-1, 0}, {0, 0.3f}}, {{0, 0}, {0, 0.4f}}, {{0, 0}, {3, 0.5f}}}));
    FloodOutcome outcome;
    peaks.report(outcome);
    std::vector<std::tuple<int, float, float, float>> found;
    found.reserve(outcome.peaks.size());
    for (const FloodPeak& peak : outcome.peaks) found.emplace_back(peak.square.x, peak.bed, peak.depth, peak.arrival);
    EXPECT_EQ(found, (decltype(found){{-1, 0, 0.3f, 2}, {0, 0, 0.4f, 2}, {0, 3, 0.5f, 1}, {1, 3, 0.2f, 1}}));
}

}  // namespace
}  // namespace throng::test
