#include "throng/decide/density_steering.hpp"

#include "throng/core/parallel.hpp"
#include "throng/decide/steering.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

constexpr std::size_t kPeoplePerTask = 256;
constexpr int kRelaxations = 5;

// In metres.
constexpr float kCell = 0.75f;  // Over the widest body and its step, as the paper asks.
constexpr float kSameFloor = 1.5f;
constexpr float kGap = 0.02f;  // Left between bodies, so that rounding does not make them rub.
constexpr float kAtWall = 0.05f;

/// People in the 3 x 3 cells round someone's own.
using Counts = std::array<std::array<float, 3>, 3>;

/// Equation 7. A cell behind a wall counts as full.
Vec2 towardsRoom(const Counts& counts, Vec2 here, std::span<const Segment> walls) {
    constexpr float kFull = 4;
    Vec2 sum(0);
    for (int x = -1; x <= 1; ++x) {
        for (int y = -1; y <= 1; ++y) {
            const Segment look{here, here + Vec2(x, y) * kCell};
            const bool hidden = std::ranges::any_of(walls, [&](const Segment& wall) { return intersect(wall, look); });
            sum += (counts[1][1] - (hidden ? kFull : counts[x + 1][y + 1])) * unitOr(Vec2(x, y), Vec2(0));
        }
    }
    return unitOr(sum, Vec2(0));
}

/// A few relaxations cannot pass a push through a deep crowd, which would be squeezed ever tighter. So nobody steps
/// further towards another than the gap between them and that other's last step allow.
Vec2 withoutPressing(Vec2 step, Slot slot, std::span<const Slot> others, const People& people) {
    constexpr float kTrusted = 0.8f;  // Of that step, since the other may be stopped.
    constexpr float kSlack = 0.005f;  // m; without it, an arch at a door would stand for good.
    // The first pass slides the step off each body. That can lead into another, so the second only shortens it.
    for (const bool slides : {true, false}) {
        for (const Slot other : others) {
            const Vec2 offset = people.position[other] - people.position[slot];
            const Vec2 towards = unitOr(offset, Vec2(0));
            const float gap = glm::length(offset) - people.traits[slot].radius - people.traits[other].radius;
            const float retreat = glm::dot(Vec2(people.velocity[other]), towards) * kDecisionSeconds;
            const float allowed = std::max(gap / 2 + kTrusted * retreat, kSlack);
            const float closing = glm::dot(step, towards);
            if (closing > allowed) step = slides ? step - towards * (closing - allowed) : step * (allowed / closing);
        }
    }
    return step;
}

bool isWalking(const People& people, Slot slot) {
    return people.status[slot] == Status::Walking;
}

}  // namespace

Vec2 DensitySteering::firstAim(const People& people, Slot slot) {
    thread_local std::vector<Segment> walls;
    const Vec3 here = people.position[slot];
    Surroundings& round = surroundings_[slot] = {};
    if (!isWalking(people, slot)) return here;
    const Course& course = people.course[slot];
    const float radius = people.traits[slot].radius;
    const float step = (1 + kPull) * course.speed * kDecisionSeconds;

    Counts counts{};
    const Vec2 corner = (glm::floor(Vec2(here) / kCell) - 1.0f) * kCell;
    grid_.forEachRun(corner + 1.5f * kCell, 1.49f * kCell, [&](std::span<const NeighbourGrid::Entry> run) {
        for (const auto& [position, other] : run) {
            const Vec2 cell = (Vec2(position) - corner) / kCell;
            if (std::min(cell.x, cell.y) < 0 || std::max(cell.x, cell.y) >= 3) continue;
            if (std::abs(position.z - here.z) > kSameFloor) continue;
            ++counts[static_cast<int>(cell.x)][static_cast<int>(cell.y)];
            const float reach = radius + people.traits[other].radius + kGap + 1.5f * step;
            const Vec2 offset = position - here;
            if (other != slot && glm::dot(offset, offset) < reach * reach && round.peopleCount < kMostContacts)
                round.people[round.peopleCount++] = other;
        }
    });

    walls_.near(here, 1.5f * kCell, walls);
    const auto distanceTo = [&](const Segment& wall) { return glm::distance(closestPoint(wall, here), Vec2(here)); };
    std::ranges::stable_sort(walls, {}, distanceTo);
    for (; round.wallCount < std::min(walls.size(), round.walls.size()); ++round.wallCount)
        round.walls[round.wallCount] = walls[round.wallCount];
    round.isAtWall = !walls.empty() && distanceTo(walls.front()) < radius + kAtWall;

    // Only those who are held up look for room, and they would rather wait than go back for it.
    const bool heldUp = glm::length(Vec2(people.velocity[slot])) < 0.99f * course.speed;
    const Vec2 room = heldUp ? towardsRoom(counts, here, walls) : Vec2(0);
    const Vec2 heading = course.ahead + (glm::dot(room, course.ahead) > 0 ? kPull * room : Vec2(0));
    return Vec2(here) + heading * (course.speed * kDecisionSeconds);
}

