#include <gtest/gtest.h>

#include "support/trials.hpp"
#include "throng/core/parallel.hpp"

namespace throng {
namespace {

const trial::Overrides kDensity = {"simulation.steering=density", "simulation.body=disc"};

TEST(DensitySteering, ALoneWalkerKeepsTheirSpeed) {
    trial::Overrides settings = kDensity;
    settings.insert(settings.end(), {"crowd.0.speed=1.25", "simulation.duration=60"});
    EXPECT_NEAR(trial::lastExitTime(trial::run(trial::openField(1, 1, settings))), 59 / 1.25, 0.2);
}

TEST(DensitySteering, ACrowdPassesADoorWithoutOverlapsOrCrossingAWall) {
    for (const double width : {0.8, 1.2, 2.0}) {
        const Scenario scenario = trial::doorRoom(width, kDensity);
        float nearest = kInfinity;
        trial::run(scenario, [&](const Frame&, const Frame& now) {
            for (const PersonFrame& one : now.people) {
                for (const PersonFrame& other : now.people) {
                    if (one.id < other.id) nearest = std::min(nearest, glm::distance(one.position, other.position));
                }
            }
        });
        const trial::WatchedRun run = trial::runWatchingWalls(scenario);
        EXPECT_EQ(trial::countOut(run.outcome), 50) << width;
        EXPECT_EQ(run.wallCrossings, 0) << width;
        EXPECT_GT(nearest, 0.8f * 2 * kAdultRadius) << width;
    }
}

TEST(DensitySteering, DoesNotDependOnTheThreadCount) {
    trial::Overrides settings = kDensity;
    settings.emplace_back("simulation.duration=3");
    std::vector<std::uint64_t> hashes;
    for (const int threads : {1, 2}) {
        setThreadCount(threads);
        hashes.push_back(trial::run(trial::openField(30, 0.45, settings)).stateHash);
    }
    setThreadCount(0);
    EXPECT_EQ(hashes[0], hashes[1]);
}

}  // namespace
}  // namespace throng
