#pragma once

#include "trials.hpp"

/// Each runs a case's scenarios and judges them against the expectation that cases.cpp states.
namespace throng::check {

inline Verdict passIf(bool met) {
    return met ? Verdict::Pass : Verdict::Fail;
}

// What each person does.
Finding rimeaCorridorTime(Trials& trials);
Finding imoCorridorTime(Trials& trials);
/// `speed` is the one assigned, along the slope.
Finding stairTime(Trials& trials, double speed);
Finding delays(Trials& trials);
Finding corner(Trials& trials);
Finding assignedSpeeds(Trials& trials);
Finding speedDistribution(Trials& trials);
Finding assignedExits(Trials& trials);
Finding choiceOfRoute(Trials& trials);

// How speed and flow depend on density, and where queues form.
Finding speedFallsWithDensity(Trials& trials);
Finding flowFallsWhenPacked(Trials& trials);
Finding singleFile(Trials& trials);
Finding stairDiagram(Trials& trials);
Finding openingsInSeries(Trials& trials);
Finding queueAtStair(Trials& trials);

// How long a crowd takes.
Finding doorFlow(Trials& trials);
Finding parameterStudy(Trials& trials);
Finding halfTheExits(Trials& trials);
Finding nearAndFarExit(Trials& trials);
Finding goalDistance(Trials& trials);
Finding passageLength(Trials& trials);
Finding passageWidth(Trials& trials);
Finding crowdAtCorner(Trials& trials);
Finding counterflow(Trials& trials);

// Water.
Finding collapsingColumn(Trials& trials);
Finding damBreakOnBox(Trials& trials);

}  // namespace throng::check
