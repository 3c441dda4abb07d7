#pragma once

#include "trials.hpp"

/// Scenes and measures of daily life. The measures go by frames and the diary alone.
namespace throng::trial {

Scenario station(const Overrides& overrides = {});
Scenario halt(const Overrides& overrides = {});
/// Copies of a scenario whose areas are all boxes, four to a row, joined by streets. Each has its own trains.
Scenario tiled(const Scenario& one, int copies);

struct DayWatch {
    Outcome outcome;
    int leastInside = 0;
    int mostInside = 0;
    /// The longest that anybody who was walking, outside a queue, stayed within 1 m of one point, s.
    double longestStuck = 0;
    std::string whereStuck;
    /// The most who had been stuck in that way for 20 s, at one time.
    int mostBlocked = 0;
    int mostSeated = 0;
    int seatsShared = 0;                               ///< Times that two were seen seated within 0.3 m.
    std::array<int, kActivityNames.size()> atAlarm{};  ///< How many were doing what, just before it.
};

DayWatch watchDay(const Scenario& scenario);
/// Rows of the diary.
int countOf(const Outcome& outcome, Activity activity);

struct Encounters {
    double kilometres = 0;  ///< Walked by all together.
    int collisions = 0;     ///< Times that two came to touch, one of them walking.
    int wallTouches = 0;
    double speedShare = 0;  ///< The mean speed of those who walk, over their free speed.
    int arrivals = 0;       ///< Walks that ended at their target.
};

Encounters watchEncounters(const Scenario& scenario);

struct TicketQueue {
    int served = 0;
    double meanWait = 0;     ///< From joining the queue to being called, s.
    double meanService = 0;  ///< From being called to leaving the window.
    double rate = 0;         ///< Of arrivals, per second.
    double idealWait = 0;    ///< Of the same customers and services, first come first served with no time lost.
};

/// Poisson arrivals at `windows` that share a queue, where each stands for an exponential time of mean `seconds`.
TicketQueue queueForTickets(int windows, double seconds, double rate, int customers, const Overrides& overrides = {});
/// The mean wait in an M/M/c queue, by Erlang's C formula.
double erlangWait(int servers, double rate, double meanService);

/// Two halls joined by two passageways of 2 by 10 m, 8 m apart. The stream starts and ends `offset` from their axis of
/// symmetry. Gives the share that takes the one on that side.
double shareOfNearerPassage(double rate, double offset, int people, const Overrides& overrides = {});

struct Counterflow {
    double onTheRight = 0;  ///< The share of the time that people spend in the right half, as they see it.
    /// The mean over people of ((same - opposite) / (same + opposite))², counting those within 0.25 m of their line and
    /// 5 m along it: 1 for pure lanes.
    double order = 0;
    double speed = 0;  ///< Along the corridor, m/s.
    int remaining = 0;
};

/// In the middle 20 m of a corridor of 4 by 40 m, with `rate` people a second each way.
Counterflow walkAgainstEachOther(double rate, int each, const Overrides& overrides = {});

}  // namespace throng::trial
