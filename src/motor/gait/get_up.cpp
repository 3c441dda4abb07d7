#include "gait/get_up.hpp"

#include "gait/stride.hpp"

namespace throng::gait {
namespace {

using physics::Body;
using physics::JointAngles;

// Seconds.
constexpr float kLyingTime = 1.5f;
constexpr float kGatheringTime = 1.5f;
constexpr float kRisingTime = 1.2f;
constexpr float kSteadyingTime = 0.6f;

// The assist's caps, for the adult. They grow with the body's weight.
constexpr float kMostLift = 450;    // N, against a weight of 687.
constexpr float kMostShift = 200;   // N, towards the feet.
constexpr float kMostTorque = 200;  // N m

constexpr float kLimpTone = 0.06f;
constexpr float kSquatLean = 0.5f;    // Of the trunk, rad.
constexpr float kSquatHeight = 0.8f;  // Of the trunk's centre, m.

JointAngles squat() {
    JointAngles angles{};
    angles[link::Trunk].y = 0.3f;
    for (const int thigh : {link::LeftThigh, link::RightThigh}) {
        angles[thigh] = {thigh == link::LeftThigh ? 0.1f : -0.1f, -1.9f, 0};
        angles[thigh + 1].y = 2.25f;
        angles[thigh + 2].y = -0.55f;
    }
    for (const int upperArm : {link::LeftUpperArm, link::RightUpperArm}) {
        angles[upperArm].y = -0.8f;
        angles[upperArm + 1].y = -0.5f;
    }
    return angles;
}

void aimBetween(Body& body, const JointAngles& from, const JointAngles& to, float share) {
    for (int index = 0; index < kLinkCount; ++index) body.targets[index] = glm::mix(from[index], to[index], share);
}

Vec3 limited(Vec3 vector, float most) {
    const float length = glm::length(vector);
    return length > most ? vector * (most / length) : vector;
}

}  // namespace

float GetUp::fading() const {
    return stage_ == Stage::Steadying ? assist_ * (1 - time_ / kSteadyingTime) : 0;
}

void GetUp::stopLying() {
    stage_ = Stage::Gathering;
    time_ = kGatheringTime / 4;
}

void GetUp::drive(Body& body, float floor) {
    static const JointAngles kSquat = squat();
    static const JointAngles kStanding = standingStill().angles;
    const float standingHeight = body.standingHeight(link::Trunk);
    const float squatHeight = kSquatHeight * body.scale.length;
    time_ += kStepSeconds;
    if (stage_ == Stage::Lying) {
        body.tone = kLimpTone;
        aimBetween(body, kStanding, kSquat, 0.25f);
    } else if (stage_ == Stage::Gathering) {
        const float share = glm::smoothstep(0.0f, 0.5f * kGatheringTime, time_);
        body.tone = glm::mix(kLimpTone, 1.0f, share);
        aimBetween(body, kStanding, kSquat, glm::mix(0.25f, 1.0f, share));
        assist(body, floor + squatHeight, kSquatLean, assist_ * share);
    } else if (stage_ == Stage::Rising) {
        const float share = glm::smoothstep(0.0f, kRisingTime, time_);
        aimBetween(body, kSquat, kStanding, share);
        assist(body, floor + glm::mix(squatHeight, standingHeight, share), kSquatLean * (1 - share), assist_);
    } else if (stage_ == Stage::Steadying) {
        assist(body, floor + standingHeight - 0.05f, 0, fading());
    }
    moveOn(body, floor);
}

void GetUp::moveOn(const Body& body, float floor) {
    constexpr std::array<float, 4> kDurations = {kLyingTime, kGatheringTime, kRisingTime, kSteadyingTime};
    if (time_ < kDurations.at(static_cast<int>(stage_))) return;
    time_ = 0;
    const bool upright =
        body.position(link::Pelvis).z - floor > 0.75f * body.scale.length && body.axis(link::Trunk, 2).z > 0.8f;
    const bool failed = stage_ >= Stage::Rising && !upright;
    stage_ = failed ? Stage::Lying : static_cast<Stage>(static_cast<int>(stage_) + 1);
}

/// Damped springs: up to a height, over the feet, and upright but for a forward lean.
void GetUp::assist(Body& body, float trunkHeight, float lean, float share) const {
    const float lift = 3000 * (trunkHeight - body.position(link::Trunk).z) - 400 * body.velocity(link::Trunk).z;
    const Vec2 shift =
        1500.0f * (body.middleOfFeet() - Vec2(body.centreOfMass())) - 400.0f * Vec2(body.centreVelocity());
    const Vec2 ahead = -leftOf(unitOr(body.axis(link::Trunk, 1), {0, 1}));
    const Vec3 wanted(ahead * std::sin(lean), std::cos(lean));
    const Vec3 up = body.axis(link::Trunk, 2);
    const Vec3 tilt = glm::cross(up, wanted) / std::max(glm::length(up + wanted) / 2, 0.1f);
    const Vec3 spin = body.spin(link::Trunk);
    // Damping is explicit, so it must stay small about the trunk's long axis, where the inertia is.
    const Vec3 torque = 400.0f * tilt - 30.0f * spin + 24.0f * up * glm::dot(spin, up);

    physics::Load& load = body.loads[link::Trunk];
    load.force +=
        body.scale.mass * Vec3(limitLength(shift, share * kMostShift), std::clamp(lift, 0.0f, share * kMostLift));
    load.torque += body.scale.stiffness * limited(torque, share * kMostTorque);
}

}  // namespace throng::gait
