#pragma once

#include <span>
#include <vector>

#include "gate.hpp"
#include "safe_zones.hpp"
#include "site.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/people.hpp"

namespace throng {

inline bool hasArrived(Status status) {
    return status == Status::Out || status == Status::Safe;
}

/// Keeps each person's status and outcome up to date: who has started, fallen or got out.
class Ledger {
public:
    Ledger(const Site& site, std::span<Gate> gates, SafeZones& safeZones, std::vector<PersonOutcome> outcomes);

    /// For someone who has just appeared and has been given their way.
    void enter(double time, People& people, Slot slot);
    /// Call once everybody has moved. Those at an exit are let out in a fixed order, as far as it takes them.
    void update(double time, People& people);
    /// For someone whose refuge has proved not to be safe.
    void revoke(PersonId id);

    /// Those who got out or were carried off in the last update, from the last slot to the first.
    std::span<const Slot> leavers() const { return leavers_; }
    std::span<const std::uint32_t> outBy() const { return outBy_; }
    std::uint32_t evacuated() const { return evacuated_; }
    std::uint32_t everFallen() const { return everFallen_; }
    /// Inside, and with a route.
    std::uint32_t underWay() const { return underWay_; }
    std::vector<PersonOutcome> outcomes(const People& people) const;

private:
    struct AtExit {
        Slot slot;
        std::int32_t exit;
    };
    /// What one task found.
    struct Findings {
        std::vector<std::int32_t> exitsNear;
        std::vector<AtExit> atExits;
        std::vector<PersonId> fell;
        std::vector<Slot> carriedOff;
        std::vector<Slot> inSafeZones;
        std::uint32_t underWay = 0;
    };

    void survey(double time, People& people, Slot begin, Slot end, Findings& findings) const;
    void letOut(double time, People& people, const AtExit& person);
    void dismiss(People& people, Slot slot, Status status);
    void giveUp(const People& people, Slot slot);

    const Site& site_;
    std::span<Gate> gates_;
    SafeZones& safeZones_;

    std::vector<PersonOutcome> outcomes_;
    std::vector<Findings> findings_;
    std::vector<Slot> leavers_;
    std::vector<std::uint32_t> outBy_;
    std::uint32_t evacuated_ = 0;
    std::uint32_t everFallen_ = 0;
    std::uint32_t underWay_ = 0;
};

}  // namespace throng
