#include <csignal>
#include <thread>

#include "commands_fixture.hpp"

namespace throng::test {
namespace {

/// The near exit is slow.
const Words kTwoExits = {"--set", "exit.0.max_flow=0.2",
                         "--set", "exit.1={name='<b>A&B</b>', area=[7.5, 2, 8, 4]}",
                         "--set", "crowd.0.area=[1, 0, 3.5, 6]"};

TEST_F(Commands, OptimizeWritesAPlanThatRunFollows) {
    const Ending planned = throng(Words{"optimize", "room.toml", "--out", "plan"} + kTwoExits);
    EXPECT_EQ(planned.status, 0) << planned.err;
    expectWords(planned.out, {"by the shortest paths", "% sooner", "no plan takes under"});
    expectWords(read("plan/summary.json"), {"\"generations\": [", "\"mean_evacuation_time\"", "\"complete\": true"});
    expectWords(read("plan/map.svg"), {"&lt;b&gt;A&amp;B"});

    const Words follow =
        run + kTwoExits + Words{"--no-report", "--routes", "plan/routes.json", "--set", "simulation.duration=20"};
    expectWords(throng(follow).out, {"10 of 10 people out"});
    EXPECT_EQ(read("out/routes.json"), read("plan/routes.json"));

    const Ending elsewhere = throng(run + Words{"--routes", "plan/routes.json"});
    EXPECT_EQ(elsewhere.status, 2);
    expectWords(elsewhere.err, {"plan/routes.json", "another scene", "is not here"});
    EXPECT_EQ(throng({"optimize", "room.toml", "--out", "out"}).status, 2) << "a run's folder is kept";
}

TEST_F(Commands, AnInterruptedOptimisationKeepsItsBestPlan) {
    const Words slow = kTwoExits + Words{"--set", "simulation.duration=1e5", "--set", "crowd.0.delay=5000"};
    Process process(folder.path(), Words{"optimize", "room.toml", "--out", "plan"} + slow);
    while (process.running() && read("plan/generations.svg").empty())
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    process.send(SIGINT);
    const Ending ending = process.wait();
    EXPECT_EQ(ending.status, 1);
    expectWords(ending.err, {"interrupted", "plan/routes.json"});
    expectWords(read("plan/summary.json"), {"\"complete\": false"});
    EXPECT_EQ(throng(run + kTwoExits + Words{"--no-report", "--routes", "plan/routes.json"}).status, 0);
}

}  // namespace
}  // namespace throng::test
