#include "throng/scenario/quantity.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace throng {
namespace {

struct Sample {
    double mean = 0;
    double sd = 0;
    double least = INFINITY;
    double most = -INFINITY;
};

Sample sampleOf(const Quantity& quantity) {
    constexpr int kDraws = 40'000;
    Random random{7};
    Sample sample;
    double meanSquare = 0;
    for (int index = 0; index < kDraws; ++index) {
        const double value = draw(quantity, random);
        sample.mean += value / kDraws;
        meanSquare += value * value / kDraws;
        sample.least = std::min(sample.least, value);
        sample.most = std::max(sample.most, value);
    }
    sample.sd = std::sqrt(meanSquare - sample.mean * sample.mean);
    return sample;
}

TEST(Quantity, EachFormHasItsTextbookMoments) {
    const Sample fixed = sampleOf({.mean = 1.5});
    EXPECT_EQ(fixed.least, 1.5);
    EXPECT_EQ(fixed.most, 1.5);

    const Sample uniform = sampleOf({.kind = Quantity::Kind::Uniform, .min = 2, .max = 4});
    EXPECT_NEAR(uniform.mean, 3, 0.01);
    EXPECT_NEAR(uniform.sd, 2 / std::sqrt(12), 0.01);

    const Sample normal = sampleOf({.kind = Quantity::Kind::Normal, .mean = 1.34, .sd = 0.26});
    EXPECT_NEAR(normal.mean, 1.34, 0.005);
    EXPECT_NEAR(normal.sd, 0.26, 0.005);

    const Sample logNormal = sampleOf({.kind = Quantity::Kind::LogNormal, .mean = 3, .sd = 0.5, .shift = 10});
    EXPECT_NEAR(logNormal.mean, 10 + std::exp(3 + 0.5 * 0.5 / 2), 0.2);
    EXPECT_GT(logNormal.least, 10);
}

TEST(Quantity, LimitsCutTheDistributionOffWithoutPilingUp) {
    const Sample half = sampleOf({.kind = Quantity::Kind::Normal, .mean = 0, .sd = 1, .min = 0});
    EXPECT_GE(half.least, 0);
    // The half-normal's mean. Clamping would give half of it.
    EXPECT_NEAR(half.mean, std::sqrt(2 / std::numbers::pi), 0.01);
    EXPECT_LT(sampleOf({.kind = Quantity::Kind::LogNormal, .mean = 3, .sd = 1, .max = 20}).most, 20);
}

TEST(Quantity, QuantilesAreThoseOfTheNormalTable) {
    const Quantity normal{.kind = Quantity::Kind::Normal, .mean = 0, .sd = 1};
    EXPECT_NEAR(quantile(normal, 0.5), 0, 1e-6);
    EXPECT_NEAR(quantile(normal, 0.975), 1.959964, 1e-6);
    EXPECT_NEAR(quantile(normal, 1e-7), -5.199338, 1e-6);
    EXPECT_NEAR(quantile({.kind = Quantity::Kind::Normal, .mean = 0, .sd = 1, .min = 0}, 0.5), 0.674490, 1e-6);
}

}  // namespace
}  // namespace throng
