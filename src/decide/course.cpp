#include "throng/decide/course.hpp"

namespace throng {
namespace {

/// Seen from above. Gentle slopes are walked like the level, and from a stair's pitch up at the stair speed.
float speedOnSlope(float rise, const Traits& traits) {
    constexpr float kGentle = 0.05f;
    constexpr float kStair = 0.3f;
    if (rise == 0) return traits.speed;
    const float stairShare = std::clamp((std::abs(rise) - kGentle) / (kStair - kGentle), 0.0f, 1.0f);
    return glm::mix(traits.speed, rise > 0 ? traits.speedUp : traits.speedDown, stairShare) /
           std::sqrt(1 + rise * rise);
}

/// From which a runner can still brake for the bend.
float speedBeforeBend(Vec2 before, Vec2 after, float distance) {
    constexpr float kAboutTurnSpeed = 1.3f;  // m/s; a right angle allows 1.4 times this.
    constexpr float kBraking = 2;            // m/s²
    const float sharpness = std::max((1 - glm::dot(before, after)) / 2, 0.01f);  // sin² of half the turn
    return std::sqrt(kAboutTurnSpeed * kAboutTurnSpeed / sharpness + 2 * kBraking * distance);
}

/// It is felt from further off where there is room to take it wide.
float bendOf(Vec2 before, Vec2 after, float distance, float room) {
    constexpr float kFullBend = 0.33f;  // The sine of 19 degrees: the navmesh rounds a corner in turns of about that.
    constexpr float kClose = 1.5f;      // m
    constexpr float kShareOfRoom = 0.35f;
    const float close = std::max(kClose, kShareOfRoom * room);
    return std::clamp(cross(before, after) / kFullBend, -1.0f, 1.0f) * close / std::max(distance, close);
}

}  // namespace

float speedBeforeSlope(float rise, float distance, const Traits& traits) {
    constexpr float kBraking = 1;      // m/s²
    constexpr float kLastStep = 0.8f;  // m, already taken at the slope's speed.
    const float there = speedOnSlope(rise, traits);
    return std::sqrt(there * there + 2 * kBraking * std::max(distance - kLastStep, 0.0f));
}

Course courseAlong(const Waypoint& waypoint, Vec2 here, Vec2 slope, const Traits& traits) {
    constexpr float kLastStretch =
        0.25f;                    // m, over which the direction turns to the next corner, so that it does not jump.
    constexpr float kFarOff = 5;  // m
    const Vec2 toCorner = waypoint.corner - here;
    const float distance = glm::length(toCorner);
    const Vec2 before = distance > 0 ? toCorner / distance : Vec2(1, 0);
    const Vec2 after = unitOr(waypoint.beyond - waypoint.corner, before);
    const Vec2 ahead = distance > kLastStretch ? before : unitOr(toCorner + after * (kLastStretch - distance), before);
    const float speed =
        std::min(speedOnSlope(glm::dot(slope, ahead), traits), speedBeforeBend(before, after, distance));
    return {ahead, speed, bendOf(before, after, distance, waypoint.room), waypoint.distanceLeft, distance > kFarOff};
}

}  // namespace throng
