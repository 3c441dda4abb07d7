#include "escapes.hpp"

#include "throng/decide/escapes.hpp"
#include "throng/decide/scan.hpp"
#include "throng/decide/swimming.hpp"
#include "throng/decide/water_danger.hpp"
#include "throng/nav/beeline.hpp"

namespace throng {
namespace {

constexpr float kFearFactor = 2;  // An assumption.

}  // namespace

Escapes::Escapes(const Scenario& scenario, const Site& site, const Stage& stage, const WaterMap& water)
    : settings_(scenario.escape),
      wading_(scenario.wading),
      scans_(scenario.escape.scan && scenario.flood.hasWater()),
      site_(site),
      stage_(stage),
      water_(water) {}

void Escapes::survey() {
    if (settings_.whirlpools) whirlpools_ = findWhirlpools(water_);
    if (settings_.levelChanges) levelChanges_ = LevelChanges(water_);
}

const Whirlpool* Escapes::whirlpoolAt(Vec3 floor) const {
    const auto found = std::ranges::find_if(whirlpools_, [&](const Whirlpool& one) { return one.holds(floor); });
    return found == whirlpools_.end() ? nullptr : &*found;
}

float Escapes::dangerAt(Vec3 floor, const WaterColumn& column, const Physique& physique) const {
    float fear = levelChanges_.at(floor).side == DropSide::Upstream ? 1 : 0;
    if (const Whirlpool* whirlpool = whirlpoolAt(floor)) {
        fear = 1 - glm::distance(Vec2(floor), Vec2(whirlpool->centre)) / whirlpool->radius;
    }
    return dangerOf(column, physique) * glm::mix(1.0f, kFearFactor, fear);
}

void Escapes::steerClear(People& people, Slot slot) const {
    // Those on their feet go by the costs. Turning them back would bar a way that may be the only one.
    if (people.afloat[slot] == 0) return;
    const Place here{people.position[slot], people.polygon[slot]};
    std::optional<Vec2> way;
    if (const Whirlpool* whirlpool = whirlpoolAt(here.point)) {
        way = wayOutOf(*whirlpool, here.point);
    } else if (const DropWarning drop = levelChanges_.at(here.point); drop.side != DropSide::Clear) {
        // Whoever turned back when they could have got across would only have to try again.
        const std::int32_t exit = people.exit[slot];
        const std::optional<Waypoint> onwards = exit >= 0 ? site_.fields[exit].at(here) : std::nullopt;
        const Vec2 wish = onwards ? onwards->corner - Vec2(here.point) : Vec2(0);
        const Command stroke = swimAlong(people.course[slot], people.traits[slot], wading_);
        way = wayToCalm(drop.side, here, wish, glm::length(stroke.velocity) * drop.seconds, water_, site_.mesh);
    }
    if (!way) return;
    Course& course = people.course[slot];
    course = {.ahead = *way, .speed = course.speed, .distanceLeft = course.distanceLeft};
}

Vec2 Escapes::turnToGap(const People& people, Slot slot, Percept& percept) const {
    const Course& course = people.course[slot];
    if (!scans_ || course.distanceLeft < kScanReach) return course.ahead;
    const Place here{people.position[slot], people.polygon[slot]};
    const Physique& physique = stage_.people[people.id[slot]].physique;
    const Vec2 gap = scanForGap(percept, [&](Vec2 direction) {
        const float dared = std::max(kWorryingDanger, dangerOf(people.water[slot], physique));
        Beeline line(site_.mesh, here, Vec2(here.point) + fromAxes(direction, course.ahead) * kScanReach);
        while (line.advance()) {
            if (dangerOf(water_.at(line.place().point), physique) > dared) return false;
        }
        return line.hasArrived();
    });
    if (gap.y == 0) return course.ahead;
    turnTo(gap, percept);
    return fromAxes(gap, course.ahead);
}

}  // namespace throng
