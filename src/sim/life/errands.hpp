#pragma once

#include "gate.hpp"
#include "places.hpp"
#include "throng/state/water.hpp"
#include "travel.hpp"
#include "venues.hpp"

namespace throng::life {

/// Water this deep closes a place, m.
constexpr float kWetFeet = 0.05f;

/// Carries out one goal at a time: finds a place for it, gets there, and does it.
class Errands {
public:
    enum class Result : std::uint8_t { Going, Done, Failed };

    /// All of these must outlive it.
    Errands(const Scenario& scenario, const Atlas& atlas, const Places& places, std::span<const Gate> gates,
            const WaterMap& water, Venues& venues, Folk& folk, Travel& travel);

    /// Picks where it is to be done, and claims that place. False, with nothing claimed, if there is none.
    bool choosePlace(Mind& mind, Goal& goal);
    /// Sets out for the place that has been chosen.
    void begin(Mind& mind, Goal& goal);
    Result advance(Mind& mind, Goal& goal);
    /// Gives up all that it has claimed, and gets up from a seat. The goal can be planned anew, for the time that is
    /// left.
    void suspend(Mind& mind, Goal& goal);
    /// Puts a goal whose place has been chosen over the present one.
    void interrupt(Mind& mind, const Goal& goal);

    /// Whether a counter is open that they could get to, however long its queue.
    bool sellsTickets(const Mind& mind);
    Activity activityOf(const Mind& mind, const Goal& goal) const;
    PlaceId placeOf(const Goal& goal) const;
    /// Whether they could be drawn into something else.
    bool isAtLeisure(const Mind& mind) const;

private:
    // errand_places.cpp
    bool isOpen(const Venue& venue) const;
    bool isWet(const Place& place) const { return water_.at(place.point).depth > kWetFeet; }
    bool canReach(const Mind& mind, const Place& place) const;
    float waitAt(const Mind& mind, const Goal& goal, std::int32_t index);
    bool chooseVenue(Mind& mind, Goal& goal);
    void claimSpot(Mind& mind, Goal& goal, Venue& venue);
    std::optional<Place> standingRoomNear(Mind& mind, const Place& middle, float radius) const;
    bool chooseRegion(Mind& mind, Goal& goal);
    bool chooseFriend(Mind& mind, Goal& goal);
    bool chooseExit(Mind& mind, Goal& goal);
    bool choosePlatformSpot(Mind& mind, Goal& goal);
    double secondsFor(Mind& mind, const Goal& goal) const;

    // errands.cpp
    Venue& venueOf(const Goal& goal) { return venues_.of(goal.errand)[goal.place]; }
    void keepTo(Mind& mind, const Place& place, float facing);
    Result stay(Mind& mind, Goal& goal);
    Result buy(Mind& mind, Goal& goal);
    void queue(Mind& mind, Goal& goal, Venue& venue);
    Result chat(Mind& mind, Goal& goal);
    Result board(Mind& mind, Goal& goal);

    const Scenario& scenario_;
    const Atlas& atlas_;
    const Places& places_;
    std::span<const Gate> gates_;
    const WaterMap& water_;
    Venues& venues_;
    Folk& folk_;
    Travel& travel_;
    std::unordered_map<std::int32_t, PersonId> lonely_;  ///< By region: the last who looked for company there.
};

/// How near to a seat, a window or a place in a queue people come, m.
constexpr float kPrecisely = 0.08f;
/// And to a place that is only somewhere to stand.
constexpr float kLoosely = 0.5f;

}  // namespace throng::life
