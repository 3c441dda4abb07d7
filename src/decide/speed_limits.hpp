#pragma once

#include "forces.hpp"

namespace throng::limits {

/// People per m² in the circle ahead, weighted towards its middle.
inline float densityAhead(const Percept& percept) {
    constexpr float kCentre = (forces::kLookAhead - forces::kLookBehind) / 2;
    constexpr float kRadius = (forces::kLookAhead + forces::kLookBehind) / 2;
    Lanes weight = 0;
    for (const Neighbours& other : percept.neighbours) {
        const Lanes ahead = other.x - kCentre;
        weight = weight + max(1 - (ahead * ahead + other.y * other.y) * (1 / (kRadius * kRadius)), 0);
    }
    return sum(weight) * (2 / (kPi * kRadius * kRadius));
}

/// The speed that a person wants in the crowd that they see. Those in flight mind a crowd less.
inline float speedInCrowd(const Percept& percept, const SocialForce& model) {
    constexpr float kDisregardInFlight = 2;
    const float crowding =
        densityAhead(percept) / (model.crowdingDensity * (1 + kDisregardInFlight * percept.traits.urgency));
    return percept.freeSpeed / (1 + crowding * crowding);
}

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
    constexpr float kShrinkInFlight = 0.5f;
    return model.timeGap * traits.headway * (1 - kShrinkInFlight * traits.urgency);
}

/// Slowed so as to keep the time gap to whoever is in its way. The further aside they are, the less they count.
inline Vec2 keepingHeadway(Vec2 velocity, const Percept& percept, const SocialForce& model) {
    constexpr float kEdgingSpeed = 0.2f;  // m/s. Whoever has the right of way may always edge on, so no jam is final.
    const float speed = glm::length(velocity);
    if (speed == 0) return velocity;
    const Vec2 direction = velocity / speed;
    const float timeGap = timeGapFor(percept.traits, model);
    const float closeness = forces::closeness(percept.traits);
    Lanes allowed = speed;
    for (const Neighbours& other : percept.neighbours) {
        const Lanes along = other.x * direction.x + other.y * direction.y;
        const Lanes aside =
            (other.y * direction.x - other.x * direction.y) / (other.bulk + closeness * model.passingDistance);
        const Lanes overlap = max(1 - aside * aside, 1e-4f);
        const Lanes freeWay = along - overlap * (other.bulk + closeness * model.standingDistance);
        const Lanes merging = min(1 - other.alignment, 1);
        const Lanes limit = freeWay / (overlap * timeGap * (1 - merging * model.mergingShare));
        allowed = min(allowed, max(limit, (1 - other.goesFirst) * kEdgingSpeed) + (along < 1e-3f) * speed);
    }
    return direction * least(allowed);
}

}  // namespace throng::limits
