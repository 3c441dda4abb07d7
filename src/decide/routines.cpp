#include "routines.hpp"

namespace throng::routines {
namespace {

constexpr float kDegree = kPi / 180;
/// Below this, someone counts as held up, m/s.
constexpr float kHeldUp = 0.3f;

/// A and B would keep a person from a seat or a counter, which is itself an obstacle.
bool isArriving(const Outlook& outlook) {
    return outlook.course.distanceLeft < 1.5f;
}

bool isClear(const Outlook& outlook, float turn) {
    constexpr float kForesight = 0.5f;  // s
    const float needed = outlook.traits.radius + 0.08f + kForesight * glm::length(outlook.velocity);
    return outlook.freeWay(turn) >= std::min({needed, outlook.course.distanceLeft, Outlook::kRayLength});
}

bool isInOwnCrowd(const Outlook::Person& other) {
    constexpr float kRange = Outlook::kRange;
    const Vec2 at = other.offset;
    return other.ahead.x > 0.5f && at.x > 0 && at.x < kRange - 4 / kRange * at.y * at.y;
}

/// What the front safe area allows in one direction.
struct Clearance {
    float speed = kInfinity;
    const Outlook::Person* intruder = nullptr;
};

/// The area is as wide as two bodies, and as deep as one walks in the time gap. Whoever has the right of way may always
/// edge on, so that no jam is final.
Clearance clearanceAlong(const Outlook& outlook, float turn) {
    constexpr float kTimeGap = 0.7f;      // s
    constexpr float kMargin = 0.04f;      // m
    constexpr float kEdgingSpeed = 0.2f;  // m/s
    constexpr float kShrinkInFlight = 0.35f;
    const Traits& traits = outlook.traits;
    const float timeGap = kTimeGap * traits.headway * (1 - kShrinkInFlight * traits.urgency);
    const float margin = kMargin + (traits.lag > 0 ? kMargin : 0);
    const Vec2 direction = directionOf(turn);
    Clearance clearance;
    for (const Outlook::Person& other : outlook.people()) {
        const float reach = other.contact + margin;
        if (other.distance > reach + 2 * timeGap * outlook.course.speed) break;
        const Vec2 at = inAxes(other.offset, direction);
        if (at.x <= 0 || std::abs(at.y) >= reach) continue;
        const float gap = at.x - std::sqrt(reach * reach - at.y * at.y);
        if (gap > outlook.course.distanceLeft) continue;
        const float closing = std::max(-glm::dot(other.velocity, direction), 0.0f);
        const float speed = std::max(gap / timeGap - closing / 2, other.goesFirst ? 0 : kEdgingSpeed);
        if (speed < clearance.speed) clearance = {speed, &other};
    }
    return clearance;
}

}  // namespace

void avoidObstacles(const Outlook& outlook, Step& step) {
    if (isArriving(outlook)) return;
    const float first = outlook.course.bend != 0 ? std::copysign(1.0f, outlook.course.bend) : step.hand;
    for (int rays = 0; rays <= Outlook::kRaysToEachSide; ++rays) {
        const float swept = static_cast<float>(rays) * Outlook::kRayAngle;
        for (const float side : {first, -first}) {
            const float turn = step.turn + side * swept;
            if (std::abs(turn) > kPi / 2 || !isClear(outlook, turn)) continue;
            if (2 * swept >= kPi / 2) step.speed /= 2;  // The paper's 90 degrees, over both sides.
            step.safeTurn = step.turn = turn;
            return;
        }
    }
    step.speed = std::min(step.speed, kHeldUp);
}

void planTurn(const Outlook& outlook, Step& step) {
    constexpr float kTurnInOneStep = 40 * kDegree;
    constexpr float kStepSeconds = 0.5f;
    constexpr float kSideways = 1.5f;  // m/s²
    constexpr float kWalking = 0.7f;   // m/s; anyone slower turns on the spot.
    if (isArriving(outlook) || glm::length(outlook.velocity) < kWalking) return;
    const float heading = angleOf(outlook.velocity);
    const float needed = wrapAngle(step.turn - heading);
    if (std::abs(needed) < kTurnInOneStep) return;
    for (const float radius : {1.2f, 0.7f, 0.35f}) {
        const float speed = std::min(step.speed, std::sqrt(kSideways * radius));
        const float perStep = std::max(speed, kHeldUp) * kStepSeconds / radius;
        for (const float whole : {needed, needed - std::copysign(2 * kPi, needed)}) {
            const float side = std::copysign(1.0f, whole);
            const int steps = 1 + static_cast<int>(std::abs(whole) / perStep);
            bool free = std::abs(whole) < 1.25f * kPi;
            for (int taken = 1; free && taken <= steps; ++taken) {
                const float half = std::min(static_cast<float>(taken) * perStep, std::abs(whole)) / 2;
                const float chord = std::min(2 * radius * std::sin(half) + outlook.traits.radius, Outlook::kRayLength);
                free = outlook.freeWay(wrapAngle(heading + side * half)) >= chord;
            }
            if (!free) continue;
            step.turn = wrapAngle(heading + side * std::min(perStep, std::abs(whole)));
            step.speed = speed;
            return;
        }
    }
    step.speed = std::min(step.speed, kHeldUp);
}

void keepSeparation(const Outlook& outlook, Step& step) {
    constexpr float kRepulsiveness = -0.025f;  // The paper's r.
    constexpr float kStepOverInertia = 2;      // Its time step over m.
    constexpr float kLeastGap = 0.15f;         // m; keeps the force finite.
    constexpr float kSlowest = 0.4f;           // Of the speed. Stopping is left to E.
    constexpr float kWidestTurn = 25 * kDegree;
    Vec2 force(0);
    bool opposed = false;
    for (const Outlook::Person& other : outlook.people()) {
        opposed = opposed || isOncoming(other);
        if (!isInOwnCrowd(other) || other.distance > outlook.course.distanceLeft) continue;
        force += kRepulsiveness * other.offset / (other.distance * std::max(other.distance - other.contact, kLeastGap));
    }
    // The paper's w: people draw together to let others by, and spread out when nobody comes.
    const float crowding = opposed ? 1 : 2;
    const Vec2 change = force * kStepOverInertia * (1 - outlook.traits.urgency / 2);
    step.speed = std::max(step.speed + change.x, kSlowest * step.speed);
    step.turn += std::clamp(crowding * change.y / std::max(step.speed, kHeldUp), -kWidestTurn, kWidestTurn);
}

void avoidOncoming(const Outlook& outlook, Step& step) {
    constexpr float kHorizon = 3;     // s
    constexpr float kComfort = 0.2f;  // m between two who pass.
    constexpr float kSlightTurn = 20 * kDegree;
    if (step.speed < kHeldUp) return;
    const Vec2 direction = directionOf(step.turn);
    const Outlook::Person* threat = nullptr;
    float soonest = std::min(kHorizon, outlook.course.distanceLeft / step.speed);
    Vec2 miss(0);
    for (const Outlook::Person& other : outlook.people()) {
        if (isInOwnCrowd(other)) continue;
        const Vec2 closing = direction * step.speed - other.velocity;
        const float time = glm::dot(other.offset, closing) / std::max(glm::dot(closing, closing), 1e-6f);
        const Vec2 nearest = other.offset - closing * time;
        if (time <= 0 || time >= soonest || glm::length(nearest) > other.contact + kComfort) continue;
        threat = &other;
        soonest = time;
        miss = inAxes(nearest, direction);
    }
    if (threat == nullptr) return;

    const Vec2 theirs = inAxes(threat->velocity, direction);
    const float lacking = threat->contact + kComfort - glm::length(miss);
    const float turn = std::min(lacking / std::max(step.speed * soonest, 0.1f), kSlightTurn);
    Step changed = step;
    if (std::abs(theirs.y) < std::max(kHeldUp, 0.5f * std::abs(theirs.x))) {  // Head on, or standing.
        constexpr float kDeadAhead = 0.1f;                                    // m
        changed.turn += turn * (miss.y * step.hand < kDeadAhead ? step.hand : -step.hand);
    } else {
        const Vec2 at = inAxes(threat->offset, direction);
        const float theirTime = -at.y / theirs.y;
        const bool first = (at.x + theirs.x * theirTime) / step.speed < theirTime;
        const float towards = theirs.y > 0 ? -1 : 1;
        changed.turn += first ? -towards * turn : towards * turn;
        changed.speed *= first ? 1.15f : 0.7f;
    }
    // A dodge into a wall or another person would be worse than none.
    const float allowed = clearanceAlong(outlook, changed.turn).speed;
    if (allowed < std::min(changed.speed, step.speed) || !isClear(outlook, changed.turn)) return;
    step.turn = changed.turn;
    step.speed = std::min(changed.speed, allowed);
}

void avoidTooClose(const Outlook& outlook, Step& step) {
    constexpr float kWorthOfMoving = 0.15f;  // What a step aside counts for, beside one ahead.
    constexpr float kTurnStep = 22 * kDegree;
    const auto [allowed, intruder] = clearanceAlong(outlook, step.turn);
    if (allowed >= step.speed) return;
    const float wanted = step.speed;
    step.speed = allowed;
    if (intruder->ahead.x > 0.5f && allowed > kHeldUp) return;  // They are only slower.

    const float aside = cross(directionOf(step.turn), intruder->offset);
    const float away = aside * step.hand < 0.05f ? step.hand : -step.hand;
    // Behind someone who goes the same way, a step aside must gain ground, or a waiting crowd would never stand still.
    const float worth = intruder->ahead.x > 0.5f ? -kWorthOfMoving : kWorthOfMoving;
    const float from = step.turn;
    float best = allowed * (std::cos(from) + worth);
    for (int tried = 1; tried <= 4; ++tried) {
        for (const float side : {away, -away}) {
            const float turn = from + side * kTurnStep * static_cast<float>(tried);
            const float gain = (std::cos(turn) + worth) * (side == away ? 1 : 0.6f);
            const float most = wanted * (1 - 0.15f * static_cast<float>(tried));
            if (most * gain <= best || !isClear(outlook, turn)) continue;
            const float speed = std::min(most, clearanceAlong(outlook, turn).speed);
            if (speed * gain <= best) continue;
            best = speed * gain;
            step.turn = turn;
            step.speed = speed;
        }
    }
}

void verifyDirection(const Outlook& outlook, Step& step) {
    if (step.turn == step.safeTurn || isClear(outlook, step.turn)) return;
    step.turn = step.safeTurn;
    step.speed = std::min(step.speed, clearanceAlong(outlook, step.turn).speed);
}

}  // namespace throng::routines
