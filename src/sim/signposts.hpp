#pragma once

#include <optional>
#include <span>
#include <vector>

#include "gate.hpp"
#include "site.hpp"
#include "throng/nav/guide.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// Leads those who follow a route plan. Without one it leads nobody.
class Signposts {
public:
    Signposts(const Scenario& scenario, const Site& site, std::span<const Gate> gates, std::size_t everybody);

    void post(Guide guide);
    /// Gives an itinerary and its exit to those of these who are leaving and will follow the plan.
    void direct(double time, People& people, std::vector<Slot> slots);
    /// Call at every decision, before exits are chosen. Those whose exit has shut for good are left to choose, and
    /// those who are held up off their way read the signs where they are.
    void review(std::int64_t decision, People& people);

    bool leads(PersonId id) const { return !leads_.empty() && leads_[id] != Lead::None; }
    /// Empty for someone who was never led.
    std::span<const NodeId> itineraryOf(PersonId id) const;
    /// None for those who may take the shortest way to their exit. Safe from any thread, for different people.
    std::optional<Waypoint> waypointOf(PersonId id, const Place& here);

private:
    enum class Lead : std::uint8_t { None, ByStops, StraightToExit };

    struct Follower {
        Itinerary itinerary;
        std::uint32_t passed = 0;        ///< The nodes of the itinerary that lie behind.
        const Field* way = nullptr;      ///< To the next stop; null until that is chosen, and when it is the exit.
        float beyond = 0;                ///< From that stop to the exit, m.
        float distanceThen = kInfinity;  ///< What was left at their last review.
    };

    void lead(double time, People& people, std::span<const Slot> slots);
    void releaseFromShutExits(double time);
    bool isStranded(const People& people, Slot slot);
    std::int32_t exitOf(const Follower& follower) const;
    void chooseStop(Follower& follower, const Place& here) const;

    const Site& site_;
    std::span<const Gate> gates_;
    std::uint64_t seed_;
    float share_;
    std::size_t everybody_;
    std::optional<Guide> guide_;
    std::vector<Follower> followers_;  ///< By id.
    std::vector<Lead> leads_;          ///< By id. Every decision reads it, so it is kept small enough for the cache.
    std::size_t shut_ = 0;
};

}  // namespace throng
