#include "signposts.hpp"

#include <utility>

#include "streams.hpp"
#include "throng/state/clock.hpp"

namespace throng {

Signposts::Signposts(const Scenario& scenario, const Site& site, std::span<const Gate> gates, std::size_t everybody)
    : site_(site),
      gates_(gates.first(scenario.exits.size())),
      seed_(scenario.simulation.seed),
      share_(scenario.routes.followers),
      everybody_(everybody) {}

void Signposts::post(Guide guide) {
    guide_.emplace(std::move(guide));
    followers_.assign(everybody_, {});
    leads_.assign(everybody_, Lead::None);
}

std::int32_t Signposts::exitOf(const Follower& follower) const {
    return guide_ && !follower.itinerary.empty() ? guide_->map().graph().nodes[follower.itinerary.back()].exit
                                                 : kNoExit;
}

void Signposts::direct(double time, People& people, std::vector<Slot> slots) {
    if (!guide_) return;
    std::erase_if(slots, [&](Slot slot) {
        return people.exit[slot] == kOnErrands || people.traits[slot].assignedExit != kNoExit ||
               !streamFor(Purpose::Following, seed_, 0, people.id[slot]).chance(share_);
    });
    lead(time, people, slots);
}

void Signposts::lead(double time, People& people, std::span<const Slot> slots) {
    if (!guide_ || slots.empty()) return;
    std::vector<Place> places;
    for (const Slot slot : slots) places.push_back({people.position[slot], people.polygon[slot]});
    std::vector<Itinerary> itineraries = guide_->assign(places);
    for (std::size_t index = 0; index < slots.size(); ++index) {
        Follower follower{std::move(itineraries[index])};
        const std::int32_t exit = exitOf(follower);
        // A plan made for discs may lead through a gap that is too narrow for a ragdoll.
        if (exit == kNoExit || gates_[exit].isShutForGood(time) || !site_.fields[exit].at(places[index])) continue;
        people.exit[slots[index]] = exit;
        people.course[slots[index]].holds = false;
        followers_[people.id[slots[index]]] = std::move(follower);
        leads_[people.id[slots[index]]] = Lead::ByStops;
    }
}

/// One person cannot get through a dense stream that goes another way.
bool Signposts::isStranded(const People& people, Slot slot) {
    constexpr float kLeastProgress = 1;  // m
    Follower& follower = followers_[people.id[slot]];
    if (!guide_ || !leads(people.id[slot]) || people.status[slot] != Status::Walking ||
        people.traits[slot].assignedExit != kNoExit)
        return false;
    const float left = people.course[slot].distanceLeft;
    if (std::exchange(follower.distanceThen, left) - left > kLeastProgress) return false;
    return !guide_->agrees({people.position[slot], people.polygon[slot]}, follower.itinerary);
}

void Signposts::review(std::int64_t decision, People& people) {
    constexpr std::int64_t kDecisionsPerReview = 50;
    if (!guide_) return;
    const double time = static_cast<double>(decision * kStepsPerDecision) / kStepsPerSecond;
    releaseFromShutExits(time);
    if (decision % kDecisionsPerReview != 0) return;
    std::vector<Slot> stranded;
    for (Slot slot = 0; slot < people.size(); ++slot) {
        if (isStranded(people, slot)) stranded.push_back(slot);
    }
    lead(time, people, stranded);
}

void Signposts::releaseFromShutExits(double time) {
    const std::size_t shut = std::ranges::count_if(gates_, [&](const Gate& gate) { return gate.isShutForGood(time); });
    if (shut == shut_) return;
    shut_ = shut;
    for (PersonId id = 0; id < leads_.size(); ++id) {
        if (leads(id) && gates_[exitOf(followers_[id])].isShutForGood(time)) leads_[id] = Lead::None;
    }
}

std::span<const NodeId> Signposts::itineraryOf(PersonId id) const {
    return followers_.empty() ? std::span<const NodeId>() : followers_[id].itinerary;
}

void Signposts::chooseStop(Follower& follower, const Place& here) const {
    if (!guide_) return;
    const std::size_t goal = guide_->nextGoal(here, follower.itinerary, follower.passed);
    const NodeId node = follower.itinerary[goal];
    follower.passed = goal + 1;
    follower.way = follower.passed < follower.itinerary.size() ? guide_->map().fieldTo(node) : nullptr;
    follower.beyond = site_.fields[exitOf(follower)].at(guide_->map().placeOf(node)).value_or(Waypoint{}).distanceLeft;
}

std::optional<Waypoint> Signposts::waypointOf(PersonId id, const Place& here) {
    constexpr float kAtStop = 0.3f;  // m
    if (leads_.empty() || leads_[id] != Lead::ByStops) return {};
    Follower& follower = followers_[id];
    while (follower.way != nullptr || follower.passed < follower.itinerary.size()) {
        std::optional<Waypoint> waypoint = follower.way != nullptr ? follower.way->at(here) : std::nullopt;
        if (waypoint && waypoint->distanceLeft > kAtStop) {
            waypoint->distanceLeft += follower.beyond;
            return waypoint;
        }
        chooseStop(follower, here);
    }
    leads_[id] = Lead::StraightToExit;
    return {};
}

}  // namespace throng
