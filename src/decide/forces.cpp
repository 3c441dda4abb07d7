#include "forces.hpp"

#include <algorithm>

#include "throng/state/clock.hpp"

namespace throng::forces {

float spaceFor(const Neighbour& neighbour, const Percept& percept, const SocialForce& model) {
    constexpr float kRoomToGetUp = 0.2f;  // m
    constexpr float kShrinkInFlight = 0.25f;
    return model.standingDistance * (1 - kShrinkInFlight * percept.urgency) + (neighbour.down ? kRoomToGetUp : 0);
}

Vec2 drive(Vec2 desired, Vec2 velocity, const SocialForce& model) {
    return (desired - velocity) / std::max(model.relaxationTime, kStepSeconds);
}

Vec2 repulsion(const Percept& percept, const SocialForce& model) {
    // If two people at a door gave way equally, neither would ever go.
    constexpr float kShareWithRightOfWay = 0.3f;
    Vec2 force(0);
    for (const Neighbour& neighbour : percept.neighbours) {
        const float gap = std::max(neighbour.distance - spaceFor(neighbour, percept, model), 0.0f);
        const float share = neighbour.goesFirst ? 1 : kShareWithRightOfWay;
        force -= neighbour.direction * (share * model.repulsionStrength * std::exp(-gap / model.repulsionRange));
    }
    return force;
}

/// Equation 1 of RESCUE: step away from the side where most people are, if someone is in the way and there is room.
Vec2 evasion(const Percept& percept, Vec2 ahead, const SocialForce& model) {
    constexpr float kSlowShare = 0.7f;  // Someone who keeps up this share of one's own speed is not in the way.
    constexpr float kBeside = 0.866f;   // The cosine of 30 degrees: a side is from 60 to 120 degrees off the path.
    const float inSector = std::cos(model.evasiveAngle / 2 * kPi / 180);
    const Vec2 left = leftOf(ahead);
    bool blocked = false;
    float lean = 0;
    for (const Neighbour& neighbour : percept.neighbours) {
        if (neighbour.distance > model.evasiveRange) continue;
        lean += glm::dot(neighbour.direction, left) * neighbour.distance;
        blocked = blocked || (glm::dot(neighbour.direction, ahead) > inSector &&
                              glm::dot(neighbour.velocity, ahead) < kSlowShare * percept.desiredSpeed);
    }
    if (!blocked) return Vec2(0);

    const auto isFree = [&](Vec2 side) {
        const auto within = [side](float range) {
            return [=](const Bearing& thing) {
                return thing.distance < range && glm::dot(thing.direction, side) > kBeside;
            };
        };
        return std::ranges::none_of(percept.neighbours, within(model.evasiveRange)) &&
               std::ranges::none_of(percept.walls, within(2 * kShoulderReach));
    };
    const Vec2 away = lean >= 0 ? -left : left;
    return isFree(away) ? away * model.evasiveStrength : Vec2(0);
}

Vec2 wallRepulsion(const Percept& percept, Vec2 ahead, const SocialForce& model) {
    Vec2 force(0);
    for (const Bearing& wall : percept.walls) {
        const float gap = std::max(wall.distance - kShoulderReach, 0.0f);
        force -= wall.direction * (model.wallStrength * std::exp(-gap / model.wallRange));
    }
    // Walls only deflect. If they braked as well, the jambs of a narrow door would hold a slow walker back for good.
    return force - ahead * glm::dot(force, ahead);
}

}  // namespace throng::forces
