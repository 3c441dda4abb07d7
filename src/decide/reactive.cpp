#include "throng/decide/reactive.hpp"

#include "routines.hpp"
#include "throng/state/clock.hpp"

namespace throng {
namespace {

/// A crowd takes a bend wide, instead of all making for its inside. The figures are those of the social forces.
float swingOf(const Outlook& outlook) {
    constexpr float kNear = 1.5f;  // m
    constexpr float kSwing = 0.6f;
    constexpr float kWidestSwingAt = 1.5f;  // People per m².
    const auto near =
        std::ranges::count_if(outlook.people(), [](const Outlook::Person& other) { return other.distance < kNear; });
    const float density = static_cast<float>(near) / (0.58f * kPi * kNear * kNear);  // The fan's share of the circle.
    return -std::atan(outlook.course.bend * kSwing * std::min(density, kWidestSwingAt));
}

}  // namespace

float laneTurn(const Outlook& outlook, Side keep) {
    constexpr float kWidestPassage = 7.9f;  // m of free floor.
    constexpr float kPastMiddle = 0.35f;    // m
    constexpr float kWidestTurn = 0.55f;
    constexpr float kLaneChange = 1.2f;  // m walked for each metre to the side.
    if (keep == Side::None || outlook.roomLeft == kInfinity || outlook.course.distanceLeft < 1.5f) return 0;
    const float own = keep == Side::Right ? -1 : 1;
    const float width = outlook.roomLeft + outlook.roomRight;
    const float toOwnWall = keep == Side::Right ? outlook.roomRight : outlook.roomLeft;
    const float astray = width > kWidestPassage ? 0 : toOwnWall - std::max(width / 2 - kPastMiddle, 0.05f);
    // The inside of a bend to the other side belongs to those who come the other way.
    const float wide = toOwnWall > kPastMiddle ? -own * outlook.course.bend * kWidestTurn : 0;
    return own * std::clamp(std::max(astray / kLaneChange, wide), 0.0f, kWidestTurn);
}

Vec2 react(const Outlook& outlook, Vec2 last, std::string_view order, Side keep) {
    using Routine = void (*)(const Outlook&, routines::Step&);
    static constexpr std::array<Routine, 6> kRoutines = {routines::avoidObstacles, routines::planTurn,
                                                         routines::keepSeparation, routines::avoidOncoming,
                                                         routines::avoidTooClose,  routines::verifyDirection};
    float lane = laneTurn(outlook, keep);
    if (lane == 0 && outlook.course.bend != 0) lane = swingOf(outlook);
    routines::Step step{lane, outlook.course.speed, lane, keep == Side::Left ? 1.0f : -1.0f};
    for (const char letter : order) kRoutines.at(letter - 'A')(outlook, step);

    // The paper's motor interface, which holds commands to what a body can do.
    constexpr float kAcceleration = 2;    // m/s²
    constexpr float kBraking = 5;         // And swerving.
    constexpr float kLargestLead = 0.5f;  // m/s; a command that ran away from a ragdoll would topple it.
    const Vec2 from = outlook.velocity + limitLength(last - outlook.velocity, kLargestLead);
    const float speed = std::min(step.speed, glm::length(from) + kAcceleration * kDecisionSeconds);
    return from + limitLength(directionOf(step.turn) * speed - from, kBraking * kDecisionSeconds);
}

}  // namespace throng
