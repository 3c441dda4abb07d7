#include "throng/sense/senses.hpp"

#include <algorithm>

namespace throng {
namespace {

constexpr float kFurthestWall = 1.5f;  ///< The most that Walls::near allows, m.
constexpr float kSameFloor = 1.5f;     ///< People further apart in height do not see each other, m.
constexpr float kLongestSprawl = 1;    ///< From the centre of someone who is down, m.

/// One bearing for each wall that stands out. A corner or a curve is many segments, but must not repel many times.
void findWalls(Vec2 here, float range, const std::vector<Segment>& segments, std::vector<Bearing>& walls) {
    walls.clear();
    for (const Segment& segment : segments) {
        const Vec2 offset = closestPoint(segment, here) - here;
        const float distance = glm::length(offset);
        if (distance < range && distance > 0) walls.push_back({offset / distance, distance});
    }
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

}  // namespace

void Senses::index() {
    entries_.clear();
    anyDown_ = false;
    for (const PersonId id : people_.inside) {
        entries_.push_back({people_.position[id], id});
        anyDown_ = anyDown_ || people_.down[id] != 0;
    }
    grid_.rebuild(entries_);
}

void Senses::perceive(PersonId id, const Sight& sight, Percept& percept) const {
    thread_local std::vector<Segment> segments;
    const Vec2 here = people_.position[id];
    percept.desiredSpeed = people_.desiredSpeed[id];
    percept.urgency = people_.urgency[id];
    percept.velocity = people_.velocity[id];
    percept.facing = people_.facing[id];
    percept.toCorner = people_.corner[id] - here;
    percept.toBeyond = people_.beyond[id] - here;
    walls_.near(people_.position[id], std::min(std::max(sight.people, sight.walls), kFurthestWall), segments);
    findWalls(here, sight.walls, segments, percept.walls);
    findNeighbours(id, sight.people, segments, percept);
}

void Senses::findNeighbours(PersonId id, float range, const std::vector<Segment>& walls, Percept& percept) const {
    const Vec3 here = people_.position[id];
    const auto rankOf = [&](PersonId person) { return std::pair(people_.distanceLeft[person], person); };
    percept.neighbours.clear();
    grid_.forEachNear(here, range + (anyDown_ ? kLongestSprawl : 0), [&](const NeighbourGrid::Entry& entry) {
        const PersonId other = entry.id;
        if (other == id || std::abs(entry.position.z - here.z) > kSameFloor) return;
        const bool down = people_.down[other] != 0;
        const Segment line{here, down ? closestPoint(people_.sprawl[other], here) : Vec2(entry.position)};
        const float distance = glm::distance(line.from, line.to);
        if (distance > range) return;
        if (std::ranges::any_of(walls, [&](const Segment& wall) { return intersect(wall, line); })) return;

        // Two people at one point part along X.
        const Vec2 direction = distance > 0 ? (line.to - line.from) / distance : Vec2(other > id ? 1 : -1, 0);
        const bool goesFirst = down || (people_.status[other] == Status::Walking && rankOf(other) < rankOf(id));
        percept.neighbours.push_back({{direction, distance}, people_.velocity[other], goesFirst, down});
    });
}

}  // namespace throng
