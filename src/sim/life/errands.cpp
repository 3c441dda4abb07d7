// How each errand is done, once errand_places.cpp has found a place for it.
#include "errands.hpp"

namespace throng::life {
namespace {

using Phase = Goal::Phase;

constexpr float kSittingSpeed = 0.6f;  // m/s
constexpr double kSecondsToGetUp = 3;

bool isPurchase(Errand errand) {
    return errand == Errand::BuyTicket || errand == Errand::BuyDrink;
}

bool hasSpot(Errand errand) {
    return errand == Errand::Sit || errand == Errand::Watch || errand == Errand::Perform;
}

bool hasArrived(const Mind& mind) {
    return mind.trip.state == Trip::State::Arrived;
}

}  // namespace

Errands::Errands(const Scenario& scenario, const Atlas& atlas, const Places& places, std::span<const Gate> gates,
                 const WaterMap& water, Venues& venues, Folk& folk, Travel& travel)
    : scenario_(scenario),
      atlas_(atlas),
      places_(places),
      gates_(gates),
      water_(water),
      venues_(venues),
      folk_(folk),
      travel_(travel) {}

void Errands::begin(Mind& mind, Goal& goal) {
    goal.phase = Phase::Going;
    if (goal.errand == Errand::Leave) {
        folk_.people.traits[mind.slot].assignedExit = static_cast<std::int16_t>(goal.place);
        mind.leavesBy = goal.place;
    }
    const bool precise = hasSpot(goal.errand) || isPurchase(goal.errand) || goal.errand == Errand::Chat;
    // From a seat, the trip begins on the floor before it, which is where their polygon still is.
    travel_.setOut(mind, goal.at, goal.errand == Errand::Leave ? 0 : precise ? kPrecisely : kLoosely);
}

void Errands::interrupt(Mind& mind, const Goal& goal) {
    if (!mind.goals.empty()) suspend(mind, mind.goals.back());
    begin(mind, mind.goals.emplace_back(goal));
}

void Errands::suspend(Mind& mind, Goal& goal) {
    if (goal.phase == Phase::Unplanned) return;
    if (goal.phase == Phase::Doing && goal.until != kNever) goal.seconds = std::max(goal.until - folk_.time, 0.0);
    if (isPurchase(goal.errand)) {
        Venue& venue = venueOf(goal);
        if (goal.phase == Phase::Going) --venue.coming;
        if (goal.phase == Phase::Queueing) std::erase(venue.queue, mind.id);
        if (goal.phase >= Phase::SteppingUp) venue.spots[goal.spot].owner = kNobody;
        if (!venue.queue.empty()) folk_.minds[venue.queue.front()].thinksAt = 0;
    } else if (hasSpot(goal.errand)) {
        Spot& spot = venueOf(goal).spots[goal.spot];
        spot.owner = kNobody;
        if (goal.phase == Phase::Doing && goal.errand == Errand::Perform) --venueOf(goal).performing;
        if (goal.phase == Phase::Doing && goal.errand == Errand::Sit) {
            spot.freeFrom = folk_.time + kSecondsToGetUp;
            folk_.carry(mind, {{spot.place.point, kSittingSpeed}}, spot.place);
        }
    }
    folk_.people.traits[mind.slot].assignedExit = kNoExit;
    travel_.stop(mind, folk_.people.facing[mind.slot]);
    goal = {.errand = goal.errand, .task = goal.task, .seconds = goal.seconds, .killsTime = goal.killsTime};
}

/// Whoever has been jostled off their place steps back.
void Errands::keepTo(Mind& mind, const Place& place, float facing) {
    const float slack = folk_.people.traits[mind.slot].lag > 0 ? 0.5f : 0.35f;  // m
    const bool moved = mind.trip.target.point != place.point;
    if (moved || (mind.trip.state != Trip::State::Walking && folk_.distance(mind, place) > slack))
        travel_.setOut(mind, place, kPrecisely);
    mind.trip.facing = facing;
}

/// Sitting, watching, performing, visiting and guarding: going to one place, and spending some time there.
Errands::Result Errands::stay(Mind& mind, Goal& goal) {
    if (hasSpot(goal.errand) && !isOpen(venueOf(goal))) return Result::Failed;
    if (goal.errand == Errand::Watch && venues_.of(Errand::Perform)[goal.place].performing == 0)
        return goal.phase == Phase::Doing ? Result::Done : Result::Failed;
    if (goal.phase == Phase::Going) {
        if (isWet(goal.at)) return Result::Failed;
        if (!hasArrived(mind)) return Result::Going;
        goal.phase = Phase::Doing;
        goal.until = folk_.time + goal.seconds;
        mind.trip.facing = goal.facing;
        if (goal.errand == Errand::Perform) ++venueOf(goal).performing;
        if (goal.errand == Errand::Sit) {
            const Vec3 seat = venueOf(goal).spots[goal.spot].seat;
            folk_.carry(mind, {{goal.at.point, kSittingSpeed}, {seat, kSittingSpeed}});
            folk_.people.polygon[mind.slot] = goal.at.polygon;
        }
    }
    if (goal.errand == Errand::Watch || goal.errand == Errand::Perform) keepTo(mind, goal.at, goal.facing);
    return folk_.time >= goal.until ? Result::Done : Result::Going;
}

/// Whoever is first goes to the first window that comes free.
void Errands::queue(Mind& mind, Goal& goal, Venue& venue) {
    const auto position = std::ranges::find(venue.queue, mind.id) - venue.queue.begin();
    const auto window = std::ranges::find(venue.spots, kNobody, &Spot::owner);
    if (position > 0 || window == venue.spots.end())
        return keepTo(mind, venue.line[position].place, venue.line[position].facing);
    venue.queue.pop_front();
    if (!venue.queue.empty()) folk_.minds[venue.queue.front()].thinksAt = 0;
    window->owner = mind.id;
    goal.phase = Phase::SteppingUp;
    goal.spot = static_cast<std::int32_t>(window - venue.spots.begin());
    travel_.setOut(mind, window->place, kPrecisely);
}

Errands::Result Errands::buy(Mind& mind, Goal& goal) {
    constexpr float kAtTail = 1.5f;  // m
    constexpr float kSeesTail = 15;
    Venue& venue = venueOf(goal);
    if (goal.phase < Phase::Doing && !isOpen(venue)) return Result::Failed;
    if (goal.phase == Phase::Going) {
        const Place& tail = venue.line[std::min(venue.queue.size(), venue.line.size() - 1)].place;
        const float distance = folk_.distance(mind, tail);
        if (distance > kAtTail || !atlas_.paths().sees(folk_.placeOf(mind), tail.point)) {
            const bool looks =
                hasArrived(mind) || distance < kSeesTail || folk_.distance(mind, mind.trip.target) < kSeesTail;
            if (looks && (hasArrived(mind) || tail.point != mind.trip.target.point))
                travel_.setOut(mind, tail, kPrecisely);
            return Result::Going;
        }
        if (venue.queue.size() == venue.line.size()) return Result::Failed;
        --venue.coming;
        venue.queue.push_back(mind.id);
        goal.phase = Phase::Queueing;
        folk_.show(mind, Activity::Queue, placeOf(goal));
    }
    if (goal.phase == Phase::Queueing) queue(mind, goal, venue);
    if (goal.phase == Phase::SteppingUp && hasArrived(mind)) {
        goal.phase = Phase::Doing;
        goal.until = folk_.time + draw(*venue.service, mind.random);
        mind.trip.facing = venue.spots[goal.spot].facing;
    }
    mind.thinksAt = std::min(mind.thinksAt, goal.until);
    return folk_.time >= goal.until ? Result::Done : Result::Going;
}

Errands::Result Errands::chat(Mind& mind, Goal& goal) {
    Mind& other = folk_.minds[goal.partner];
    const bool together = other.onErrands && !other.goals.empty() && other.goals.back().errand == Errand::Chat &&
                          other.goals.back().partner == mind.id;
    if (!together) return goal.phase == Phase::Doing ? Result::Done : Result::Failed;
    if (goal.phase == Phase::Going && hasArrived(mind) && hasArrived(other)) {
        for (Goal* each : {&goal, &other.goals.back()}) {
            each->phase = Phase::Doing;
            each->until = folk_.time + goal.seconds;
        }
    }
    mind.trip.facing = angleOf(folk_.placeOf(other).point - folk_.placeOf(mind).point);
    return folk_.time >= goal.until ? Result::Done : Result::Going;
}

/// The ledger takes them off once they are in the exit that they are assigned.
Errands::Result Errands::board(Mind& mind, Goal& goal) {
    const Train& train = scenario_.life.trains[goal.place];
    const std::int32_t exit = train.exit.value_or(0);
    const bool stands = folk_.time >= train.arrives && folk_.time < train.departs && !folk_.alarm;
    folk_.people.traits[mind.slot].assignedExit = stands ? static_cast<std::int16_t>(exit) : kNoExit;
    if (stands) mind.thinksAt = std::min(mind.thinksAt, train.departs - 1e-6);
    if (stands && goal.phase == Phase::Going) {
        goal.phase = Phase::SteppingUp;
        travel_.setOut(mind, venues_.doorsOf(exit)[goal.spot], 0);
    } else if (!stands && goal.phase == Phase::SteppingUp) {
        begin(mind, goal);
    }
    mind.trip.facing = goal.facing;
    return Result::Going;
}

Errands::Result Errands::advance(Mind& mind, Goal& goal) {
    if (mind.trip.state == Trip::State::Failed && goal.phase != Phase::Queueing) return Result::Failed;
    switch (goal.errand) {
        case Errand::BuyTicket:
        case Errand::BuyDrink:
            return buy(mind, goal);
        case Errand::Chat:
            return chat(mind, goal);
        case Errand::Board:
            return board(mind, goal);
        case Errand::Leave:
            return gates_[goal.place].isShutForGood(folk_.time) ? Result::Failed : Result::Going;
        default:
            return stay(mind, goal);
    }
}

Activity Errands::activityOf(const Mind& mind, const Goal& goal) const {
    static constexpr std::array kDoing = {Activity::BuyTicket, Activity::BuyDrink, Activity::Sit,   Activity::Chat,
                                          Activity::Watch,     Activity::Stand,    Activity::Guard, Activity::Perform};
    if (goal.phase == Phase::Doing) return kDoing.at(static_cast<std::size_t>(goal.errand));
    if (goal.phase == Phase::Queueing) return Activity::Queue;
    if (goal.phase == Phase::SteppingUp && isPurchase(goal.errand)) return Activity::StepUp;
    return mind.trip.isUnderWay() ? Activity::Walk : Activity::Stand;
}

PlaceId Errands::placeOf(const Goal& goal) const {
    return goal.errand == Errand::Chat ? places_.ofRegion(goal.place) : places_.of(goal.errand, goal.place);
}

}  // namespace throng::life
