#pragma once

#include "throng/scenario/scenario.hpp"
#include "throng/state/clock.hpp"
#include "throng/state/percept.hpp"

/// The social forces, each per unit mass, m/s², in the percept's axes. They are inline so that steer() is vectorised
/// whole.
namespace throng::forces {

/// From a torso to the tip of its shoulder, m.
constexpr float kShoulder = 0.08f;
/// People watch a circle that reaches this far ahead and behind, m.
constexpr float kLookAhead = 1.8f;
constexpr float kLookBehind = 0.6f;

/// The share of the usual distances that a person keeps.
inline float closeness(const Traits& traits) {
    constexpr float kShrinkInFlight = 0.25f;
    return 1 - kShrinkInFlight * traits.urgency;
}

inline Vec2 drive(float speed, Vec2 velocity, const SocialForce& model) {
    return (Vec2(speed, 0) - velocity) / std::max(model.relaxationTime, kDecisionSeconds);
}

inline Vec2 repulsion(const Percept& percept, const SocialForce& model) {
    // If two people at a door gave way equally, neither would ever go.
    constexpr float kShareWithRightOfWay = 0.3f;
    const float space = model.standingDistance * closeness(percept.traits);
    Lanes x = 0;
    Lanes y = 0;
    for (const Neighbours& other : percept.neighbours) {
        const Lanes gap = max(other.distance - other.bulk - space, 0);
        const Lanes push =
            max(other.goesFirst, kShareWithRightOfWay) * decay(gap * (1 / model.repulsionRange)) / other.distance;
        x = x - push * other.x;
        y = y - push * other.y;
    }
    return model.repulsionStrength * Vec2(sum(x), sum(y));
}

/// Equation 1 of RESCUE: step away from the side where most people are, if someone is in the way and there is room.
inline Vec2 evasion(const Percept& percept, const SocialForce& model) {
    constexpr float kSlowShare = 0.7f;   // Someone who keeps up this share of one's own speed is not in the way.
    constexpr float kBeside = 0.866f;    // The cosine of 30 degrees: a side is from 60 to 120 degrees off the path.
    constexpr float kRoomByWall = 0.5f;  // m
    const float inSector = std::cos(model.evasiveAngle / 2 * kPi / 180);
    Lanes blocked = 0;
    Lanes lean = 0;
    for (const Neighbours& other : percept.neighbours) {
        const Lanes near = other.distance < model.evasiveRange;
        lean = lean + near * other.y;
        blocked =
            blocked + near * (other.x > other.distance * inSector) * (other.speed < kSlowShare * percept.freeSpeed);
    }
    if (sum(blocked) == 0) return Vec2(0);

    const float side = sum(lean) >= 0 ? -1 : 1;
    Lanes beside = 0;
    for (const Neighbours& other : percept.neighbours) {
        beside = beside + (other.distance < model.evasiveRange) * (other.y * side > other.distance * kBeside);
    }
    const bool walled = std::ranges::any_of(percept.walls, [&](const Bearing& wall) {
        return wall.distance < kRoomByWall && wall.direction.y * side > kBeside;
    });
    return {0, sum(beside) > 0 || walled ? 0 : side * model.evasiveStrength};
}

/// Out of the line of those who come the other way, well before meeting them. This is what forms lanes.
inline Vec2 avoidance(const Percept& percept, const SocialForce& model) {
    constexpr float kLineWidth = 0.8f;   // To each side, m.
    constexpr float kKeepRight = 0.05f;  // Someone this far to the right is still passed on the right, m.
    Lanes push = 0;
    for (const Neighbours& other : percept.neighbours) {
        const Lanes inLine = max(1 - abs(other.y) * (1 / kLineWidth), 0) * (other.x > 0);
        push = push + max(-other.alignment, 0) * inLine * (1 - 2 * (other.y > -kKeepRight));
    }
    return {0, model.oncomingStrength * sum(push)};
}

/// Walls only deflect. If they braked as well, the jambs of a narrow door would hold a slow walker back for good.
inline Vec2 wallRepulsion(const Percept& percept, const SocialForce& model) {
    float push = 0;
    for (const Bearing& wall : percept.walls) {
        push -= wall.direction.y *
                decay(std::max(wall.distance - percept.traits.radius - kShoulder, 0.0f) / model.wallRange);
    }
    return {0, model.wallStrength * push};
}

}  // namespace throng::forces
