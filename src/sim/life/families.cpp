// The figures here are assumptions.
#include "families.hpp"

namespace throng::life {

void Families::wait(Mind& head) {
    constexpr float kTooFar = 4.5f;  // m
    constexpr float kCaughtUp = 2.5f;
    constexpr float kClearOfPassage = 3;
    constexpr double kLongestWait = 30;  // s; then they go on for as long.
    Trip& trip = head.trip;
    float farthest = 0;
    for (PersonId id = head.id + 1; id < head.id + head.familySize; ++id) {
        const Mind& member = folk_.minds[id];
        if (member.onErrands) farthest = std::max(farthest, folk_.distance(member, folk_.placeOf(head)));
    }
    const auto blocks = [&](std::int32_t passage, Place Passage::*end) {
        return passage != kNoPassage && folk_.distance(head, atlas_.passages()[passage].*end) < kClearOfPassage;
    };
    const bool lag = farthest > (trip.paused ? kCaughtUp : kTooFar);
    if (!lag || folk_.time > head.waitedSince + 2 * kLongestWait) head.waitedSince = kNever;
    const bool mayStop = trip.state == Trip::State::Walking && !blocks(trip.lastPassage, &Passage::landing) &&
                         !blocks(trip.passage, &Passage::entry) && head.activity != Activity::Queue &&
                         head.activity != Activity::StepUp;
    if (lag && mayStop) head.waitedSince = std::min(head.waitedSince, folk_.time);
    trip.paused = lag && mayStop && folk_.time < head.waitedSince + kLongestWait;
    if (trip.paused) trip.facing = folk_.people.facing[head.slot];
}

/// Three abreast, in rows.
void Families::walkWith(Mind& mind, const Mind& head) {
    constexpr float kApart = 0.75f;  // m
    constexpr float kNear = 1.7f;
    constexpr float kLead = 1;  // s
    const Trip& lead = head.trip;
    if (lead.state == Trip::State::OnStairs || lead.state == Trip::State::Riding ||
        lead.state == Trip::State::AwaitingLift) {
        const Passage& passage = atlas_.passages()[lead.passage];
        if (mind.trip.passage != lead.passage) travel_.setOut(mind, passage.landing, kLoosely, lead.passage);
        return;
    }
    const Place there = folk_.placeOf(head);
    if (atlas_.paths().partOf(there) == FloorPaths::kNoPart) return;
    const bool walks = lead.state == Trip::State::Walking && !lead.paused && head.activity != Activity::Queue;
    if (!walks && folk_.distance(mind, there) < kNear) {
        if (mind.trip.state != Trip::State::Walking || folk_.distance(mind, there) < 1) travel_.stop(mind, lead.facing);
        return;
    }
    // Whoever is about to take a passage keeps to it.
    if (mind.trip.passage != kNoPassage && mind.trip.passage == lead.lastPassage) {
        if (mind.trip.targetZone == atlas_.zoneOf(there)) mind.trip.target = there;
        return;
    }
    const std::uint32_t rank = mind.id - head.id;
    const std::uint32_t row = rank / 3;
    const Vec2 formation(-kApart * static_cast<float>(row),
                         kApart * (rank % 3 == 2 ? -1 : static_cast<float>(rank % 3)));
    const Vec2 ahead = walks ? Vec2(folk_.people.velocity[head.slot]) * kLead : Vec2(0);
    const Place beside = atlas_.beside(there, ahead + fromAxes(formation, directionOf(folk_.people.facing[head.slot])));
    travel_.setOut(mind, beside, walks ? kPrecisely : kLoosely, lead.lastPassage);
}

/// By the same exit or the same train.
void Families::goOnAlone(Mind& mind, const Mind& head) {
    minds_.dropGoals(mind);
    travel_.stop(mind, mind.trip.facing);
    mind.needs.fill(0);
    mind.growth.fill(0);
    mind.train = head.train;
    mind.hurries = true;
    const std::vector<Task>& plan = mind.character->plan;
    const auto last = std::ranges::find(plan, head.train >= 0 ? Errand::Board : Errand::Leave, &Task::errand);
    mind.nextTask = last - plan.begin() + 1;
    mind.goals.push_back({head.train >= 0 ? Errand::Board : Errand::Leave, last == plan.end() ? nullptr : &*last});
    if (head.train < 0) mind.goals.back().place = head.leavesBy;
    mind.follows = false;
}

bool Families::follow(Mind& mind) {
    constexpr float kAlmostOut = 4;  // m
    const Mind& head = folk_.minds[mind.head];
    mind.needs = head.needs;
    const bool leaves = head.onErrands && folk_.people.traits[head.slot].assignedExit != kNoExit &&
                        folk_.distance(head, head.trip.target) < kAlmostOut;
    if (!head.onErrands && head.activity == Activity::None) return true;  // The head has yet to appear.
    if (!head.onErrands || leaves) {
        goOnAlone(mind, head);
        return false;
    }
    if (mind.goals.empty()) mind.goals.push_back({Errand::Follow});
    const bool sits = head.activity == Activity::Sit && !head.goals.empty() && head.goals.back().errand == Errand::Sit;
    if (mind.goals.size() > 1) {
        if (!sits || errands_.advance(mind, mind.goals.back()) != Errands::Result::Going) minds_.dropGoals(mind, 1);
        return true;
    }
    if (sits) {
        Goal seat{.errand = Errand::Sit, .place = head.goals.back().place, .partner = head.id, .seconds = 1e9};
        if (errands_.choosePlace(mind, seat)) {
            errands_.interrupt(mind, seat);
            return true;
        }
    }
    walkWith(mind, head);
    return true;
}

void Families::flee(const Mind& mind) {
    constexpr float kAhead = 2.5f;  // m
    constexpr float kLostTouch = 25;
    constexpr float kDawdling = 0.5f;
    People& people = folk_.people;
    const auto isFleeing = [&](const Mind& other) {
        return other.inside && !other.onErrands && people.exit[other.slot] >= 0;
    };
    if (!isFleeing(mind)) return;
    Traits& traits = people.traits[mind.slot];
    const Mind& head = folk_.minds[mind.head];
    if (mind.id != head.id) {
        const bool led = isFleeing(head) && site_.fields[people.exit[head.slot]].at(folk_.placeOf(mind));
        traits.assignedExit = led ? static_cast<std::int16_t>(people.exit[head.slot]) : mind.inFlight.assignedExit;
        if (led) people.exit[mind.slot] = traits.assignedExit;
    }
    bool ahead = false;
    for (PersonId id = head.id; id < head.id + head.familySize; ++id) {
        const Mind& other = folk_.minds[id];
        if (!isFleeing(other) || people.exit[other.slot] != people.exit[mind.slot]) continue;
        const float lead = people.course[other.slot].distanceLeft - people.course[mind.slot].distanceLeft;
        ahead = ahead || (lead > kAhead && lead < kLostTouch);
    }
    traits.speed = mind.inFlight.speed * (ahead ? kDawdling : 1);
}

}  // namespace throng::life
