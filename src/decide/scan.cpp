#include "throng/decide/scan.hpp"

namespace throng {
namespace {

// All of these are assumptions.
constexpr float kTurnStep = kPi / 12;
constexpr int kTurnSteps = 4;
constexpr float kHalfGap = 0.45f;   // m, from the line to anybody's centre.
constexpr float kSlowShare = 0.5f;  // Of one's own free speed. Whoever keeps that up is followed, not passed.

bool isBlocked(Vec2 direction, const Percept& percept) {
    Lanes inTheWay = 0;
    for (const Neighbours& other : percept.neighbours) {
        const Lanes along = other.x * direction.x + other.y * direction.y;
        const Lanes aside = abs(other.y * direction.x - other.x * direction.y);
        inTheWay = inTheWay + (along > 0) * (along < kScanReach) * (aside < other.bulk + kHalfGap) *
                                  (other.speed < kSlowShare * percept.freeSpeed);
    }
    return sum(inTheWay) > 0;
}

}  // namespace

Vec2 scanForGap(const Percept& percept, const std::function<bool(Vec2)>& isOpen) {
    constexpr Vec2 kAhead(1, 0);
    if (!isBlocked(kAhead, percept)) return kAhead;
    for (int step = 1; step <= kTurnSteps; ++step) {
        for (const float side : {1.0f, -1.0f}) {
            const Vec2 direction = directionOf(side * static_cast<float>(step) * kTurnStep);
            if (!isBlocked(direction, percept) && isOpen(direction)) return direction;
        }
    }
    return kAhead;
}

void turnTo(Vec2 direction, Percept& percept) {
    percept.velocity = inAxes(percept.velocity, direction);
    for (Bearing& wall : percept.walls) wall.direction = inAxes(wall.direction, direction);
    for (Neighbours& other : percept.neighbours) {
        const Lanes along = other.x * direction.x + other.y * direction.y;
        other.y = other.y * direction.x - other.x * direction.y;
        other.x = along;
        other.speed = other.speed * direction.x;
    }
}

}  // namespace throng
