#include <gtest/gtest.h>

#include "support/experiments.hpp"
#include "support/test_files.hpp"

namespace throng::trial {
namespace {

class ExperimentsData : public testing::Test {
protected:
    void SetUp() override {
        if (!exists(folder)) GTEST_SKIP() << "no " << folder;
    }

    std::filesystem::path folder = test::publicData("crowd/runs");
};

TEST_F(ExperimentsData, OurProcedureGivesThePublishedFiguresOfTheRealRun) {
    // JuPedSim's validation table, and jupedsim-dakota-calibration.
    const Experiment& opening = *std::ranges::find(experiments(), "ao-300", &Experiment::name);
    const Figures real = measure(opening, readTracks(opening, folder));
    EXPECT_EQ(real.crossed, 348);
    EXPECT_NEAR(real.flow, 6.70, 0.03);
    EXPECT_NEAR(real.steadyFlow, 7.17, 0.05);
    EXPECT_NEAR(real.density, 5.07, 0.05);
}

TEST_F(ExperimentsData, TheDefaultsMatchTheRunsThatTheManualSaysTheyDo) {
    constexpr int kSeeds = 3;
    for (const Experiment& experiment : experiments()) {
        const std::vector<Track> tracks = readTracks(experiment, folder);
        Scenario scenario = replayOf(experiment, folder, tracks);
        Figures mean;
        for (scenario.simulation.seed = 1; scenario.simulation.seed <= kSeeds; ++scenario.simulation.seed) {
            Simulation simulation(scenario);
            const Figures ours = measure(experiment, tracksOf(simulation));
            EXPECT_EQ(simulation.evacuated(), tracks.size()) << experiment.name;
            for (const auto figure : {&Figures::flow, &Figures::steadyFlow, &Figures::speed})
                mean.*figure += ours.*figure / kSeeds;
        }
        // docs/calibration.md reports these two as misses. If one comes within its tolerance, that page must say so.
        const bool knownMiss = experiment.name == "bo-360-050-050" || experiment.name == "eo-300-300-300";
        const float miss = missOf(experiment, mean, measure(experiment, tracks));
        EXPECT_EQ(miss > 1, knownMiss) << experiment.name << ", " << experiment.what << ": " << miss
                                       << " tolerances off";
    }
}

}  // namespace
}  // namespace throng::trial
