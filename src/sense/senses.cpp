#include "throng/sense/senses.hpp"

#include <algorithm>

#include "throng/core/parallel.hpp"

namespace throng {
namespace {

// In metres.
constexpr float kFurthestWall = 1.5f;  // The most that Walls::near allows.
constexpr float kSameFloor = 1.5f;     // People further apart in height do not see each other.
constexpr float kLongestSprawl = 1;    // From the centre of someone who is down.
constexpr float kRoomToGetUp = 0.2f;

/// One bearing for each wall that stands out. A corner or a curve is many segments, but must not repel many times.
void findWalls(float range, std::span<const Segment> segments, std::vector<Bearing>& walls) {
    walls.clear();
    for (const Segment& segment : segments) {
        const Vec2 offset = closestPoint(segment, Vec2(0));
        const float distance = glm::length(offset);
        if (distance < range && distance > 0) walls.push_back({offset / distance, distance});
    }
    if (walls.size() < 2) return;
    std::ranges::sort(walls, {}, &Bearing::distance);
    auto kept = walls.begin();
    for (const Bearing wall : walls) {
        const auto hides = [&](const Bearing& nearer) {
            return glm::dot(wall.direction, nearer.direction) * wall.distance > nearer.distance - 0.01f;
        };
        if (std::none_of(walls.begin(), kept, hides)) *kept++ = wall;
    }
    walls.erase(kept, walls.end());
}

/// 1 where the wall crosses the line from the origin to a point.
Lanes hiddenBy(const Segment& wall, const Lanes& x, const Lanes& y) {
    const Lanes sideOfFrom = x * wall.from.y - y * wall.from.x;
    const Lanes sideOfTo = x * wall.to.y - y * wall.to.x;
    const float originSide = cross(wall.from, wall.to);
    return max(sideOfFrom * sideOfTo, (sideOfFrom - sideOfTo + originSide) * originSide) < 0;
}

}  // namespace

void Senses::index() {
    constexpr std::size_t kPeoplePerTask = 4096;
    grid_.rebuild(people_.position);
    anyDown_ = std::ranges::find(people_.down, 1) != people_.down.end();
    appearances_.resize(people_.size());
    parallelFor(people_.size(), kPeoplePerTask, [&](std::size_t slot) {
        const Course& course = people_.course[slot];
        const bool walking = people_.status[slot] == Status::Walking;
        const bool down = people_.down[slot] != 0;
        // Under a centimetre that is each person's own, so that two who are equally near a door do not tie.
        const float tieBreak = static_cast<float>(people_.id[slot] % 97) * 1e-4f;
        const float rank = walking ? course.distanceLeft + tieBreak : kInfinity;
        appearances_[slot] = {people_.velocity[slot], walking ? course.ahead : Vec2(0), down ? -1 : rank,
                              people_.traits[slot].radius - kAdultRadius + (down ? kRoomToGetUp : 0)};
    });
}

inline std::size_t Senses::findNeighbours(Slot slot, const Sight& sight,
                                          std::vector<NeighbourGrid::Entry>& found) const {
    const Vec3 here = people_.position[slot];
    const Vec2 centre = Vec2(here) + people_.course[slot].ahead * ((sight.ahead - sight.behind) / 2);
    const float radius = (sight.ahead + sight.behind) / 2;
    const auto inSight = [&](const NeighbourGrid::Entry& entry) {
        const Vec2 offset = Vec2(entry.position) - centre;
        // Without branches, which would guess wrong half the time.
        return static_cast<int>(glm::dot(offset, offset) < radius * radius) &
               static_cast<int>(std::abs(entry.position.z - here.z) < kSameFloor) & static_cast<int>(entry.id != slot);
    };
    std::size_t count = 0;
    grid_.forEachRun(centre, radius + (anyDown_ ? kLongestSprawl : 0), [&](std::span<const NeighbourGrid::Entry> run) {
        if (found.size() < count + run.size()) found.resize(2 * (count + run.size()));
        for (NeighbourGrid::Entry entry : run) {
            if (anyDown_ && people_.down[entry.id] != 0) {
                entry.position = {closestPoint(people_.sprawl[entry.id], here), entry.position.z};
            }
            found[count] = entry;
            count += inSight(entry);
        }
    });
    return count;
}

inline void Senses::describe(Slot slot, std::span<const NeighbourGrid::Entry> found, std::span<const Segment> walls,
                             Percept& percept) const {
    const Vec2 here = people_.position[slot];
    const Vec2 ahead = people_.course[slot].ahead;
    percept.neighbours.resize((found.size() + kLanes - 1) / kLanes);
    for (std::size_t first = 0; first < found.size(); first += kLanes) {
        const auto gather = [&](const auto& read) {
            const auto at = [&](std::size_t lane) { return read(found[std::min(first + lane, found.size() - 1)]); };
            return Lanes(Lanes::Raw{at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7)});
        };
        const auto gatherLook = [&](const auto& read) {
            return gather([&](const NeighbourGrid::Entry& entry) { return read(appearances_[entry.id]); });
        };
        const Lanes east = gather([](const auto& entry) { return entry.position.x; }) - here.x;
        const Lanes north = gather([](const auto& entry) { return entry.position.y; }) - here.y;
        const Lanes aheadX = gatherLook([](const Appearance& look) { return look.ahead.x; });
        const Lanes aheadY = gatherLook([](const Appearance& look) { return look.ahead.y; });

        Neighbours& eight = percept.neighbours[first / kLanes];
        eight.x = east * ahead.x + north * ahead.y;
        eight.y = north * ahead.x - east * ahead.y;
        Lanes unseen = Lanes(Lanes::Raw{1, 2, 3, 4, 5, 6, 7, 8}) > static_cast<float>(found.size() - first);
        for (const Segment& wall : walls) unseen = max(unseen, hiddenBy(wall, eight.x, eight.y));
        eight.x = eight.x - unseen * Neighbours::kFar;
        eight.distance = max(sqrt(eight.x * eight.x + eight.y * eight.y), 1e-4f);
        eight.speed = gatherLook([](const Appearance& look) { return look.velocity.x; }) * ahead.x +
                      gatherLook([](const Appearance& look) { return look.velocity.y; }) * ahead.y;
        eight.alignment = aheadX * ahead.x + aheadY * ahead.y + (aheadX * aheadX + aheadY * aheadY < 0.5f);
        eight.goesFirst = gatherLook([](const Appearance& look) { return look.rank; }) < appearances_[slot].rank;
        eight.bulk = gatherLook([](const Appearance& look) { return look.bulk; }) + appearances_[slot].bulk;
    }
}

THRONG_VECTORISED void Senses::perceive(Slot slot, const Sight& sight, Percept& percept) const {
    thread_local std::vector<Segment> segments;
    thread_local std::vector<NeighbourGrid::Entry> found;
    const Vec2 here = people_.position[slot];
    const Course& course = people_.course[slot];
    percept.traits = people_.traits[slot];
    percept.freeSpeed = course.speed;
    percept.bend = course.bend;
    percept.velocity = inAxes(people_.velocity[slot], course.ahead);

    walls_.near(people_.position[slot], kFurthestWall, segments);
    for (Segment& wall : segments)
        wall = {inAxes(wall.from - here, course.ahead), inAxes(wall.to - here, course.ahead)};
    findWalls(sight.walls, segments, percept.walls);
    const std::size_t count = findNeighbours(slot, sight, found);
    describe(slot, {found.data(), count}, segments, percept);
}

}  // namespace throng
