#pragma once

#include "throng/scenario/scenario.hpp"
#include "throng/state/clock.hpp"
#include "throng/state/percept.hpp"

/// The social forces, each per unit mass, m/s², in the percept's axes. They are inline so that steer() is vectorised
/// whole. Constants with no source were chosen against the runs in docs/calibration.md.
namespace throng::forces {

/// People watch a circle that reaches this far ahead and behind, m.
constexpr float kLookAhead = 1.8f;
constexpr float kLookBehind = 0.6f;
constexpr float kLookRadius = (kLookAhead + kLookBehind) / 2;

/// 1 in the middle of that circle, and 0 at its edge.
inline Lanes attentionTo(const Neighbours& other) {
    const Lanes ahead = other.x - (kLookAhead - kLookRadius);
    return max(1 - (ahead * ahead + other.y * other.y) * (1 / (kLookRadius * kLookRadius)), 0);
}

/// People per m² in that circle.
inline float densityAhead(const Percept& percept) {
    Lanes weight = 0;
    for (const Neighbours& other : percept.neighbours) weight = weight + attentionTo(other);
    return sum(weight) * (2 / (kPi * kLookRadius * kLookRadius));
}

/// In flight it is less than a chest is deep, so that those who are held up press on whoever is upright ahead.
inline Lanes standingDistanceTo(const Neighbours& other, const Traits& traits, const SocialForce& model) {
    constexpr float kShrinkInFlight = 0.7f;
    return other.bulk + model.standingDistance * (1 - kShrinkInFlight * traits.urgency * other.upright);
}

/// A crowd slows a person, and makes them take a bend wide instead of all making for its inside.
inline Vec2 desiredVelocity(const Percept& percept, float density, const SocialForce& model) {
    constexpr float kSwing = 0.6f;          // Outwards over forwards, for each person per m²,
    constexpr float kWidestSwingAt = 1.5f;  // up to this density.
    const float crowding = density / model.crowdingDensity;
    const float outwards = -percept.bend * kSwing * std::min(density, kWidestSwingAt);
    return Vec2(1, outwards) *
           (percept.freeSpeed / ((1 + crowding * crowding * crowding) * std::sqrt(1 + outwards * outwards)));
}

/// The relaxation time and the time gap are what an onlooker sees, so the body's own lag is part of them.
inline float lessLag(float seconds, float lag) {
    return std::max(seconds - lag, seconds / 3);
}

inline Vec2 drive(Vec2 desired, Vec2 velocity, const Traits& traits, const SocialForce& model) {
    return (desired - velocity) / std::max(lessLag(model.relaxationTime, traits.lag), kDecisionSeconds);
}

inline Vec2 repulsion(const Percept& percept, const SocialForce& model) {
    // If two people at a door gave way equally, neither would ever go.
    constexpr float kShareWithRightOfWay = 0.3f;

    Lanes x = 0;
    Lanes y = 0;
    for (const Neighbours& other : percept.neighbours) {
        const Lanes gap = max(other.distance - standingDistanceTo(other, percept.traits, model), 0);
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
    const float half = model.evasiveAngle * (kPi / 360);
    const float inSector = 1 - half * half * (0.5f - half * half * (1.0f / 24));  // Its cosine, to 0.002.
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

/// Sideways, well before meeting anyone: out of the line of those who come the other way, which forms lanes, and of
/// those who are slower; and towards the side where the crowd is thinner. There is less room for it in a dense crowd.
inline Vec2 anticipation(const Percept& percept, float density, const SocialForce& model) {
    constexpr float kLineWidth = 0.7f;   // To each side, m.
    constexpr float kKeepRight = 0.1f;   // Someone oncoming this far to the right is still passed on the right, m.
    constexpr float kOvertaking = 0.3f;  // m/s²
    constexpr float kSpreading = 0.6f;   // m/s² for each metre to the side.
    const float pace = 1 / std::max(percept.freeSpeed, 0.1f);
    Lanes push = 0;
    for (const Neighbours& other : percept.neighbours) {
        const Lanes oncoming = max(-other.alignment, 0);
        const Lanes slowness = min(max(1 - other.speed * pace, 0), 1);
        const Lanes inLine = max(1 - abs(other.y) * (1 / kLineWidth), 0) * (1 - 2 * (other.y > -kKeepRight * oncoming));
        const Lanes dodge =
            inLine * (oncoming * model.oncomingStrength + max(other.alignment, 0) * slowness * kOvertaking);
        push = push + (other.x > 0) * (dodge - attentionTo(other) * other.y * slowness * kSpreading);
    }
    return {0, sum(push) / (1 + density)};
}

/// Walls only deflect. If they braked as well, the jambs of a narrow door would hold a slow walker back for good.
inline Vec2 wallRepulsion(const Percept& percept, const SocialForce& model) {
    float push = 0;
    for (const Bearing& wall : percept.walls) {
        push -= wall.direction.y * decay(std::max(wall.distance - percept.traits.radius, 0.0f) / model.wallRange);
    }
    return {0, model.wallStrength * push};
}

/// What the forces act on: the last command, held near the body's velocity. One that ran away from a body that is held
/// would topple it.
inline Vec2 leadingVelocity(const Percept& percept, Vec2 last) {
    constexpr float kLargestLead = 0.5f;  // m/s
    return percept.velocity + limitLength(last - percept.velocity, kLargestLead);
}

}  // namespace throng::forces
