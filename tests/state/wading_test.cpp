#include "throng/state/wading.hpp"

#include <gtest/gtest.h>

namespace throng {
namespace {

constexpr Physique kAdult{.height = 1.75f, .mass = 75};
constexpr Physique kChild{.height = 1.26f, .mass = 25.6f};

TEST(WadingLaws, CriticalSpeedsAreThoseWorkedOutFromXiasFormulas) {
    struct Row {
        float depth, sliding, cautious, upper, child;
    };
    for (const Row& row : {Row{0.2f, 3.46f, 3.09f, 3.86f, 1.90f}, Row{0.5f, 2.11f, 1.39f, 2.23f, 0.83f},
                           Row{1.0f, 1.27f, 0.67f, 1.29f, 0.35f}}) {
        EXPECT_NEAR(slidingSpeed(row.depth, kAdult), row.sliding, 0.01f);
        EXPECT_NEAR(topplingSpeed(row.depth, kAdult, ToppleCurve::Cautious), row.cautious, 0.01f);
        EXPECT_NEAR(topplingSpeed(row.depth, kAdult, ToppleCurve::Upper), row.upper, 0.01f);
        EXPECT_NEAR(criticalSpeed(row.depth, kChild), row.child, 0.01f);
    }
}

TEST(WadingLaws, ShallowWaterMakesPeopleSlideAndDeepWaterLiftsThem) {
    EXPECT_EQ(criticalSpeed(0, kAdult), kInfinity);
    EXPECT_EQ(criticalSpeed(0.1f, kAdult), slidingSpeed(0.1f, kAdult));
    EXPECT_EQ(criticalSpeed(1.5f, kAdult), 0);
    EXPECT_EQ(criticalSpeed(100, kAdult), 0);
    EXPECT_TRUE(canStandUp({.depth = 1.1f}, kAdult));
    EXPECT_FALSE(canStandUp({.depth = 1.1f}, kChild));
}

TEST(WadingLaws, TheUsualAdultWadesAtThePublishedSpeed) {
    for (const auto& [depth, speed] : {std::pair(0.2f, 1.11f), {0.3f, 0.96f}, {0.5f, 0.79f}, {0.7f, 0.69f}})
        EXPECT_NEAR(wadingSpeed({.depth = depth}, 1.34f), speed, 0.005f);
}

TEST(WadingLaws, WaterSpeedsNobodyUpAndKeepsThemInOrder) {
    for (const float depth : {0.0f, 0.01f, 0.05f, 0.15f, 0.5f, 1.2f}) {
        const WaterColumn water{.depth = depth, .velocity = {0.5f, 0, 0}};
        float slower = 0;
        for (const float dry : {0.2f, 0.6f, 1.0f, 1.34f, 1.6f}) {
            EXPECT_LE(wadingSpeed(water, dry), dry);
            EXPECT_GT(wadingSpeed(water, dry), slower);
            slower = wadingSpeed(water, dry);
        }
    }
    EXPECT_EQ(wadingSpeed({.depth = 0.01f, .velocity = {5, 0, 0}}, 3), 3);
    EXPECT_LT(wadingSpeed({.depth = 0.5f}, 4), 1.15f * 0.79f);
}

TEST(WadingLaws, OnlyAStrongCurrentFromAheadSlowsPeopleFurther) {
    const WaterColumn mild{.depth = 0.5f, .velocity = {0.5f, 0, 0}};
    const WaterColumn strong{.depth = 0.5f, .velocity = {1.3f, 0, 0}};
    EXPECT_EQ(wadingSpeedAlong({-1, 0}, mild, 1.34f), wadingSpeed(mild, 1.34f));
    EXPECT_EQ(wadingSpeedAlong({0, 1}, strong, 1.34f), wadingSpeed(strong, 1.34f));
    EXPECT_EQ(wadingSpeedAlong({-1, 0}, strong, 1.34f), 0.25f);
}

}  // namespace
}  // namespace throng
