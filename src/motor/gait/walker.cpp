#include "gait/walker.hpp"

#include <cassert>

namespace throng::gait {
namespace {

using physics::Body;

// What the policy is trained for.
constexpr float kTurnRate = 3;            // rad/s
constexpr float kLargestTurn = 0.7f;      // Between heading and facing, rad.
constexpr float kFastestBack = 0.5f;      // m/s
constexpr float kFastestSideways = 0.6f;  // m/s
constexpr float kAcceleration = 2.5f;     // m/s²
constexpr float kBraking = 4;             // m/s²
constexpr float kLargestLead = 0.5f;      // Of the intent over the real velocity, m/s.

constexpr float kActionScale = 0.4f;  // rad for an output of 1.
/// The capture point is where a foot must land to stop the body: this many seconds, sqrt(height / g), of its velocity.
constexpr float kCaptureTime = 0.31f;

Vec2 capturePoint(const Body& body) {
    return body.centreOfMass() + kCaptureTime * body.centreVelocity();
}

/// Writes values in the body's own axes, mirrored left to right if need be.
class ObservationWriter {
public:
    ObservationWriter(Observation& observation, float facing, bool mirrored)
        : observation_(observation), ahead_(directionOf(facing)), side_(mirrored ? -1 : 1) {}

    void scalar(float value) { observation_[count_++] = std::clamp(value, -5.0f, 5.0f); }
    void sided(float value) { scalar(side_ * value); }
    void planar(Vec2 world) {
        const Vec2 local = inAxes(world, ahead_);
        scalar(local.x);
        sided(local.y);
    }
    /// A rotation or a spin, which a mirror turns the other way round.
    void axial(Vec3 local) {
        sided(local.x);
        scalar(local.y);
        sided(local.z);
    }
    void worldAxial(Vec3 world) { axial({inAxes(world, ahead_), world.z}); }
    bool full() const { return count_ == observation_.size(); }

private:
    Observation& observation_;
    Vec2 ahead_;
    float side_;
    std::size_t count_ = 0;
};

void observeLeg(const Body& body, int side, float floor, ObservationWriter& out) {
    const int thigh = side == 0 ? link::LeftThigh : link::RightThigh;
    const int foot = thigh + 2;
    out.axial(3.0f * body.angles()[thigh]);
    out.axial(0.3f * body.jointRate(thigh));
    out.scalar(2 * body.angles()[thigh + 1].y - 1);
    out.scalar(0.2f * body.jointRate(thigh + 1).y);
    out.sided(3 * body.angles()[foot].x);
    out.scalar(3 * body.angles()[foot].y);
    out.planar(4.0f * (body.position(foot) - body.position(link::Pelvis)));
    out.scalar(10 * (body.position(foot).z - floor - 0.06f));
    out.scalar(std::min(body.touch.soles[side] / (400 * body.scale.mass), 2.0f));
}

}  // namespace

constexpr float kMidStance = 0.3f;

Walker::Walker(const Body& body, float floor, Vec2 velocity, float getUpAssist)
    : floor_(floor),
      getUpAssist_(getUpAssist),
      facing_(body.facing()),
      heading_(facing_),
      intent_(velocity),
      velocity_(velocity),
      phase_(kMidStance),
      standing_(glm::length(velocity) < 0.2f) {}

physics::Posture Walker::postureFor(Vec2 velocity, float facing) {
    if (glm::length(velocity) < 0.2f) return {.velocity = velocity};
    const Vec2 own = inAxes(velocity, directionOf(facing));
    return {strideAt(kMidStance, own).angles,
            strideAt(kMidStance + physics::kSubstepSeconds * cadenceAt(glm::length(own)), own).angles, velocity};
}

void Walker::restyle(const physics::JointAngles& styled) {
    const physics::JointAngles neutral = neutralPose();
    for (int index = link::Trunk; index < link::LeftThigh; ++index)
        wantedStyle_[index] = styled[index] - neutral[index];
    wantedStyle_[link::Trunk] = glm::clamp(wantedStyle_[link::Trunk], {-0.2f, -0.12f, -0.25f}, {0.2f, 0.45f, 0.25f});
}

void Walker::intend(const Body& body, const Command& command) {
    if (isDown()) {
        heading_ = facing_;
        intent_ = Vec2(0);
        if (policyHasControl()) chooseToStep(body, {intent_, heading_});
        return;
    }
    chooseToStep(body, command);
    // Someone who stands does not twist after every small change of mind.
    const float turn = standing_ ? wrapAngle(facing_ - heading_) : wrapAngle(command.facing - heading_);
    heading_ += std::clamp(turn, -kTurnRate * kStepSeconds, kTurnRate * kStepSeconds);
    heading_ = facing_ + std::clamp(wrapAngle(heading_ - facing_), -kLargestTurn, kLargestTurn);

    const Vec2 ahead = directionOf(heading_);
    const Vec2 wish = glm::clamp(inAxes(wantsToStand_ ? Vec2(0) : command.velocity, ahead),
                                 {-kFastestBack, -kFastestSideways}, {kFastestRagdoll, kFastestSideways});
    const Vec2 change = fromAxes(wish, ahead) - intent_;
    intent_ += limitLength(change, (glm::dot(change, intent_) < 0 ? kBraking : kAcceleration) * kStepSeconds);
    intent_ = velocity_ + limitLength(intent_ - velocity_, kLargestLead);
}

/// Each threshold for starting is wider than the one for stopping, so that nobody dithers.
void Walker::chooseToStep(const Body& body, const Command& command) {
    const Vec2 ahead = directionOf(facing_);
    const Vec2 stance = inAxes(body.position(link::LeftFoot) - body.position(link::RightFoot), ahead);
    const Vec2 offBalance = glm::abs(inAxes(capturePoint(body) - body.middleOfFeet(), ahead));
    const float turn = std::abs(wrapAngle(command.facing - facing_));
    wantsToStand_ = glm::length(command.velocity) < (standing_ ? 0.1f : 0.05f) && turn < (standing_ ? 0.7f : 0.35f);
    const bool planted = stance.y > 0.1f && stance.y < 0.4f && std::abs(stance.x) < 0.2f;
    mayStop_ = wantsToStand_ && planted && offBalance.x < 0.06f && offBalance.y < stance.y / 2;
    if (standing_ && (!wantsToStand_ || offBalance.x > 0.1f || offBalance.y > stance.y / 2 + 0.03f)) {
        standing_ = false;
        phase_ = body.touch.soles[0] >= body.touch.soles[1] ? 0 : 0.5f;  // Lift the foot that carries less.
    }
}

Stride Walker::stride(float secondsAhead) const {
    if (standing_) return standingStill();
    const Vec2 velocity = inAxes(glm::mix(velocity_, intent_, 0.5f), directionOf(facing_));
    return strideAt(phase_ + secondsAhead * cadenceAt(glm::length(velocity_)), velocity);
}

/// The factors bring each value to about 1 in a walk.
void Walker::observe(const Body& body, Observation& observation) const {
    ObservationWriter out(observation, facing_, mirrored());
    const float stepping = standing_ ? 0 : 1;
    out.scalar(1 - stepping);
    out.scalar(stepping * std::sin(4 * kPi * phase_));
    out.scalar(stepping * std::cos(4 * kPi * phase_));
    out.scalar(stepping * (2 * glm::fract(2 * phase_) - 1));
    out.planar(intent_);
    out.sided(2 * wrapAngle(heading_ - facing_));
    out.planar(2.0f * (velocity_ - intent_));
    out.planar(2.0f * (Vec2(body.centreVelocity()) - intent_));
    out.planar(6.0f * (capturePoint(body) - kCaptureTime * intent_ - body.middleOfFeet()));
    out.planar(pressure_ / 150.0f);
    out.scalar(getUp_ ? getUp_->fading() : 0);

    out.scalar(12 * ((body.position(link::Pelvis).z - floor_) / body.scale.length - 0.94f));
    out.scalar(2 * body.velocity(link::Pelvis).z);
    out.planar(5.0f * body.axis(link::Pelvis, 2));
    out.planar(5.0f * body.axis(link::Trunk, 2));
    out.worldAxial(0.5f * body.spin(link::Pelvis));
    out.worldAxial(0.5f * body.spin(link::Trunk));
    out.sided(3 * body.angles()[link::Trunk].z);
    observeLeg(body, mirrored() ? 1 : 0, floor_, out);
    observeLeg(body, mirrored() ? 0 : 1, floor_, out);
    assert(out.full());
}

void Walker::act(Body& body, const Action& action) {
    if (policyHasControl()) {
        const auto offset = [&](int index) { return kActionScale * std::clamp(action[index], -2.5f, 2.5f); };
        const Vec3 mirror = mirrored() ? Vec3(-1, 1, -1) : Vec3(1);
        body.tone = 1;
        body.targets = stride(physics::kMuscleLag).angles;
        for (int index = link::Trunk; index < link::LeftThigh; ++index) {
            style_[index] = glm::mix(style_[index], wantedStyle_[index], 0.5f);
            body.targets[index] += style_[index];
        }
        body.targets[link::Trunk] += 0.5f * mirror * Vec3(offset(0), offset(1), offset(2));
        for (const bool swinging : {false, true}) {
            const int thigh = swinging == mirrored() ? link::LeftThigh : link::RightThigh;
            const int first = swinging ? 9 : 3;
            body.targets[thigh] += mirror * Vec3(offset(first), offset(first + 1), offset(first + 2));
            body.targets[thigh + 1].y = std::max(body.targets[thigh + 1].y + offset(first + 3), 0.0f);
            body.targets[thigh + 2] += mirror * Vec3(offset(first + 4), offset(first + 5), 0);
        }
        keepRhythm(std::clamp(offset(15), -0.25f, 0.8f));
    }
    if (getUp_) getUp_->drive(body, floor_);
}

void Walker::keepRhythm(float haste) {
    if (standing_) return;
    const bool wasMirrored = mirrored();
    phase_ = glm::fract(phase_ + kStepSeconds * cadenceAt(glm::length(velocity_)) * (1 + haste));
    const bool footLanded = mirrored() != wasMirrored;
    standing_ = footLanded && mayStop_;
}

void Walker::sense(Body& body, float floor) {
    floor_ = floor;
    facing_ = body.facing();
    velocity_ = glm::mix(velocity_, Vec2(body.centreVelocity()), 0.25f);
    pressure_ = glm::mix(pressure_, Vec2(body.touch.pressure), 0.4f);
    if (getUp_ && getUp_->stage() == GetUp::Stage::Done) getUp_.reset();
    if (!policyHasControl()) standing_ = true;

    const bool low = body.position(link::Pelvis).z - floor < body.standingHeight(link::Pelvis) / 2;
    if (!isDown() && (low || body.touch.trunkOnFloor)) getUp_.emplace(getUpAssist_);
    body.down = !policyHasControl();
}

GaitErrors Walker::errors(const Body& body) const {
    GaitErrors errors{.velocity = glm::distance(Vec2(body.centreVelocity()), intent_),
                      .meanVelocity = glm::distance(velocity_, intent_),
                      .heading = std::abs(wrapAngle(heading_ - facing_)),
                      .lean = 2 - body.axis(link::Pelvis, 2).z - body.axis(link::Trunk, 2).z,
                      .restless = wantsToStand_ && !standing_};
    const Stride wanted = stride(0);
    const auto addPoseError = [&](int index, float weight) {
        const Vec3 error = body.angles()[index] - wanted.angles[index];
        errors.pose += weight * glm::dot(error, error);
    };
    addPoseError(link::Trunk, 1);
    for (int side = 0; side < 2; ++side) {
        const int thigh = side == 0 ? link::LeftThigh : link::RightThigh;
        addPoseError(thigh, 1);
        addPoseError(thigh + 1, 0.7f);
        addPoseError(thigh + 2, 0.3f);
        const bool touching = body.touch.soles[side] > 0;
        if (wanted.support[side] == (touching ? -1 : 1)) ++errors.wrongFeet;
        if (touching && wanted.support[side] > 0) errors.slip += glm::length(Vec2(body.velocity(thigh + 2)));
    }
    return errors;
}

}  // namespace throng::gait
