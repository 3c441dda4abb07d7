#pragma once

#include <functional>
#include <string>
#include <vector>

#include "throng/scenario/scenario_file.hpp"
#include "throng/sim/simulation.hpp"

/// Scenes and measures that the tests and the benchmarks share.
namespace throng::trial {

/// Each is KEY=VALUE, as for --set.
using Overrides = std::vector<std::string>;

/// 50 ragdolls in a room of 10 by 8 m, with a door in a 0.2 m wall at x = 10 and the exit 2 m beyond it.
Scenario doorRoom(double doorWidth, const Overrides& overrides = {});
/// Ragdolls in a square from the origin, `spacing` apart, on an open floor. They face the exit, which is at x = 59.
Scenario openField(int side, double spacing, const Overrides& overrides = {});
/// Those of openField(), standing far apart, are shoved for 0.3 s at 2 s. The angle is from their facing.
Scenario shove(int side, float newtons, float angle, const Overrides& overrides = {});

/// `watch` sees the frame before and after every step.
Outcome run(const Scenario& scenario, const std::function<void(const Frame&, const Frame&)>& watch = {});

int countFallen(const Outcome& outcome);
int countOut(const Outcome& outcome);
double lastExitTime(const Outcome& outcome);
/// People per second, without the first and the last tenth of them.
double steadyFlow(const Outcome& outcome);

struct WatchedRun {
    Outcome outcome;
    /// Steps in which a disc's centre, or the centre of any link, went through an upright face of the scene.
    int wallCrossings = 0;
};

/// Judges by the scene's own triangles, and by nothing that the navigation or the physics made of them.
WatchedRun runWatchingWalls(const Scenario& scenario);
/// Judges by another scenario's walls, which shows that the watch works.
WatchedRun runWatchingWalls(const Scenario& scenario, const Scenario& judge);

}  // namespace throng::trial