/// The weight of equation 8.
float DensitySteering::shareOfGivingWay(const People& people, Slot slot, Slot other) const {
    if (!isWalking(people, other)) return 1;
    const bool own = surroundings_[slot].isAtWall;
    const bool theirs = surroundings_[other].isAtWall;
    if (own && theirs) return people.course[slot].distanceLeft > people.course[other].distanceLeft ? 1 : 0;
    if (own == theirs) return 0.5f;
    return own ? 0 : 1;
}

Vec2 DensitySteering::relaxed(const People& people, Slot slot) const {
    const Surroundings& round = surroundings_[slot];
    const Vec2 here = people.position[slot];
    const float radius = people.traits[slot].radius;
    Vec2 aim = aims_[slot];
    for (const Slot other : std::span(round.people).first(round.peopleCount)) {
        const Vec2 away = aims_[slot] - aims_[other];
        const float overlap = radius + people.traits[other].radius + kGap - glm::length(away);
        if (overlap > 0) aim += unitOr(away, Vec2(0)) * (overlap * shareOfGivingWay(people, slot, other));
    }
    for (const Segment& wall : std::span(round.walls).first(round.wallCount)) {
        const Vec2 nearest = closestPoint(wall, here);
        const Vec2 normal = unitOr(here - nearest, Vec2(0));
        aim += normal * std::max(radius - glm::dot(aim - nearest, normal), 0.0f);
    }
    return here + limitLength(aim - here, (1 + kPull) * people.course[slot].speed * kDecisionSeconds);
}

void DensitySteering::steer(People& people) {
    const auto forEach = [&](const auto& work) {
        parallelFor(people.size(), kPeoplePerTask, [&](std::size_t slot) { work(static_cast<Slot>(slot)); });
    };
    grid_.rebuild(people.position);
    surroundings_.resize(people.size());
    aims_.resize(people.size());
    nextAims_.resize(people.size());
    forEach([&](Slot slot) { aims_[slot] = firstAim(people, slot); });
    for (int round = 0; round < kRelaxations; ++round) {
        forEach([&](Slot slot) { nextAims_[slot] = relaxed(people, slot); });
        std::swap(aims_, nextAims_);
    }
    forEach([&](Slot slot) {
        if (!isWalking(people, slot)) return;
        const Vec2 ahead = people.course[slot].ahead;
        const Surroundings& round = surroundings_[slot];
        const Vec2 step = aims_[slot] - Vec2(people.position[slot]);
        const Vec2 velocity =
            withoutPressing(step, slot, std::span(round.people).first(round.peopleCount), people) / kDecisionSeconds;
        people.command[slot] = commandFor(inAxes(velocity, ahead), ahead);
    });
}

}  // namespace throng
