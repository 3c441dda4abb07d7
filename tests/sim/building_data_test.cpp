#include <gtest/gtest.h>

#include "support/test_files.hpp"
#include "support/trials.hpp"

namespace throng {
namespace {

void expectEverybodyOut(const std::string& body) {
    const std::filesystem::path file = test::publicData("crowd/plans/BUW.toml");
    if (!exists(file)) GTEST_SKIP() << "no " << file;
    for (int seed = 1; seed <= 5; ++seed) {
        const trial::Overrides settings = {"simulation.body=" + body, "simulation.seed=" + std::to_string(seed)};
        const trial::WatchedRun run = trial::runWatchingWalls(readScenario(file, settings));
        EXPECT_EQ(trial::countOut(run.outcome), 150) << "seed " << seed;
        EXPECT_EQ(run.wallCrossings, 0) << "seed " << seed;
        EXPECT_EQ(run.outcome.repairs, 0) << "seed " << seed;
        std::printf("seed %d: last out at %.1f s, %d fell\n", seed, trial::lastExitTime(run.outcome),
                    trial::countFallen(run.outcome));
    }
}

TEST(BuildingData, EveryRagdollGetsOutAndNoneThroughAWall) {
    expectEverybodyOut("ragdoll");
}

TEST(BuildingData, EveryDiscGetsOutAndNoneThroughAWall) {
    expectEverybodyOut("disc");
}

}  // namespace
}  // namespace throng
