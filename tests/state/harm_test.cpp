#include "throng/state/harm.hpp"

#include <gtest/gtest.h>

namespace throng {
namespace {

Harm after(float chestLoad, float trodden, double seconds, Harm harm = {}) {
    constexpr int kSteps = 100;
    for (int step = 0; step < kSteps; ++step) harm.add(chestLoad, trodden, seconds / kSteps);
    return harm;
}

TEST(Harm, ChestLoadReachesEachBandAtItsPublishedLimit) {
    EXPECT_EQ(after(620, 0, 1000).band(), HarmBand::None);
    EXPECT_EQ(after(625, 0, 1.1).band(), HarmBand::Caution);
    EXPECT_EQ(after(1110, 0, 1000).band(), HarmBand::Caution);
    EXPECT_EQ(after(1112, 0, 1.1).band(), HarmBand::Danger);
    EXPECT_EQ(after(1112, 0, 239).band(), HarmBand::Danger);
    EXPECT_EQ(after(1112, 0, 241).band(), HarmBand::Critical);
    EXPECT_EQ(after(6227, 0, 14.9).band(), HarmBand::Danger);
    EXPECT_EQ(after(6227, 0, 15.1).band(), HarmBand::Critical);
}

TEST(Harm, AKnockIsNoLoadHoweverHard) {
    const Harm harm = after(50'000, 0, 0.9);
    EXPECT_EQ(harm.band(), HarmBand::None);
    EXPECT_EQ(harm.peakChestLoad, 50'000);
}

TEST(Harm, SharesOfTheTimeAddUpAndAreNeverForgotten) {
    const Harm half = after(0, 0, 1000, after(1112, 0, 120));
    EXPECT_NEAR(half.dose, 0.5, 1e-6);
    EXPECT_NEAR(after(6227, 0, 7.5, half).dose, 1, 1e-6);
}

TEST(Harm, BeingTroddenOnCountsByItsDuration) {
    EXPECT_FALSE(after(0, 90, 100).wasTrodden());
    EXPECT_EQ(after(0, 700, 0.1).band(), HarmBand::None);
    EXPECT_EQ(after(0, 700, 0.3).band(), HarmBand::Caution);
    EXPECT_EQ(after(0, 700, 2.1).band(), HarmBand::Danger);
}

}  // namespace
}  // namespace throng
