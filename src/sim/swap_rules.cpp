#include "swap_rules.hpp"

#include "throng/state/wading.hpp"

namespace throng {
namespace {

// In metres.
constexpr float kHalfShoulders = 0.225f;  // An adult's.
constexpr float kHalfChest = 0.13f;
constexpr float kSprawlWidth = 0.5f;  // To each side of the line from head to feet.
constexpr float kToes = 0.06f;        // Beyond the chest.
constexpr float kLongestStride = 0.6f;
constexpr float kFarthestTouch = 2.5f;  // Between the centres of a runner and of someone who is down.
constexpr float kOtherStorey = 1.5f;

/// Seen from above.
struct Lozenge {
    Segment axis;
    float radius;
};

float gapBetween(const Lozenge& a, const Lozenge& b) {
    const auto distance = [](const Segment& line, Vec2 point) {
        return glm::distance(closestPoint(line, point), point);
    };
    const float apart = intersect(a.axis, b.axis)
                            ? 0
                            : std::min({distance(a.axis, b.axis.from), distance(a.axis, b.axis.to),
                                        distance(b.axis, a.axis.from), distance(b.axis, a.axis.to)});
    return apart - a.radius - b.radius;
}

/// What a ragdoll covers at any point of its stride.
struct Outline {
    Lozenge shoulders;
    Lozenge legs;

    float gapTo(const Lozenge& other) const { return std::min(gapBetween(shoulders, other), gapBetween(legs, other)); }
};

/// From the centre to the foot that is ahead.
Vec2 strideOf(Vec2 velocity) {
    constexpr float kHalfStepSeconds = 0.25f;
    return limitLength(velocity * kHalfStepSeconds, kLongestStride);
}

Outline outlineOf(const People& people, Slot slot, const Physique& physique) {
    if (people.down[slot] != 0) return {{people.sprawl[slot], kSprawlWidth}, {people.sprawl[slot], kSprawlWidth}};
    const Vec2 centre = people.position[slot];
    const float radius = kHalfChest * physique.girth();
    const Vec2 side = leftOf(directionOf(people.facing[slot])) * (kHalfShoulders - kHalfChest) * physique.stature();
    const Vec2 stride = strideOf(people.velocity[slot]);
    return {{{centre - side, centre + side}, radius}, {{centre - stride, centre + stride}, radius}};
}

/// Whether `test(other)` holds for everybody who is near enough to touch.
template <class Test>
bool allNear(const SwapRules& rules, Slot slot, const Test& test) {
    const Vec3 here = rules.people.position[slot];
    bool all = true;
    rules.grid.forEachNear(here, kFarthestTouch, [&](const NeighbourGrid::Entry& other) {
        all = all && (other.id == slot || std::abs(other.position.z - here.z) > kOtherStorey || test(other.id));
    });
    return all;
}

bool isClearOfWalls(const Site& site, Vec3 here, const Outline& outline, float margin) {
    thread_local std::vector<Segment> walls;
    site.walls.near(here, 1, walls);
    return std::ranges::all_of(walls, [&](const Segment& wall) { return outline.gapTo({wall, margin}) >= 0; });
}

/// A new ragdoll has not yet leant into the flow, and a disc would fall in one that a ragdoll still bears.
bool isInMildWater(const SwapRules& rules, Slot slot) {
    constexpr float kShareOfCritical = 0.5f;
    const WaterColumn& water = rules.people.water[slot];
    const Physique& physique = rules.stage.people[rules.people.id[slot]].physique;
    return rules.people.down[slot] == 0 &&
           glm::length(Vec2(water.velocity)) < kShareOfCritical * criticalSpeed(water.depth, physique);
}

}  // namespace

bool SwapRules::hasRoomAsRagdoll(Slot slot) const {
    const auto outline = [&](Slot of) { return outlineOf(people, of, stage.people[people.id[of]].physique); };
    const Outline own = outline(slot);
    return isClearOfWalls(site, people.position[slot], own, kToes) && allNear(*this, slot, [&](Slot other) {
               const Vec2 there = people.position[other];
               if (people.ragdoll[other] == 0) {
                   return gapBetween(own.shoulders, {{there, there}, people.traits[other].radius}) >= 0;
               }
               const Outline theirs = outline(other);
               return std::min(own.gapTo(theirs.shoulders), own.gapTo(theirs.legs)) >= kToes;
           });
}

bool SwapRules::canStrideOn(Slot slot) const {
    constexpr float kFastestAskew = 0.3f;  // m/s, sideways or back.
    constexpr float kHighestBump = 0.03f;
    constexpr float kFootRoom = 0.3f;
    if (!isInMildWater(*this, slot)) return false;
    const Vec2 ahead = directionOf(people.facing[slot]);
    const Vec2 own = inAxes(people.velocity[slot], ahead);
    if (own.x < -kFastestAskew || std::abs(own.y) > kFastestAskew) return false;

    const Place here{people.position[slot], people.polygon[slot]};
    const float reach = kFootRoom + glm::length(strideOf(own));
    for (const float way : {-reach, reach}) {
        const Place foot = site.mesh.follow(here, Vec2(here.point) + ahead * way);
        if (std::abs(foot.point.z - here.point.z) > kHighestBump) return false;
    }
    const Relief relief = ground.reliefAround(here.point, reach);
    return relief.highest - relief.lowest <= kHighestBump;
}

bool SwapRules::canGlideOn(Slot slot) const {
    constexpr float kLargestLag = 0.2f;  // m/s; a disc takes up its command at once.
    if (!isInMildWater(*this, slot)) return false;
    if (glm::distance(Vec2(people.velocity[slot]), people.command[slot].velocity) > kLargestLag) return false;
    const Vec2 here = people.position[slot];
    const Lozenge disc{{here, here}, stage.people[people.id[slot]].radius};
    return isClearOfWalls(site, people.position[slot], {disc, disc}, 0) && allNear(*this, slot, [&](Slot other) {
               const Vec2 there = people.position[other];
               const Segment axis = people.down[other] != 0 ? people.sprawl[other] : Segment{there, there};
               return gapBetween(disc, {axis, people.traits[other].radius}) >= 0;
           });
}

}  // namespace throng
