#pragma once

#include "families.hpp"
#include "rides.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// What people do until the alarm, after Shao and Terzopoulos, "Autonomous Pedestrians" (2005). It leads those whose
/// exit is kOnErrands, and hands each over to the evacuation when their time comes. The rest of this folder is its own.
class DailyLife {
public:
    /// Whether the scenario has anything for it to do or to check.
    static bool isNeeded(const Scenario& scenario);

    /// Throws InputError. All of these must outlive it.
    DailyLife(const Scenario& scenario, const Site& site, const FloorPaths& paths, const Roster& roster,
              std::span<const Gate> gates, const WaterMap& water, People& people);

    StageLife stage();
    /// For someone who has just appeared. It sets their exit if they have errands.
    void enter(double time, Slot slot);
    /// For someone who is out.
    void forget(Slot slot);
    /// It sounds at the next decision, unless it has already.
    void soundAlarm() { alarmAt_ = 0; }
    bool hasAlarmSounded() const { return folk_.alarm.has_value(); }

    /// Call at every decision. One person at a time, in a fixed order, since they claim seats and places. Gives those
    /// who have just dropped their errands, and need an exit.
    std::span<const Slot> think(double time);
    /// For someone on errands. Safe from any thread, for different people.
    void setCourse(Slot slot);

    /// Adds to a frame whose people are sorted.
    void capture(Frame& frame) const;
    void report(Outcome& outcome) const;

private:
    void cast(const Roster& roster);
    void raiseAlarm();
    void think(life::Mind& mind);
    bool mustLeave(const life::Mind& mind) const;
    void dismiss(life::Mind& mind);
    void showActivity(life::Mind& mind);

    const Scenario& scenario_;
    const Site& site_;
    const Roster& roster_;
    const WaterMap& water_;
    life::Places places_;
    life::Atlas atlas_;
    life::Venues venues_;
    life::Folk folk_;
    life::Travel travel_;
    life::Rides rides_;
    life::Errands errands_;
    life::Minds minds_;
    life::Families families_;
    std::vector<life::Character> characters_;  ///< By crowd.
    double alarmAt_;
    std::vector<Slot> dismissed_;
};

}  // namespace throng
