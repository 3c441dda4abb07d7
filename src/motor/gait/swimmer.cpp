#include "gait/swimmer.hpp"

#include "throng/state/wading.hpp"

namespace throng::gait {
namespace {

using physics::Body;

// The adult's. They grow with the body's weight.
constexpr float kMostLift = 130;   // N
constexpr float kMostTorque = 60;  // N m

constexpr float kStrokeRate = 4;  // rad/s
constexpr float kTone = 0.4f;

/// From 0 to 1. The limbs get nothing out of the air.
float purchaseOf(const Body& body) {
    constexpr float kEnough = 0.5f;  // Of the body under water.
    return std::min(body.touch.immersion.displaced / (kEnough * bodyVolume(body.physique)), 1.0f);
}

float liftFor(const Body& body) {
    constexpr float kFreeboard = 0.15f;  // Aimed at, for the head's centre, m.
    const Vec3 head = body.position(link::Head);
    const float sunk = body.stream.surfaceAt(head) + kFreeboard * body.scale.length - head.z;
    return std::clamp(1500 * sunk - 200 * body.velocity(link::Trunk).z, 0.0f, kMostLift);
}

}  // namespace

void Swimmer::drive(Body& body) {
    calm_ = canStandUp(body.stream.column, body.physique) ? calm_ + kStepSeconds : 0;
    phase_ = wrapAngle(phase_ + kStrokeRate * kStepSeconds / body.scale.time);
    moveLimbs(body);
    const float purchase = purchaseOf(body);
    body.paddle(link::Trunk, purchase * body.scale.mass * (thrust(body) + Vec3(0, 0, liftFor(body))));
    body.loads[link::Trunk].torque += purchase * body.scale.stiffness * righting(body);
}

bool Swimmer::mayStand() const {
    return calm_ >= kCalmSeconds;
}

void Swimmer::moveLimbs(Body& body) const {
    const float pull = std::sin(phase_);
    const float tuck = (1 + std::cos(phase_)) / 2;
    body.tone = kTone;
    body.targets = {};
    body.targets[link::Trunk].y = -0.2f;
    body.targets[link::Head].y = -0.7f * glm::length(Vec2(body.axis(link::Trunk, 2)));
    for (const float side : {1.0f, -1.0f}) {
        const int arm = side > 0 ? link::LeftUpperArm : link::RightUpperArm;
        const int thigh = side > 0 ? link::LeftThigh : link::RightThigh;
        body.targets[arm] = {side * (0.7f + 0.3f * pull), -1.2f + 0.4f * tuck, 0};
        body.targets[arm + 1].y = -0.4f - 0.6f * tuck;
        body.targets[thigh] = {side * (0.2f + 0.1f * pull), -0.15f - 0.4f * tuck, 0};
        body.targets[thigh + 1].y = 0.3f + 0.8f * tuck;
        body.targets[thigh + 2].y = 0.4f;
    }
}

/// What the commanded speed takes, and up to as much again while the body falls short of it. It never brakes.
Vec3 Swimmer::thrust(const Body& body) const {
    constexpr float kGain = 600;  // N s/m
    const float speed = glm::length(command_.velocity);
    const Vec2 ahead = unitOr(command_.velocity, {1, 0});
    const float made = glm::dot(Vec2(body.centreVelocity() - body.stream.column.velocity), ahead);
    const float steady = kSwimmingResistance * speed * speed;
    return {ahead * std::clamp(steady + kGain * (speed - made), 0.0f, 2 * steady), 0};
}

/// A damped spring that turns the trunk to face its way: nearly upright to tread deep water, and otherwise prone.
Vec3 Swimmer::righting(const Body& body) const {
    constexpr float kTreading = 0.3f;  // From upright, rad.
    constexpr float kProne = 1.15f;
    constexpr float kFullStroke = 0.4f;  // m/s
    const float shallow = 1 - body.stream.column.depth / floatingDepth(body.physique);
    const float prone = std::clamp(std::max(glm::length(command_.velocity) / kFullStroke, 2 * shallow), 0.0f, 1.0f);
    const glm::quat wanted = glm::angleAxis(command_.facing, Vec3(0, 0, 1)) *
                             glm::angleAxis(glm::mix(kTreading, kProne, prone), Vec3(0, 1, 0));
    const glm::quat error = wanted * glm::conjugate(body.rotation(link::Trunk));
    const Vec3 turn = std::copysign(2.0f, error.w) * Vec3(error.x, error.y, error.z);
    const Vec3 up = body.axis(link::Trunk, 2);
    const Vec3 spring = 150.0f * turn - 20.0f * body.spin(link::Trunk);
    // It is explicit, so it must stay small about the trunk's long axis, which has little inertia.
    const Vec3 torque = spring - 0.75f * up * glm::dot(spring, up);
    return torque * (kMostTorque / std::max(glm::length(torque), kMostTorque));
}

bool Foothold::isLost(const Body& body, Vec2 wish) {
    constexpr float kLongestUnborne = 0.7f;   // s
    constexpr float kStumbling = 0.1f;        // m/s
    constexpr float kFurthestCarried = 0.6f;  // m; a step that it did not mean to take.
    constexpr float kLeastDrag = 0.1f;        // Of its weight. With less, it is not the water that moves it.
    constexpr float kHeeled = 0.5f;           // The cosine of 60 degrees.
    const WaterColumn& water = body.stream.column;
    if (water.depth < kLyingDepth * body.scale.length) {
        *this = {};
        return false;
    }
    const Vec2 downstream = unitOr(water.velocity, Vec2(0));
    const float drag = -glm::dot(Vec2(body.touch.immersion.impulse), downstream) / kStepSeconds;
    float unwilling = glm::dot(Vec2(body.centreVelocity()), downstream) - std::max(glm::dot(wish, downstream), 0.0f);
    if (drag < kLeastDrag * body.physique.mass * kGravity) unwilling = std::min(unwilling, 0.0f);
    carried_ = std::max(carried_ + (unwilling - kStumbling) * kStepSeconds, 0.0f);
    unborne_ = body.touch.soles[0] + body.touch.soles[1] > 0 ? 0 : unborne_ + kStepSeconds;
    return water.depth >= floatingDepth(body.physique) || unborne_ > kLongestUnborne || carried_ > kFurthestCarried ||
           body.axis(link::Trunk, 2).z < kHeeled;
}

}  // namespace throng::gait
