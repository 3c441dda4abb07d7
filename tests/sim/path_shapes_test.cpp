#include <gtest/gtest.h>

#include "support/paths.hpp"
#include "support/plans.hpp"
#include "support/trials.hpp"

namespace throng::trial {
namespace {

TEST(PathShapes, EverybodyGetsOutWithEach) {
    // Walkers circle or meet head on in these plans unless they cut near corners, and give up a shape when held up.
    for (const std::uint64_t plan : {8, 30, 35, 39, 56}) {
        for (const std::string shape : {"midpoint", "minimal_rotation"}) {
            const WatchedRun run = runWatchingWalls(
                parseScenario(generatedPlan(plan), "plan.toml", Overrides{"simulation.path=" + shape}));
            EXPECT_EQ(countOut(run.outcome), std::ssize(run.outcome.people)) << plan << " " << shape;
            EXPECT_EQ(run.wallCrossings, 0);
        }
    }
}

TEST(PathShapes, RagdollsGetOutWithEach) {
    for (const std::string shape : {"midpoint", "minimal_rotation"})
        EXPECT_EQ(countOut(run(doorRoom(1.2, {"crowd.0.count=8", "simulation.path=" + shape}))), 8) << shape;
}

TEST(PathShapes, NoneIsShorterThanTheFunnel) {
    constexpr float kIntoExit = 0.3f;  // m; the paths end at slightly different points inside it.
    const std::vector<PathCosts> paths = pathCostsIn(parseScenario(generatedPlan(3), "plan.toml"), 50);
    ASSERT_EQ(paths.size(), 50);
    for (const auto& [funnel, midpoint, minimalRotation] : paths)
        EXPECT_LE(funnel.length, std::min(midpoint.length, minimalRotation.length) + kIntoExit);
}

}  // namespace
}  // namespace throng::trial
