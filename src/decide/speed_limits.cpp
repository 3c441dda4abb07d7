#include "speed_limits.hpp"

#include "forces.hpp"

namespace throng::limits {

float speedIntoBend(const Percept& percept) {
    constexpr float kAboutTurnSpeed = 1.3f;  // m/s; a right angle allows 1.4 times this.
    constexpr float kBraking = 2;            // m/s²
    const Vec2 before = unitOr(percept.toCorner, Vec2(0));
    const Vec2 after = unitOr(percept.toBeyond - percept.toCorner, before);
    const float sharpness = std::max((1 - glm::dot(before, after)) / 2, 0.01f);  // sin² of half the turn
    const float allowed =
        std::sqrt(kAboutTurnSpeed * kAboutTurnSpeed / sharpness + 2 * kBraking * glm::length(percept.toCorner));
    return std::min(percept.desiredSpeed, allowed);
}

Vec2 clearOfWalls(Vec2 velocity, const Percept& percept) {
    constexpr float kNearest = 0.12f;    // m, half a chest's depth
    constexpr float kTimeToWall = 0.2f;  // s
    for (const Bearing& wall : percept.walls) {
        const float excess =
            glm::dot(velocity, wall.direction) - std::max(wall.distance - kNearest, 0.0f) / kTimeToWall;
        if (excess > 0) velocity -= wall.direction * excess;
    }
    return velocity;
}

Vec2 keepingHeadway(Vec2 velocity, const Percept& percept, const SocialForce& model) {
    constexpr float kShrinkInFlight = 0.5f;
    constexpr float kEdgingSpeed = 0.25f;  // m/s. Whoever has the right of way may always edge on, so no jam is final.
    const float timeGap = model.timeGap * (1 - kShrinkInFlight * percept.urgency);
    const float speed = glm::length(velocity);
    const Vec2 direction = unitOr(velocity, Vec2(0));
    float allowed = speed;
    for (const Neighbour& neighbour : percept.neighbours) {
        const float space = forces::spaceFor(neighbour, percept, model);
        const float along = glm::dot(neighbour.direction, direction) * neighbour.distance;
        const float across = cross(direction, neighbour.direction) * neighbour.distance;
        if (along <= 0 || std::abs(across) >= space) continue;
        const float freeWay = along - std::sqrt(space * space - across * across);
        allowed = std::min(allowed, std::max(freeWay / timeGap, neighbour.goesFirst ? 0 : kEdgingSpeed));
    }
    return direction * allowed;
}

}  // namespace throng::limits
