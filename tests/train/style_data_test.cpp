#include <fmt/core.h>
#include <gtest/gtest.h>

#include "support/test_files.hpp"
#include "throng/core/installation.hpp"
#include "throng/train/style_training.hpp"

namespace throng {
namespace {

TEST(StyleData, OnHeldOutCyclesTheShippedConverterComesNearerEveryStyle) {
    if (!exists(test::publicData("mocap"))) GTEST_SKIP();
    const std::vector<StyleScore> scores =
        scoreStyles(readStyleWeights(shippedFile("models/style.weights")), test::publicData("mocap"));
    fmt::print("{}", tableOf(scores));
    ASSERT_EQ(scores.size(), 5);
    for (const StyleScore& score : scores) {
        EXPECT_LT(score.convertedDistance, score.neutralDistance) << kGaitStyleNames[static_cast<int>(score.style)];
        EXPECT_GT(score.recognised, 0.8f) << kGaitStyleNames[static_cast<int>(score.style)];
    }
}

}  // namespace
}  // namespace throng
