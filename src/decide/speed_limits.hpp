#pragma once

#include "forces.hpp"

namespace throng::limits {

/// Without what would carry the person into a wall.
inline Vec2 clearOfWalls(Vec2 velocity, const Percept& percept) {
    constexpr float kNearest = 0.12f;    // m, half a chest's depth
    constexpr float kTimeToWall = 0.2f;  // s
    for (const Bearing& wall : percept.walls) {
        const float excess =
            glm::dot(velocity, wall.direction) - std::max(wall.distance - kNearest, 0.0f) / kTimeToWall;
        if (excess > 0) velocity -= wall.direction * excess;
    }
    return velocity;
}

inline float timeGapFor(const Traits& traits, const SocialForce& model) {
    constexpr float kShrinkInFlight = 0.35f;
    constexpr float kLagInBraking = 0.74f;  // A body slows sooner than it speeds up.
    return forces::lessLag(model.timeGap * traits.headway, kLagInBraking * traits.lag) *
           (1 - kShrinkInFlight * traits.urgency);
}

/// Slowed so as to keep the time gap to whoever is in its way. The further aside they are, the less they count.
inline Vec2 keepingHeadway(Vec2 velocity, const Percept& percept, const SocialForce& model) {
    // Whoever has the right of way keeps a shorter gap and may always edge on, so no jam is final.
    constexpr float kGapWithRightOfWay = 0.55f;
    constexpr float kEdgingSpeed = 0.28f;  // m/s

    constexpr float kMergingAt = 0.4f;  // One minus the cosine between two paths: 53 degrees.
    const float speed = glm::length(velocity);
    if (speed == 0) return velocity;
    const Vec2 direction = velocity / speed;
    const float timeGap = timeGapFor(percept.traits, model);

    Lanes allowed = speed;
    for (const Neighbours& other : percept.neighbours) {
        const Lanes along = other.x * direction.x + other.y * direction.y;
        const Lanes aside = (other.y * direction.x - other.x * direction.y) / (other.bulk + model.passingDistance);
        const Lanes overlap = max(1 - aside * aside, 1e-4f);
        const Lanes freeWay = along - overlap * forces::standingDistanceTo(other, percept.traits, model);
        const Lanes merging = min((1 - other.alignment) * (1 / kMergingAt), 1);
        const Lanes gap = timeGap * max(other.goesFirst, kGapWithRightOfWay) * (1 - merging * model.mergingShare);
        const Lanes limit = freeWay / (overlap * gap);
        allowed = min(allowed, max(limit, (1 - other.goesFirst) * kEdgingSpeed) + (along < 1e-3f) * speed);
    }
    return direction * least(allowed);
}

inline Lanes isFaceToFace(const Neighbours& other) {
    constexpr float kFaceToFace = 0.6f;  // m
    return (other.alignment < -0.8f) * (other.distance < kFaceToFace) * (other.x > abs(other.y));
}

/// In flight, whoever is packed in shoves on instead of waiting. A jam moves the slower the deeper it is and the
/// narrower its outlet, so that is what the pressure grows with. The figures are assumptions. A disc cannot shove.
inline Vec2 pressingOn(Vec2 allowed, float density, const Percept& percept) {
    constexpr float kShovingSpeed = 1;  // m/s
    constexpr float kLoose = 3;         // People per m²: nobody shoves,
    constexpr float kPacked = 5;        // and everybody does.
    if (percept.traits.lag == 0 || percept.traits.urgency == 0 || density <= kLoose) return allowed;
    const float speed =
        percept.traits.urgency * std::min(kShovingSpeed, percept.freeSpeed) * glm::smoothstep(kLoose, kPacked, density);
    if (allowed.x >= speed) return allowed;
    Lanes barred = 0;
    for (const Neighbours& other : percept.neighbours)
        barred = barred + (other.x > 0) * (1 - other.upright) + isFaceToFace(other);
    return sum(barred) > 0 ? allowed : clearOfWalls({speed, allowed.y}, percept);
}

/// A disc that meets another head on is slid aside by the motor. A body has to step aside, or both stand there for
/// good.
inline Vec2 makingWay(Vec2 allowed, Vec2 wanted, const Percept& percept) {
    constexpr float kHeldUp = 0.15f;   // m/s
    constexpr float kSidestep = 0.3f;  // m/s
    if (percept.traits.lag == 0 || glm::length(allowed) > kHeldUp) return allowed;
    Lanes faced = 0;
    for (const Neighbours& other : percept.neighbours) faced = faced + other.goesFirst * isFaceToFace(other);
    if (sum(faced) == 0) return allowed;
    return clearOfWalls({0, std::copysign(kSidestep, wanted.y)}, percept);
}

}  // namespace throng::limits
