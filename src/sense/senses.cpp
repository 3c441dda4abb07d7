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

template <class Thing, class Read>
Lanes gather(const std::array<const Thing*, kLanes>& things, const Read& read) {
    const auto at = [&](int lane) { return read(*things[lane]); };
    return Lanes::Raw{at(0), at(1), at(2), at(3), at(4), at(5), at(6), at(7)};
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

/// Oneself and those on other floors are among them.
inline std::size_t Senses::findNeighbours(Slot slot, const Sight& sight, std::vector<Sighting>& found) const {
    const Vec2 here = people_.position[slot];
    const Vec2 centre = here + people_.course[slot].ahead * ((sight.ahead - sight.behind) / 2);
    const float radius = (sight.ahead + sight.behind) / 2;
    std::size_t count = 0;
    const auto scan = [&](float reach, const auto& seenAs) {
        grid_.forEachRun(centre, reach, [&](std::span<const Sighting> run) {
            if (found.size() < count + run.size()) found.resize(2 * (count + run.size()));
            Sighting* next = found.data() + count;
            for (const Sighting& entry : run) {
                const Sighting seen = seenAs(entry);
                const Vec2 offset = Vec2(seen.position) - centre;
                *next = seen;
                next +=
                    static_cast<int>(glm::dot(offset, offset) < radius * radius);  // A branch would often guess wrong.
            }
            count = next - found.data();
        });
    };
    if (!anyDown_) {
        scan(radius, [](const Sighting& entry) { return entry; });
        return count;
    }
    scan(radius + kLongestSprawl, [&](const Sighting& entry) {
        if (people_.down[entry.id] == 0) return entry;
        return Sighting{{closestPoint(people_.sprawl[entry.id], here), entry.position.z}, entry.id};
    });
    return count;
}

inline void Senses::describe(Slot slot, std::span<const Sighting> found, std::span<const Segment> walls,
                             Percept& percept) const {
    const Vec3 here = people_.position[slot];
    const Vec2 ahead = people_.course[slot].ahead;
    percept.neighbours.resize((found.size() + kLanes - 1) / kLanes);
    for (std::size_t first = 0; first < found.size(); first += kLanes) {
        std::array<const Sighting*, kLanes> seen;
        std::array<const Appearance*, kLanes> looks;
        for (std::size_t lane = 0; lane < kLanes; ++lane) {
            seen[lane] = &found[std::min(first + lane, found.size() - 1)];
            looks[lane] = &appearances_[seen[lane]->id];
        }
        const Lanes east = gather(seen, [](const Sighting& one) { return one.position.x; }) - here.x;
        const Lanes north = gather(seen, [](const Sighting& one) { return one.position.y; }) - here.y;
        const Lanes above = gather(seen, [](const Sighting& one) { return one.position.z; }) - here.z;
        const Lanes aheadX = gather(looks, [](const Appearance& look) { return look.ahead.x; });
        const Lanes aheadY = gather(looks, [](const Appearance& look) { return look.ahead.y; });

        Neighbours& eight = percept.neighbours[first / kLanes];
        eight.x = east * ahead.x + north * ahead.y;
        eight.y = north * ahead.x - east * ahead.y;
        // Someone at the very same point is oneself, or will be pushed aside by the motor.
        Lanes unseen = (abs(above) > kSameFloor) + (abs(east) + abs(north) < 1e-6f) +
                       (Lanes(Lanes::Raw{1, 2, 3, 4, 5, 6, 7, 8}) > static_cast<float>(found.size() - first));
        for (const Segment& wall : walls) unseen = unseen + hiddenBy(wall, eight.x, eight.y);
        eight.x = eight.x - unseen * Neighbours::kFar;
        eight.distance = sqrt(eight.x * eight.x + eight.y * eight.y);
        eight.speed = gather(looks, [](const Appearance& look) { return look.velocity.x; }) * ahead.x +
                      gather(looks, [](const Appearance& look) { return look.velocity.y; }) * ahead.y;
        eight.alignment = aheadX * ahead.x + aheadY * ahead.y + (aheadX * aheadX + aheadY * aheadY < 0.5f);
        const Lanes rank = gather(looks, [](const Appearance& look) { return look.rank; });
        eight.goesFirst = rank < appearances_[slot].rank;
        eight.upright = rank > -0.5f;
        eight.bulk = gather(looks, [](const Appearance& look) { return look.bulk; }) + appearances_[slot].bulk;
    }
}

bool Senses::isFallAhead(Slot slot) const {
    constexpr float kEarshot = 3;  // m; an assumption.
    if (!anyDown_) return false;
    const Vec3 here = people_.position[slot];
    bool found = false;
    grid_.forEachNear(here, kEarshot, [&](const Sighting& other) {
        if (people_.down[other.id] == 0 || std::abs(other.position.z - here.z) > kSameFloor) return;
        const Vec2 offset = other.position - here;
        found = found || (glm::dot(offset, people_.course[slot].ahead) > 0 && glm::length(offset) < kEarshot);
    });
    return found;
}

THRONG_VECTORISED void Senses::perceive(Slot slot, const Sight& sight, Percept& percept) const {
    thread_local std::vector<Segment> segments;
    thread_local std::vector<Sighting> found;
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
