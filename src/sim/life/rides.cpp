#include "rides.hpp"

#include <utility>

#include "throng/state/clock.hpp"

namespace throng::life {
namespace {

constexpr float kStepSpeed = 1;      // On and off, m/s.
constexpr double kSecondsEach = 1;   // Through a lift's door.
constexpr float kPitch = 0.5f;       // Of the places in a car, m.
constexpr float kBeforeDoor = 0.5f;  // m

Vec2 aheadOf(const Lift& lift) {
    return directionOf(static_cast<float>(lift.facing) * kPi / 180);
}

}  // namespace

int carColumns(const Lift& lift) {
    return static_cast<int>(std::ceil(std::sqrt(lift.capacity)));
}

/// The first in goes to the back.
Vec2 placeInCar(const Lift& lift, int place) {
    const int columns = carColumns(lift);
    const int row = (lift.capacity - 1) / columns - place / columns;
    return {kBeforeDoor + kPitch * static_cast<float>(row + 1),
            kPitch * (static_cast<float>(place % columns) - static_cast<float>(columns - 1) / 2)};
}

Rides::Rides(const Scenario& scenario, const Atlas& atlas, const Places& places, Folk& folk, Travel& travel)
    : settings_(scenario.life),
      atlas_(atlas),
      places_(places),
      folk_(folk),
      travel_(travel),
      belts_(settings_.escalators.size()),
      cars_(settings_.lifts.size()) {
    for (const Passage& passage : atlas.passages()) {
        if (passage.kind != Passage::Kind::Lift) continue;
        const Lift& lift = settings_.lifts[passage.device];
        Car& car = cars_[passage.device];
        car.riders.resize(lift.capacity, kNobody);
        car.doors.resize(lift.stops.size());
        car.doors[passage.fromStop] = passage.entry;
    }
}

void Rides::attend(Mind& mind) {
    Trip& trip = mind.trip;
    if (trip.passage == kNoPassage) return;
    const Passage& passage = passageOf(mind);
    if (trip.state == Trip::State::Riding) {
        if (folk_.isHeld(mind)) return;
        // In an alarm a lift may have let them out on another floor.
        if (atlas_.paths().partOf(folk_.placeOf(mind)) == passage.to.part) return travel_.passOn(mind);
        travel_.setOut(mind, trip.target, trip.tolerance);
    } else if (trip.state == Trip::State::AwaitingLift) {
        if (folk_.alarm) return travel_.setOut(mind, trip.target, trip.tolerance);
        std::vector<PersonId>& waiting = cars_[passage.device].waiting;
        if (std::ranges::find(waiting, mind.id) == waiting.end()) waiting.push_back(mind.id);
    } else if (trip.state == Trip::State::Walking && passage.kind == Passage::Kind::Escalator && !folk_.alarm) {
        approach(mind);
    }
}

void Rides::approach(Mind& mind) {
    constexpr float kInQueue = 8;     // m
    constexpr float kOneStep = 0.8f;  // m
    constexpr float kHeldUp = 0.25f;  // m/s
    const Passage& passage = passageOf(mind);
    const Place here = folk_.placeOf(mind);
    // Negative for someone who is past the entry.
    const float distance = travel_.isAtComb(mind.trip, here)
                               ? glm::dot(Vec2(passage.entry.point - here.point), passage.ahead)
                               : folk_.distance(mind, passage.entry);
    const bool slow = glm::length(folk_.people.velocity[mind.slot]) < kHeldUp && !mind.trip.paused;
    mind.trip.queues = distance < kInQueue && (mind.trip.queues || slow);
    if (distance < 2 * kOneStep) mind.thinksAt = 0;
    Belt& belt = belts_[passage.device];
    if (distance > kOneStep || distance >= belt.firstDistance) return;
    if (!atlas_.paths().sees(here, passage.entry.point)) return;
    belt.first = mind.id;
    belt.firstDistance = distance;
}

void Rides::board(Belt& belt, std::int32_t index) {
    constexpr float kHalfStep = 0.2f;  // m; riders stand to the left and the right by turns.
    const PersonId first = std::exchange(belt.first, kNobody);
    belt.firstDistance = kInfinity;
    if (first == kNobody || folk_.time + 1e-6 < belt.nextTurn) return;
    Mind& mind = folk_.minds[first];
    if (mind.trip.state != Trip::State::Walking || mind.trip.passage == kNoPassage) return;
    const Passage& passage = passageOf(mind);
    if (passage.kind != Passage::Kind::Escalator || passage.device != index) return;

    const Escalator& escalator = settings_.escalators[index];
    // A turn that fell since the last decision is kept to, so that the flow is exact.
    belt.nextTurn =
        (belt.nextTurn > folk_.time - kDecisionSeconds ? belt.nextTurn : folk_.time) + 1 / escalator.capacity;
    const Vec3 ahead(passage.ahead * Atlas::kDoorstep, 0);
    const Vec3 side(leftOf(passage.ahead) * (belt.taken++ % 2 == 0 ? kHalfStep : -kHalfStep), 0);
    const Place landing = atlas_.beside(passage.landing, side);
    folk_.carry(mind,
                {{passage.entry.point + ahead + side, kStepSpeed},
                 {passage.landing.point - ahead + side, static_cast<float>(escalator.speed)},
                 {landing.point, kStepSpeed}},
                landing);
    if (atlas_.paths().partOf(folk_.placeOf(mind)) == FloorPaths::kNoPart)
        mind.glide.next = 1;  // Already on the steps.
    mind.trip.state = Trip::State::Riding;
    mind.trip.facing = angleOf(passage.ahead);
    folk_.show(mind, Activity::RideEscalator, places_.ofEscalator(index));
}

void Rides::stopEscalators(const Site& site) {
    for (Mind& mind : folk_.minds) {
        if (!mind.onErrands || mind.activity != Activity::RideEscalator || !folk_.isHeld(mind)) continue;
        const std::optional<Place> place = site.mesh.locate(folk_.placeOf(mind).point);
        if (!place) continue;
        folk_.people.held[mind.slot] = 0;
        folk_.people.polygon[mind.slot] = place->polygon;
        mind.trip.state = Trip::State::OnStairs;
        mind.trip.atAim = false;
    }
}

bool Rides::isAnyoneGliding(const Car& car) const {
    const auto glides = [&](PersonId id) {
        return id != kNobody && folk_.minds[id].onErrands && folk_.minds[id].activity == Activity::RideLift &&
               !folk_.minds[id].glide.isOver();
    };
    return std::ranges::any_of(car.riders, glides) || std::ranges::any_of(car.leaving, glides);
}

/// The nearest that a rider wants, or else that of whoever has waited longest.
std::optional<std::int32_t> Rides::nextStop(const Car& car) const {
    std::optional<std::int32_t> best;
    const auto rise = [&](std::int32_t stop) {
        return std::abs(car.doors[stop].point.z - car.doors[car.stop].point.z);
    };
    for (const PersonId id : car.riders) {
        if (id == kNobody) continue;
        const std::int32_t wanted = folk_.alarm ? 0 : passageOf(folk_.minds[id]).toStop;
        if (!best || rise(wanted) < rise(*best)) best = wanted;
    }
    if (best) return best;
    if (folk_.alarm) return car.stop == 0 ? std::nullopt : std::optional(0);
    return car.waiting.empty() ? std::nullopt : std::optional(passageOf(folk_.minds[car.waiting[0]]).fromStop);
}

void Rides::depart(Car& car, const Lift& lift) {
    const std::optional<std::int32_t> next = nextStop(car);
    car.phase = next ? Car::Phase::Moving : Car::Phase::Idle;
    if (!next) return;
    const float z = car.doors[*next].point.z;
    car.until = folk_.time + std::abs(z - car.doors[car.stop].point.z) / lift.speed;
    car.stop = *next;
    for (const PersonId id : car.riders) {
        if (id == kNobody) continue;
        Mind& mind = folk_.minds[id];
        folk_.carry(mind, {{{Vec2(folk_.placeOf(mind).point), z}, static_cast<float>(lift.speed)}});
    }
}

void Rides::unload(Car& car, const Lift& lift) {
    constexpr float kWayOut = 0.6f;  // m
    const Place& door = car.doors[car.stop];
    for (auto id = car.riders.rbegin(); id != car.riders.rend(); ++id) {
        if (*id == kNobody) continue;
        Mind& mind = folk_.minds[*id];
        if (passageOf(mind).toStop != car.stop && !folk_.alarm) continue;
        const Place landing = atlas_.beside(door, -aheadOf(lift) * kWayOut);
        folk_.carry(mind,
                    {{door.point + Vec3(aheadOf(lift) * kBeforeDoor, 0), kStepSpeed}, {landing.point, kStepSpeed}},
                    landing, kSecondsEach * static_cast<double>(car.leaving.size()));
        car.leaving.push_back(std::exchange(*id, kNobody));
    }
}

void Rides::load(Car& car, std::int32_t index) {
    const Lift& lift = settings_.lifts[index];
    const Vec3 door = car.doors[car.stop].point;
    double after = 0;
    car.leaving.clear();
    for (const PersonId id : car.waiting) {
        Mind& mind = folk_.minds[id];
        const auto free = std::ranges::find(car.riders, kNobody);
        if (free == car.riders.end() || passageOf(mind).fromStop != car.stop) continue;
        if (folk_.people.down[mind.slot] != 0) continue;
        *free = id;
        const Vec2 inCar = fromAxes(placeInCar(lift, static_cast<int>(free - car.riders.begin())), aheadOf(lift));
        folk_.carry(mind, {{door, kStepSpeed}, {door + Vec3(inCar, 0), kStepSpeed}}, {}, after);
        after += kSecondsEach;
        mind.trip.state = Trip::State::Riding;
        folk_.show(mind, Activity::RideLift, places_.ofLift(index));
    }
}

void Rides::run(Car& car, std::int32_t index) {
    const Lift& lift = settings_.lifts[index];
    std::erase_if(car.waiting, [&](PersonId id) {
        const Mind& mind = folk_.minds[id];
        return folk_.alarm || !mind.onErrands || mind.trip.state != Trip::State::AwaitingLift ||
               passageOf(mind).device != index;
    });
    if (folk_.time < car.until || isAnyoneGliding(car)) return;
    switch (car.phase) {
        case Car::Phase::Idle:
        case Car::Phase::Closing:
            return depart(car, lift);
        case Car::Phase::Moving:
            if (folk_.alarm && car.stop != 0) return depart(car, lift);
            car.phase = Car::Phase::Opening;
            car.until = folk_.time + lift.doorTime;
            for (const PersonId id : car.riders) {
                if (id != kNobody) folk_.minds[id].trip.facing = angleOf(-aheadOf(lift));
            }
            return;
        case Car::Phase::Opening:
            car.phase = Car::Phase::Unloading;
            return unload(car, lift);
        case Car::Phase::Unloading:
            car.phase = Car::Phase::Loading;
            return load(car, index);
        case Car::Phase::Loading:
            car.phase = Car::Phase::Closing;
            car.until = folk_.time + lift.doorTime;
    }
}

void Rides::run() {
    for (std::int32_t index = 0; index < std::ssize(belts_); ++index) board(belts_[index], index);
    for (std::int32_t index = 0; index < std::ssize(cars_); ++index) run(cars_[index], index);
}

}  // namespace throng::life
