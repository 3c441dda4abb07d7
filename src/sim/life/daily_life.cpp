#include "daily_life.hpp"

#include "props.hpp"
#include "streams.hpp"

namespace throng {
namespace {

using life::Mind;
using life::Trip;

constexpr double kSecondsPerThought = 0.5;
/// Whoever stands in deeper water waits for no alarm, m.
constexpr float kAlarmingDepth = 0.1f;
/// Of the slowest member's, so that the others can catch up with the head.
constexpr float kFamilyPace = 0.9f;

life::Character characterOf(const Crowd& crowd, const Scenario& scenario) {
    life::Character character{findType(crowd.habits.type, scenario.life)};
    if (character.type == nullptr) return character;
    for (const PlanStep& step : character.type->plan) {
        life::Task& task = character.plan.emplace_back(life::Task{step.errand, {}, step.time});
        const std::vector<std::string_view> names = placesFor(step.errand, scenario);
        for (std::int32_t index = 0; !step.places.empty() && index < std::ssize(names); ++index) {
            if (std::ranges::find(step.places, names[index]) != step.places.end()) task.places.push_back(index);
        }
    }
    if (!character.type->repeat) character.plan.push_back({Errand::Leave});
    return character;
}

}  // namespace

bool DailyLife::isNeeded(const Scenario& scenario) {
    const LifeSettings& all = scenario.life;
    return hasErrands(scenario) || scenario.alarm.time ||
           all.regions.size() + all.benches.size() + all.counters.size() + all.machines.size() + all.stages.size() +
                   all.escalators.size() + all.lifts.size() + all.trains.size() >
               0;
}

DailyLife::DailyLife(const Scenario& scenario, const Site& site, const FloorPaths& paths, const Roster& roster,
                     std::span<const Gate> gates, const WaterMap& water, People& people)
    : scenario_(scenario),
      site_(site),
      roster_(roster),
      water_(water),
      places_(scenario),
      atlas_(scenario, site, paths),
      venues_(scenario, site, atlas_, roster),
      folk_{people, std::vector<Mind>(roster.members.size())},
      travel_(site, atlas_, folk_, scenario.navigation.keep),
      rides_(scenario, atlas_, places_, folk_, travel_),
      errands_(scenario, atlas_, places_, gates, water, venues_, folk_, travel_),
      minds_(scenario, atlas_, venues_, errands_, folk_),
      families_(site, atlas_, folk_, travel_, errands_, minds_),
      alarmAt_(scenario.alarm.time.value_or(life::kNever)) {
    for (const Crowd& crowd : scenario.crowds) characters_.push_back(characterOf(crowd, scenario));
    cast(roster);
}

void DailyLife::cast(const Roster& roster) {
    for (std::size_t crowd = 0; crowd < characters_.size(); ++crowd) {
        const PersonId first = roster.crowdStarts[crowd];
        const PersonId end = roster.crowdStarts[crowd + 1];
        const auto size = static_cast<PersonId>(scenario_.crowds[crowd].habits.family);
        for (PersonId id = first; id < end; ++id) {
            Mind& mind = folk_.minds[id];
            mind.id = id;
            mind.head = id - (id - first) % size;
            mind.familySize = std::min(size, end - mind.head);
            mind.delay = roster.members[mind.head].delay;
            if (characters_[crowd].type == nullptr) continue;
            mind.character = &characters_[crowd];
            mind.follows = mind.head != id;
            mind.random = streamFor(Purpose::Mind, scenario_.simulation.seed, crowd, id - first);
            const bool takesLift = mind.random.chance(static_cast<float>(mind.character->type->takesLift));
            mind.stepFree = mind.follows ? folk_.minds[mind.head].stepFree : takesLift && !scenario_.life.lifts.empty();
        }
    }
}

StageLife DailyLife::stage() {
    StageLife stage{places_.names(), {}, life::propsOf(scenario_, site_, venues_)};
    for (const Crowd& crowd : scenario_.crowds) stage.types.push_back(crowd.habits.type);
    return stage;
}

void DailyLife::enter(double time, Slot slot) {
    People& people = folk_.people;
    Mind& mind = folk_.minds[people.id[slot]];
    Traits& traits = people.traits[slot];
    folk_.time = time;
    mind.slot = slot;
    mind.inside = true;
    if (mind.startTime) return;  // Back from a refuge.
    if (mind.character == nullptr) {
        if (scenario_.alarm.time)
            traits.startTime = std::max(traits.startTime, static_cast<float>(alarmAt_) + mind.delay);
        mind.startTime = traits.startTime;
        return;
    }
    mind.inFlight = traits;
    traits.speed = std::min(roster_.members[mind.id].calmSpeed, traits.speed);
    for (PersonId id = mind.head; id < mind.head + mind.familySize; ++id) {
        const Member& member = roster_.members[id];
        mind.inFlight.speed = std::min(mind.inFlight.speed, member.traits.speed);
        mind.inFlight.speedUp = traits.speedUp = std::min(traits.speedUp, member.traits.speedUp);
        mind.inFlight.speedDown = traits.speedDown = std::min(traits.speedDown, member.traits.speedDown);
        if (mind.id == mind.head && mind.familySize > 1)
            traits.speed = std::min(traits.speed, kFamilyPace * member.calmSpeed);
    }
    traits.urgency = 0;
    traits.startTime = static_cast<float>(time);
    traits.assignedExit = kNoExit;
    people.exit[slot] = kOnErrands;
    mind.onErrands = true;
    mind.region = atlas_.regions().at(people.position[slot]);
    mind.trip.facing = mind.random.uniform(-kPi, kPi);
    mind.thinksAt = time + kSecondsPerThought * mind.random.uniform();
    folk_.note(mind, Activity::Enter, places_.ofRegion(mind.region));
    minds_.wake(mind);
}

void DailyLife::forget(Slot slot) {
    Mind& mind = folk_.minds[folk_.people.id[slot]];
    mind.slot = slot;
    if (mind.onErrands) {
        minds_.dropGoals(mind);
        travel_.stop(mind, 0);
    }
    mind.inside = mind.onErrands = false;
}

void DailyLife::raiseAlarm() {
    folk_.alarm = folk_.time;
    rides_.stopEscalators(site_);
    for (Slot slot = 0; slot < folk_.people.size(); ++slot) {
        Mind& mind = folk_.minds[folk_.people.id[slot]];
        mind.trip.costToBeat = kInfinity;
        mind.thinksAt = 0;
        mind.stepFree = false;  // The lifts take nobody more.
        Traits& traits = folk_.people.traits[slot];
        if (mind.character == nullptr && scenario_.alarm.time) {
            traits.startTime = std::min(traits.startTime, static_cast<float>(folk_.time) + mind.delay);
            mind.startTime = traits.startTime;
        }
        if (mind.onErrands && mind.train >= 0) traits.assignedExit = kNoExit;
    }
}

bool DailyLife::mustLeave(const Mind& mind) const {
    if (folk_.alarm && folk_.time >= *folk_.alarm + mind.delay - 1e-6) return true;
    if (mind.follows && folk_.minds[mind.head].startTime) return true;
    const bool seated = mind.activity == Activity::Sit && !mind.goals.empty();
    const float depth = seated ? water_.at(mind.goals.back().at.point).depth : folk_.people.water[mind.slot].depth;
    return depth > kAlarmingDepth || folk_.people.afloat[mind.slot] != 0;
}

/// Someone who is seated gets up first.
void DailyLife::dismiss(Mind& mind) {
    minds_.dropGoals(mind);
    travel_.stop(mind, mind.trip.facing);
    if (!mind.startTime) mind.startTime = folk_.time;
    folk_.show(mind, Activity::Evacuate, places_.ofRegion(mind.region));
    if (folk_.isHeld(mind)) return;
    Traits& traits = folk_.people.traits[mind.slot];
    mind.inFlight.radius = traits.radius;
    mind.inFlight.lag = traits.lag;
    mind.inFlight.startTime = 0;
    traits = mind.inFlight;
    mind.onErrands = false;
    dismissed_.push_back(mind.slot);
}

void DailyLife::showActivity(Mind& mind) {
    const Trip& trip = mind.trip;
    if (trip.state == Trip::State::AwaitingLift || (trip.queues && trip.state == Trip::State::Walking)) {
        const std::int32_t device = atlas_.passages()[trip.passage].device;
        return folk_.show(mind, Activity::Queue, trip.queues ? places_.ofEscalator(device) : places_.ofLift(device));
    }
    if (trip.state == Trip::State::Riding) return;
    if (mind.goals.empty()) return folk_.show(mind, Activity::Stand, places_.ofRegion(mind.region));
    const life::Goal& goal = mind.goals.back();
    const Activity activity = errands_.activityOf(mind, goal);
    if (activity == Activity::Stand)
        return folk_.show(mind, activity, mind.activity == activity ? mind.place : places_.ofRegion(mind.region));
    const Mind& head = folk_.minds[mind.head];
    const bool led = goal.errand == Errand::Follow && !head.goals.empty();
    folk_.show(mind, activity, errands_.placeOf(led ? head.goals.back() : goal));
}

void DailyLife::think(Mind& mind) {
    mind.thinksAt = folk_.time + kSecondsPerThought - 1e-6;
    if (!mind.onErrands) {
        if (mind.familySize > 1) families_.flee(mind);
        if (mind.familySize == 1) mind.thinksAt = life::kNever;
        return;
    }
    if (folk_.alarm) mind.thinksAt = std::min(mind.thinksAt, *folk_.alarm + mind.delay - 1e-6);
    const bool down = folk_.people.down[mind.slot] != 0;
    minds_.feel(mind);
    if (!down) travel_.review(mind);
    if (!down) rides_.attend(mind);
    if (mind.trip.state == Trip::State::Riding && folk_.isHeld(mind)) return;
    if (!folk_.isHeld(mind)) mind.region = atlas_.regions().at(folk_.people.position[mind.slot]);
    if (mind.startTime || mustLeave(mind)) return dismiss(mind);
    if (down) {
        mind.trip.lastMoved = folk_.time;
        return;
    }
    // A stair is no place for second thoughts.
    if (mind.trip.state != Trip::State::OnStairs) {
        const bool follows = mind.follows && families_.follow(mind);
        if (!follows && !minds_.think(mind)) return dismiss(mind);
    } else if (mind.train >= 0) {
        folk_.people.traits[mind.slot].assignedExit = kNoExit;
    }
    if (mind.familySize > 1 && mind.head == mind.id) families_.wait(mind);
    showActivity(mind);
}

std::span<const Slot> DailyLife::think(double time) {
    const People& people = folk_.people;
    folk_.time = time;
    dismissed_.clear();
    for (Slot slot = 0; slot < people.size(); ++slot) folk_.minds[people.id[slot]].slot = slot;
    if (!folk_.alarm && time >= alarmAt_ - 1e-6) raiseAlarm();
    for (Slot slot = 0; slot < people.size(); ++slot) {
        Mind& mind = folk_.minds[people.id[slot]];
        folk_.prefetch(slot);
        if (time >= mind.thinksAt) think(mind);
    }
    rides_.run();
    return dismissed_;
}

void DailyLife::setCourse(Slot slot) {
    People& people = folk_.people;
    folk_.prefetch(slot);
    travel_.setCourse(folk_.minds[people.id[slot]]);
    if (people.down[slot] == 0) people.status[slot] = people.course[slot].speed > 0 ? Status::Walking : Status::Waiting;
}

void DailyLife::capture(Frame& frame) const {
    frame.alarm = folk_.alarm;
    frame.minds.clear();
    for (PersonFrame& person : frame.people) {
        const Mind& mind = folk_.minds[person.id];
        if (mind.character == nullptr) continue;
        person.activity = mind.activity;
        MindFrame& shown = frame.minds.emplace_back(MindFrame{
            person.id, static_cast<std::uint32_t>(mind.character - characters_.data()), places_.ofRegion(mind.region)});
        for (std::size_t need = 0; need < kNeedCount; ++need)
            shown.needs[need] = static_cast<std::uint8_t>(100 * mind.needs[need]);
        for (const life::Goal& goal : mind.goals) {
            shown.goals.at(shown.goalCount++) = {goal.errand, goal.errand == Errand::Board
                                                                  ? places_.of(Errand::Board, mind.train)
                                                                  : errands_.placeOf(goal)};
        }
    }
}

void DailyLife::report(Outcome& outcome) const {
    outcome.alarm = folk_.alarm;
    for (const Mind& mind : folk_.minds) {
        if (mind.startTime) outcome.people[mind.id].startTime = *mind.startTime;
    }
    if (!hasErrands(scenario_)) {
        if (!scenario_.life.escalators.empty() || !scenario_.life.lifts.empty())
            outcome.warnings.emplace_back(
                "no crowd has a type, so the escalators were walked as stairs and the lifts were not used");
        return;
    }
    Diary& diary = outcome.diary.emplace(Diary{places_.names(), folk_.diary});
    for (const Mind& mind : folk_.minds) {
        const PersonOutcome& person = outcome.people[mind.id];
        if (mind.character == nullptr || !person.exitTime) continue;
        const bool boarded = mind.train >= 0 && person.exit == scenario_.life.trains[mind.train].exit;
        diary.entries.push_back(
            {mind.id, *person.exitTime, boarded ? Activity::Board : Activity::Leave,
             boarded ? places_.of(Errand::Board, mind.train) : places_.of(Errand::Leave, person.exit.value_or(-1))});
    }
    const auto firstExit = diary.entries.begin() + std::ssize(folk_.diary);
    std::ranges::stable_sort(firstExit, diary.entries.end(), {}, &DiaryEntry::time);
    std::ranges::inplace_merge(diary.entries, firstExit, {}, &DiaryEntry::time);
}

}  // namespace throng
