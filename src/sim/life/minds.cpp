#include "minds.hpp"

namespace throng::life {
namespace {

using Phase = Goal::Phase;

// All of these are assumptions, in seconds.
constexpr float kEasingTime = 8;
constexpr double kLooksAgainAfter = 20;  // For a way to meet a need.
constexpr double kWorthStarting = 45;    // Before setting off for the train.
constexpr double kAllowedForTicket = 180;
constexpr double kChoiceOfTrains = 600;  // From the first that can be caught.
constexpr double kSecondsPerGlance = 5;  // At the clock.
constexpr double kRestAfterFailure = 5;
/// The time allowed for a walk, over what it takes on an empty floor.
constexpr double kCaution = 1.25;

constexpr auto kTicket = static_cast<std::size_t>(Need::Ticket);

bool meetsNeed(Errand errand) {
    return static_cast<std::size_t>(errand) < kNeedCount;
}

const Task* boardingIn(const Character& character) {
    const auto task = std::ranges::find(character.plan, Errand::Board, &Task::errand);
    return task == character.plan.end() ? nullptr : &*task;
}

}  // namespace

Minds::Minds(const Scenario& scenario, const Atlas& atlas, const Venues& venues, Errands& errands, Folk& folk)
    : scenario_(scenario),
      atlas_(atlas),
      venues_(venues),
      errands_(errands),
      folk_(folk),
      booked_(scenario.life.trains.size()) {}

void Minds::wake(Mind& mind) {
    const PersonType& type = *mind.character->type;
    for (std::size_t need = 0; need < kNeedCount; ++need) {
        const std::optional<Quantity>& period = type.needs[need];
        const std::optional<Quantity>& start = type.start[need];
        if (period) mind.growth[need] = static_cast<float>(1 / draw(*period, mind.random));
        mind.needs[need] = start ? static_cast<float>(draw(*start, mind.random)) : period ? mind.random.uniform() : 0;
    }
    // A need that is short of its threshold and never grows is no need.
    for (std::size_t need = 0; need < kNeedCount; ++need) {
        if (mind.growth[need] == 0 && mind.needs[need] < 1) mind.needs[need] = 0;
    }
    mind.earlyBy = static_cast<float>(draw(type.earlyBy, mind.random));
    mind.thoughtAt = folk_.time;
    if (mind.head == mind.id) chooseTrain(mind);
}

void Minds::feel(Mind& mind) const {
    constexpr float kGone = 0.02f;
    constexpr float kStrongest = 2;
    const auto seconds = static_cast<float>(folk_.time - mind.thoughtAt);
    mind.thoughtAt = folk_.time;
    for (std::size_t need = 0; need < kNeedCount; ++need) {
        float& level = mind.needs[need];
        level = mind.easing[need] ? level * std::exp(-seconds / kEasingTime)
                                  : std::min(level + mind.growth[need] * seconds, kStrongest);
        mind.easing[need] = mind.easing[need] && level > kGone;
    }
}

bool Minds::needsTicket(const Mind& mind) const {
    return mind.needs[kTicket] >= 1 && !mind.easing[kTicket];
}

double Minds::secondsTo(const Mind& mind, const Train& train) const {
    const std::vector<Place>& doors = venues_.doorsOf(train.exit.value_or(0));
    if (doors.empty()) return kNever;
    Place here = folk_.placeOf(mind);
    if (atlas_.paths().partOf(here) == FloorPaths::kNoPart)
        here = atlas_.standingAt({atlas_.wayOffStairs(here.point), here.point.z}).value_or(here);
    const Place& door = doors[Random({mind.head}).bits() % doors.size()];
    float metres = atlas_.estimate(here, door, mind.stepFree);
    // With no lift on the way, the penalty for steps is no distance.
    if (metres > kCostOfSteps) metres = std::min(metres, atlas_.estimate(here, door, false) + kCostOfSteps / 2);
    return metres / folk_.people.traits[mind.slot].speed;
}

/// Any of the first that they can catch in comfort; failing that, the last that they can catch at all.
void Minds::chooseTrain(Mind& mind) {
    const Task* task = boardingIn(*mind.character);
    mind.train = -1;
    mind.hurries = false;
    mind.setsOffAt = kNever;
    mind.checksClockAt = 0;
    if (task == nullptr) return;
    const std::vector<Train>& trains = scenario_.life.trains;
    const auto party = static_cast<int>(mind.head == mind.id ? mind.familySize : 1);
    std::vector<std::int32_t> order = task->places;
    for (std::int32_t index = 0; task->places.empty() && index < std::ssize(trains); ++index) order.push_back(index);
    std::ranges::stable_sort(order, {}, [&](std::int32_t index) { return trains[index].departs; });

    double last = kNever;
    std::uint64_t comfortable = 0;
    for (const std::int32_t index : order) {
        const Train& train = trains[index];
        if (train.departs > last) break;
        if (train.departs <= folk_.time || booked_[index] + party > train.capacity.value_or(1 << 30)) continue;
        const double walk = secondsTo(mind, train);
        const double slack = train.departs - folk_.time - walk;
        if (slack <= 0) continue;
        if (slack < (kCaution - 1) * walk + kWorthStarting + (needsTicket(mind) ? kAllowedForTicket : 0)) {
            if (comfortable == 0) mind.train = index;
            continue;
        }
        last = std::min(last, train.departs + kChoiceOfTrains);
        if (mind.random.bits() % ++comfortable == 0) mind.train = index;
    }
    if (mind.train >= 0) booked_[mind.train] += party;
}

void Minds::dropGoals(Mind& mind, std::size_t kept) {
    for (; mind.goals.size() > kept; mind.goals.pop_back()) errands_.suspend(mind, mind.goals.back());
}

/// When it is time for the train, everything but the ticket is dropped.
void Minds::mindTheClock(Mind& mind) {
    if (mind.train < 0 || folk_.alarm) return;
    if (folk_.time >= scenario_.life.trains[mind.train].departs) {
        folk_.note(mind, Activity::GiveUp, errands_.placeOf({.errand = Errand::Board, .place = mind.train}));
        if (!mind.goals.empty() && mind.goals.back().errand == Errand::Board) errands_.suspend(mind, mind.goals.back());
        chooseTrain(mind);
        return;
    }
    if (mind.hurries) return;
    if (folk_.time >= mind.checksClockAt) {
        const Train& train = scenario_.life.trains[mind.train];
        const double walk = secondsTo(mind, train);
        if (walk < kNever) mind.setsOffAt = train.departs - mind.earlyBy - kCaution * walk;
        mind.checksClockAt = folk_.time + kSecondsPerGlance;
    }
    if (folk_.time < mind.setsOffAt || (!mind.goals.empty() && mind.goals.back().errand == Errand::BuyTicket)) return;
    mind.hurries = true;
    dropGoals(mind);
    mind.nextTask = boardingIn(*mind.character) - mind.character->plan.data();
}

/// The most pressing need that can be met interrupts anything less pressing, but for a queue or a performance.
void Minds::selectAction(Mind& mind) {
    const Goal& present = mind.goals.back();
    const bool busy = present.errand == Errand::Perform || present.errand == Errand::Chat ||
                      (present.errand <= Errand::BuyDrink && present.phase > Phase::Going);
    if (busy || mind.goals.size() == kMostGoals) return;
    const bool pressed = mind.hurries || folk_.time + kWorthStarting > mind.setsOffAt;
    const std::size_t end = std::min(pressed ? kTicket + 1 : kNeedCount, static_cast<std::size_t>(present.errand));
    for (std::size_t need = 0; need < end; ++need) {
        if (mind.needs[need] < 1 || mind.easing[need] || folk_.time < mind.ignoredUntil[need]) continue;
        Goal goal{static_cast<Errand>(need)};
        if (std::ranges::find(mind.goals, goal.errand, &Goal::errand) != mind.goals.end()) continue;
        if (errands_.choosePlace(mind, goal)) return errands_.interrupt(mind, goal);
        mind.ignoredUntil[need] = folk_.time + kLooksAgainAfter * mind.random.uniform(0.5f, 1.5f);
        if (need == kTicket && !errands_.sellsTickets(mind)) {  // They will pay on the train.
            folk_.note(mind, Activity::GiveUp, kNowhere);
            mind.easing[need] = true;
        }
    }
}

void Minds::finish(Mind& mind, bool done) {
    const Goal goal = mind.goals.back();
    if (!done && !goal.killsTime) folk_.note(mind, Activity::GiveUp, errands_.placeOf(goal));
    if (meetsNeed(goal.errand)) {
        const auto need = static_cast<std::size_t>(goal.errand);
        mind.easing[need] = mind.easing[need] || done;
        mind.ignoredUntil[need] = folk_.time + (done ? 0 : kLooksAgainAfter);
    }
    // A way out that has failed them is sought anew.
    if (goal.phase != Phase::Unplanned && (goal.errand == Errand::Leave || goal.errand == Errand::Board)) {
        mind.restsUntil = folk_.time + kRestAfterFailure;
        return errands_.suspend(mind, mind.goals.back());
    }
    dropGoals(mind, mind.goals.size() - 1);
    if (!done && goal.phase == Phase::Unplanned && (goal.killsTime || mind.character->type->repeat))
        mind.restsUntil = folk_.time + kRestAfterFailure;
}

/// For a goal that is new, or that is resumed. False if there is no place for it.
bool Minds::plan(Mind& mind) {
    if (mind.goals.back().errand == Errand::Board && mind.train >= 0 && (!mind.hurries || needsTicket(mind)))
        mind.goals.push_back({.killsTime = true});
    Goal& goal = mind.goals.back();
    if (!errands_.choosePlace(mind, goal)) return false;
    errands_.begin(mind, goal);
    return true;
}

bool Minds::pursue(Mind& mind) {
    constexpr double kWaitForPlace = 30;  // s for which a step of the plan waits for a place, a friend or a show.
    if (mind.goals.back().phase == Phase::Unplanned && !plan(mind)) {
        Goal& goal = mind.goals.back();
        if (goal.errand == Errand::Leave) return false;
        if (goal.task != nullptr && meetsNeed(goal.errand))
            goal.until = std::min(goal.until, folk_.time + kWaitForPlace);
        if (goal.until == kNever || folk_.time >= goal.until) finish(mind, false);
        return true;
    }
    Goal& goal = mind.goals.back();
    if (goal.phase != Phase::Doing) goal.until = kNever;
    const Errands::Result result = errands_.advance(mind, goal);
    if (result == Errands::Result::Going) return true;
    finish(mind, result == Errands::Result::Done);
    mind.thinksAt = 0;
    return true;
}

bool Minds::think(Mind& mind) {
    mindTheClock(mind);
    if (folk_.time < mind.restsUntil) return true;
    if (mind.hurries && mind.goals.size() == 2 && mind.goals[1].killsTime && !needsTicket(mind)) dropGoals(mind, 1);
    if (mind.goals.empty()) {
        const std::vector<Task>& tasks = mind.character->plan;
        const Task& task = tasks[mind.nextTask++ % tasks.size()];
        mind.goals.push_back({task.errand, &task});
    }
    selectAction(mind);
    return pursue(mind);
}

}  // namespace throng::life
