#include "throng/study/statistics.hpp"

#include <gtest/gtest.h>

#include <random>

#include "support/test_files.hpp"
#include "throng/study/study.hpp"

namespace throng::test {
namespace {

using Values = std::vector<std::optional<double>>;

Values upTo(int count, double first = 1) {
    Values values;
    for (int index = count - 1; index >= 0; --index) values.emplace_back(first + index);
    return values;
}

TEST(Statistics, AgreeWithTheTables) {
    // The standard deviation of 1 to n is the root of n (n + 1) / 12.
    for (const auto& [count, t] : {std::pair{5, 2.776}, {11, 2.228}, {100, 1.984}}) {
        const Statistics found = statisticsOf(upTo(count));
        EXPECT_EQ(found.mean, (count + 1) / 2.0);
        EXPECT_NEAR((found.meanInterval.high.value() - found.mean.value()) / std::sqrt((count + 1) / 12.0), t, 0.001);
    }
    const Statistics hundred = statisticsOf(upTo(100));
    EXPECT_EQ(std::tie(hundred.p95, hundred.p95Interval.low, hundred.p95Interval.high), std::tuple(95, 90, 100));
    EXPECT_FALSE(statisticsOf(upTo(71)).p95Interval.high);
    EXPECT_EQ(statisticsOf(upTo(72)).p95Interval.high, 72);
}

TEST(Statistics, TheIntervalsHoldTheTruthAsOftenAsTheyClaim) {
    std::mt19937 random(1);
    std::normal_distribution<double> normal(100, 10);
    int means = 0;
    int percentiles = 0;
    for (int study = 0; study < 1000; ++study) {
        Values values;
        for (int run = 0; run < 80; ++run) values.emplace_back(normal(random));
        const Statistics found = statisticsOf(values);
        means += found.meanInterval.low < 100 && found.meanInterval.high > 100 ? 1 : 0;
        percentiles += found.p95Interval.low < 116.449 && found.p95Interval.high > 116.449 ? 1 : 0;
    }
    EXPECT_NEAR(means, 950, 21);  // Three standard deviations.
    EXPECT_GT(percentiles, 929);
}

TEST(Statistics, EnoughRunsTakeBothANumberAndAPrecision) {
    EXPECT_FALSE(statisticsOf(upTo(49, 1000)).enough);
    EXPECT_TRUE(statisticsOf(upTo(50, 1000)).enough);
    const Statistics wide = statisticsOf(upTo(50, 75.5));
    EXPECT_FALSE(wide.enough);
    EXPECT_EQ(wide.runsNeeded, 207);  // (1.9715 x 14.577 / 2)² is 206.5.
}

TEST(Statistics, ARunInWhichPeopleRemainIsTheSlowestAndLeavesNoMean) {
    Values values = upTo(99, 1000);
    values.emplace_back();
    const Statistics found = statisticsOf(values);
    EXPECT_FALSE(found.mean || found.most || found.enough);
    EXPECT_EQ(found.p95, 1094);
}

TEST(Variation, CommasInsideAValueDoNotSplitIt) {
    const std::vector<std::string> values = {"[1, 2]", "{ a = 1, b = ',' }", "\"x,y\"", "O'Neill",
                                             "POLYGON ((0 0, 1 1))"};
    EXPECT_EQ(parseVariation("k=[1, 2],{ a = 1, b = ',' }, \"x,y\",O'Neill,POLYGON ((0 0, 1 1))").values, values);
    expectRefusal([] { parseVariation("k=1,5,2,5"); }, {"twice", "point"});
    expectRefusal([] { parseVariation("k=1,,2"); }, {"empty"});
    expectRefusal([] { parseVariation("simulation.seed=1,2"); }, {"--runs"});
}

}  // namespace
}  // namespace throng::test
