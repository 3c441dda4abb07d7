#include "throng/sense/outlook.hpp"

#include <algorithm>

#include "throng/core/parallel.hpp"

namespace throng {
namespace {

constexpr float kSameFloor = 1.5f;  // m
/// The cosine at the edge of the fan, 105 degrees to each side.
constexpr float kEdgeOfFan = -0.259f;

void castRays(std::span<const Segment> walls, Outlook& outlook) {
    static const auto kDirections = [] {
        std::array<Vec2, 2 * Outlook::kRaysToEachSide + 1> directions{};
        for (int ray = 0; ray < std::ssize(directions); ++ray)
            directions[ray] = directionOf(static_cast<float>(ray - Outlook::kRaysToEachSide) * Outlook::kRayAngle);
        return directions;
    }();
    outlook.rays.fill(Outlook::kRayLength);
    for (const Segment& wall : walls) {
        for (std::size_t ray = 0; ray < kDirections.size(); ++ray) {
            const float from = cross(kDirections[ray], wall.from);
            const float to = cross(kDirections[ray], wall.to);
            if (from * to > 0 || from == to) continue;
            const float reached = cross(wall.from, wall.to) / (to - from);
            if (reached >= 0) outlook.rays[ray] = std::min(outlook.rays[ray], reached);
        }
    }
}

}  // namespace

void Eyes::index() {
    constexpr std::size_t kPeoplePerTask = 4096;
    constexpr float kSprawl = 0.35f;  // What lying down adds to the radius, m.
    for (NeighbourGrid& tier : tiers_) tier.rebuild(people_.position);
    appearances_.resize(people_.size());
    parallelFor(people_.size(), kPeoplePerTask, [&](std::size_t slot) {
        const Course& course = people_.course[slot];
        const bool walking = people_.status[slot] == Status::Walking;
        const bool down = people_.down[slot] != 0;
        const float tieBreak = static_cast<float>(people_.id[slot] % 97) * 1e-4f;
        const float rank = walking ? course.distanceLeft + tieBreak : kInfinity;
        appearances_[slot] = {people_.velocity[slot], walking ? course.ahead : Vec2(0), down ? -1 : rank,
                              people_.traits[slot].radius + (down ? kSprawl : 0)};
    });
}

/// In tiers, the nearest first, so that a dense crowd costs no more than a thin one.
void Eyes::lookAtPeople(Slot slot, std::span<const Segment> walls, Outlook& outlook) const {
    struct Sighting {
        float squared;
        Slot slot;
        Vec2 offset;
    };
    thread_local std::vector<Sighting> found;  // Scratch space only.
    const Vec3 here = people_.position[slot];
    const Vec2 ahead = outlook.course.ahead;
    for (const auto& [tier, range] : {std::pair(0, 2.0f), std::pair(1, Outlook::kRange)}) {
        found.clear();
        tiers_[tier].forEachNear(here, range, [&](const NeighbourGrid::Entry& other) {
            const Vec2 offset = inAxes(other.position - here, ahead);
            const float squared = glm::dot(offset, offset);
            const bool behind = offset.x < 0 && offset.x * offset.x > kEdgeOfFan * kEdgeOfFan * squared;
            if (behind || squared == 0 || std::abs(other.position.z - here.z) > kSameFloor) return;
            const auto hides = [&](const Segment& wall) { return intersect(wall, {Vec2(0), offset}); };
            if (std::ranges::none_of(walls, hides)) found.push_back({squared, other.id, offset});
        });
        if (found.size() >= Outlook::kMostPeople) break;
    }
    outlook.count = std::min(found.size(), Outlook::kMostPeople);
    const auto last = found.begin() + static_cast<std::ptrdiff_t>(outlook.count);
    std::ranges::nth_element(found, last, {}, &Sighting::squared);
    std::ranges::sort(found.begin(), last, {}, &Sighting::squared);
    const Appearance& own = appearances_[slot];
    for (std::size_t index = 0; index < outlook.count; ++index) {
        const Appearance& other = appearances_[found[index].slot];
        // Of two who go the same way, the one in front goes first, wherever each is bound.
        const Vec2 theirWay = inAxes(other.ahead, ahead);
        const float lead = glm::dot(found[index].offset, theirWay + Vec2(1, 0));
        const bool goesFirst = theirWay.x > 0.7f && std::abs(lead) > 0.2f ? lead > 0 : other.rank < own.rank;
        outlook.seen[index] = {found[index].offset,           std::sqrt(found[index].squared),
                               inAxes(other.velocity, ahead), theirWay,
                               own.radius + other.radius,     goesFirst};
    }
}

void Eyes::look(Slot slot, Outlook& outlook) const {
    constexpr float kFarthestSide = 8;        // m
    thread_local std::vector<Segment> walls;  // Scratch space only.
    const Place here{people_.position[slot], people_.polygon[slot]};
    const Vec2 ahead = people_.course[slot].ahead;
    outlook.traits = people_.traits[slot];
    outlook.course = people_.course[slot];
    outlook.velocity = inAxes(people_.velocity[slot], ahead);

    walls_.near(here.point, Outlook::kRayLength, walls);
    for (Segment& wall : walls)
        wall = {inAxes(wall.from - Vec2(here.point), ahead), inAxes(wall.to - Vec2(here.point), ahead)};
    castRays(walls, outlook);
    lookAtPeople(slot, walls, outlook);

    const bool opposed = std::ranges::any_of(outlook.people(), isOncoming);
    outlook.roomLeft = opposed ? paths_.freeWay(here, leftOf(ahead), kFarthestSide) : kInfinity;
    outlook.roomRight = opposed ? paths_.freeWay(here, -leftOf(ahead), kFarthestSide) : kInfinity;
}

}  // namespace throng
