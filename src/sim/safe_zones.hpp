#pragma once

#include <optional>
#include <vector>

#include "site.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// Where an exit has a safe zone, those who are out walk on to it, and are in others' way until they get there.
class SafeZones {
public:
    /// Throws InputError for one that cannot be reached from its exit.
    SafeZones(const Scenario& scenario, const Site& site, std::size_t everybody);

    /// For someone who has just got out by that exit. False if it has no safe zone, so that they are to leave the run.
    bool sendOn(People& people, Slot slot, std::int32_t exit);
    bool isWalkingOn(PersonId id) const { return !walkingOn_.empty() && walkingOn_[id] != 0; }
    /// These two are for those who are.
    bool hasArrived(const People& people, Slot slot) const;
    void setCourse(People& people, Slot slot) const;

private:
    struct Zone {
        Zone(const Site& site, const Area& area) : patch(site.patchOf(area)), field(site.mesh, patch) {}

        Patch patch;
        Field field;
    };

    const Site& site_;
    std::vector<std::unique_ptr<Zone>> zones_;  ///< By exit; null where there is none.
    std::vector<std::uint8_t> walkingOn_;       ///< By id; empty if no exit has one.
};

}  // namespace throng
