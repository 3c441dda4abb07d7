#pragma once

#include "errands.hpp"

namespace throng::life {

/// Needs, action selection and the goal stack.
class Minds {
public:
    /// All of these must outlive it.
    Minds(const Scenario& scenario, const Atlas& atlas, const Venues& venues, Errands& errands, Folk& folk);

    /// For someone who has just appeared.
    void wake(Mind& mind);
    void feel(Mind& mind) const;
    /// Picks the goal and takes it further. False if there is nothing more that they can do but evacuate.
    bool think(Mind& mind);
    /// Drops every goal above the first `kept`.
    void dropGoals(Mind& mind, std::size_t kept = 0);

private:
    double secondsTo(const Mind& mind, const Train& train) const;
    bool needsTicket(const Mind& mind) const;
    void chooseTrain(Mind& mind);
    void mindTheClock(Mind& mind);
    void selectAction(Mind& mind);
    bool plan(Mind& mind);
    bool pursue(Mind& mind);
    void finish(Mind& mind, bool done);

    const Scenario& scenario_;
    const Atlas& atlas_;
    const Venues& venues_;
    Errands& errands_;
    Folk& folk_;
    std::vector<int> booked_;  ///< By train.
};

}  // namespace throng::life
