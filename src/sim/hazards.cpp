#include "hazards.hpp"

#include "placement.hpp"
#include "streams.hpp"
#include "throng/state/wading.hpp"

namespace throng {
namespace {

// The weights of the hazards are assumptions.
constexpr float kDangerPerDensity = 0.5f;  // For each person per m², in flight,
constexpr float kShareInDrill = 0.25f;     // and this share of it in a drill.
constexpr float kDangerOfTheFallen = 1;
constexpr float kDangerOfStairs = 1;  // Both twice this in flight.
constexpr float kDangerOfTerrain = 1.5f;
constexpr float kDangerOfShove = 20;
constexpr float kDangerOfWater = 2;  // Knee deep and still; up to four times this in a current.

/// Bodies are swapped on open, level floor, so a hazard counts from this long before it is met, s.
constexpr float kForesight = 2;

float dangerOfCrowd(const People& people, Slot slot, const NeighbourGrid& grid) {
    constexpr float kRadius = 1.5f;  // m; also the most that heights differ on one floor.
    const Vec3 here = people.position[slot];
    float weight = 0;
    bool fallen = false;
    grid.forEachNear(here, kRadius, [&](const NeighbourGrid::Entry& other) {
        const Vec3 offset = other.position - here;
        if (other.id == slot || std::abs(offset.z) > kRadius) return;
        weight += 1 - glm::dot(Vec2(offset), Vec2(offset)) / (kRadius * kRadius);
        fallen = fallen || people.down[other.id] != 0;
    });
    const float density = weight * 2 / (kPi * kRadius * kRadius);
    return kDangerPerDensity * density * std::lerp(kShareInDrill, 1.0f, people.traits[slot].urgency) +
           (fallen ? kDangerOfTheFallen : 0);
}

float dangerIn(const WaterColumn& water) {
    constexpr float kKneeDeep = 0.5f;  // m
    if (water.depth < kFilmDepth) return 0;
    const float critical = criticalSpeed(water.depth);
    const float speed = glm::length(Vec2(water.velocity));
    const float nearness = speed < critical ? speed / critical : 1;
    return kDangerOfWater * (0.5f + 0.5f * std::min(water.depth / kKneeDeep, 1.0f) + 3 * nearness);
}

}  // namespace

Hazards::Hazards(const Scenario& scenario, const Site& site) : site_(site) {
    for (std::size_t index = 0; index < scenario.terrains.size(); ++index) {
        const Terrain& terrain = scenario.terrains[index];
        ground_.lay(terrain, site.patchOf(terrain.area).triangles(),
                    streamFor(Purpose::Terrain, scenario.simulation.seed, index).bits());
    }
    for (const Push& push : scenario.pushes) {
        const Patch area = site.patchOf(push.area);
        shoves_.push_back({push, area, boundsOfFloor(area.triangles())});
    }
}

float Hazards::dangerOf(double time, const People& people, Slot slot, const NeighbourGrid& grid) const {
    return dangerOfCrowd(people, slot, grid) + dangerUnderfoot(people, slot) + dangerOfShove(time, people, slot) +
           dangerOfWater(people, slot);
}

float Hazards::dangerUnderfoot(const People& people, Slot slot) const {
    constexpr float kLevelEnough = 0.05f;
    constexpr int kStretches = 3;
    const bool hasSlopes = site_.hasSlopes();
    if (people.status[slot] != Status::Walking || (!hasSlopes && ground_.triangles().empty())) return 0;

    const Course& course = people.course[slot];
    const Vec2 stretch = course.ahead * (std::max(course.speed, 1.0f) * kForesight / kStretches);
    Place place{people.position[slot], people.polygon[slot]};
    float danger = 0;
    for (int ahead = 0; ahead <= kStretches && danger == 0; ++ahead) {
        if (ahead > 0) {
            const Vec2 next = Vec2(place.point) + stretch;
            place = hasSlopes ? site_.mesh.follow(place, next) : Place{Vec3(next, place.point.z)};
        }
        if (hasSlopes && glm::length(site_.mesh.slopeAt(place)) > kLevelEnough) danger = kDangerOfStairs;
        if (ground_.isBadAt(place.point)) danger = kDangerOfTerrain;
    }
    return danger * (1 + people.traits[slot].urgency);
}

/// Water may come from any side, and no body is swapped once it is strong. So it counts from some way off.
float Hazards::dangerOfWater(const People& people, Slot slot) const {
    constexpr int kDirections = 8;
    constexpr float kOutOfMind = 8;  // m
    if (water_ == nullptr || water_->cells().empty()) return 0;
    float danger = dangerIn(people.water[slot]);
    for (int turn = 0; turn < kDirections; ++turn) {
        const Vec3 direction(directionOf(2 * kPi * static_cast<float>(turn) / kDirections), 0);
        for (const float distance : {1.5f, 3.0f, 5.0f}) {
            const WaterColumn there = water_->at(people.position[slot] + direction * distance);
            danger = std::max(danger, dangerIn(there) * (1 - distance / kOutOfMind));
        }
    }
    return danger;
}

float Hazards::dangerOfShove(double time, const People& people, Slot slot) const {
    constexpr float kSwerve = 0.5f;  // m
    for (const auto& [push, area, bounds] : shoves_) {
        // Whoever has been shoved is still at risk for as long again.
        if (time < push.time - kForesight || time > push.time + push.duration + kForesight) continue;
        const Vec3 here = people.position[slot];
        const Vec3 then = here + people.velocity[slot] * static_cast<float>(std::max(push.time - time, 0.0));
        if (area.contains(then)) return kDangerOfShove;
        if (overlap(bounds, {glm::min(here, then) - kSwerve, glm::max(here, then) + kSwerve}))
            return kDangerOfShove / 4;
    }
    return 0;
}

}  // namespace throng
