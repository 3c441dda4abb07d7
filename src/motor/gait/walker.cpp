#include "gait/walker.hpp"

#include "gait/handrail.hpp"
#include "throng/state/wading.hpp"

namespace throng::gait {
namespace {

using physics::Body;

// What the policy is trained for.
constexpr float kTurnRate = 3;            // rad/s
constexpr float kLargestTurn = 0.7f;      // Between heading and facing, rad.
constexpr float kFastestBack = 0.6f;      // m/s
constexpr float kFastestSideways = 0.6f;  // m/s
constexpr float kAcceleration = 3;        // m/s²
constexpr float kBraking = 4;             // m/s²
constexpr float kLargestLead = 0.5f;      // Of the intent over the real velocity, m/s.

constexpr float kActionScale = 0.4f;  // rad for an output of 1.

// A body is created standing below this speed, m/s, and above it on its left leg, with the right one passing.
constexpr float kSlowestBirth = 0.2f;
constexpr float kMidStance = 0.27f;

Pace paceAtBirth(const physics::Scale& scale, const StrideLaw& law, Vec2 velocity, float facing) {
    const Vec2 own = inAxes(velocity, directionOf(facing)) / scale.time;
    return {kMidStance, own, rhythmAt(law, glm::length(own), 0, 0)};
}

float lowestSole(const Body& body) {
    return std::min(body.position(link::LeftFoot).z, body.position(link::RightFoot).z) -
           body.standingHeight(link::LeftFoot);
}

}  // namespace

Walker::Walker(const Body& body, const StrideLaw& law, Vec2 velocity, const Assists& assists)
    : law_(law),
      assists_(assists),
      limps_(body.physique.style == GaitStyle::Disabled),
      floor_(lowestSole(body)),
      facing_(body.facing()),
      heading_(facing_),
      intent_(velocity),
      velocity_(velocity),
      standing_(glm::length(velocity) < kSlowestBirth),
      wantsToStand_(standing_),
      pace_(paceAtBirth(body.scale, law, velocity, facing_)),
      footwork_(floor_),
      neutral_(body.targets) {}

physics::Posture Walker::postureFor(const Physique& physique, const StrideLaw& law, Vec2 velocity, float facing) {
    if (glm::length(velocity) < kSlowestBirth) return {standingStill().angles, standingStill().angles, velocity};
    const physics::Scale scale(physique);
    const Pace now = paceAtBirth(scale, law, velocity, facing);
    Pace next = now;
    next.phase += physics::kSubstepSeconds * now.rhythm.cadence / scale.time;
    return {strideAt(now).angles, strideAt(next).angles, velocity};
}

void Walker::intend(const Body& body, const Command& command) {
    wish_ = command.velocity;
    if (swimmer_) swimmer_->intend(command);
    if (isDown()) {
        heading_ = facing_;
        intent_ = Vec2(0);
        if (policyHasControl()) chooseToStep(body, {intent_, heading_});
    } else {
        chooseToStep(body, command);
        steerFor(command);
    }
    shapeStride(body);
}

/// Where a foot must land to stop the body, or to bring it to a velocity.
Vec2 Walker::capturePoint(const Body& body, Vec2 lessVelocity) const {
    constexpr float kCaptureTime = 0.31f;  // sqrt(height / g), s
    return Vec2(body.centreOfMass()) + kCaptureTime * body.scale.time * (Vec2(body.centreVelocity()) - lessVelocity);
}

/// Each threshold for starting is wider than the one for stopping, so that nobody dithers.
void Walker::chooseToStep(const Body& body, const Command& command) {
    const float turn = std::abs(wrapAngle(command.facing - facing_));
    wantsToStand_ = glm::length(command.velocity) < (standing_ ? 0.1f : 0.05f) && turn < (standing_ ? 0.7f : 0.35f);
    mayStop_ = false;
    if (!wantsToStand_ && !standing_) return;

    const Vec2 ahead = directionOf(facing_) / body.scale.length;
    const Vec2 stance = inAxes(body.position(link::LeftFoot) - body.position(link::RightFoot), ahead);
    const Vec2 offBalance = glm::abs(inAxes(capturePoint(body) - body.middleOfFeet(), ahead));
    const bool planted = stance.y > 0.1f && stance.y < 0.4f && std::abs(stance.x) < 0.2f;
    mayStop_ = wantsToStand_ && planted && offBalance.x < 0.06f && offBalance.y < stance.y / 2;
    if (standing_ && (!wantsToStand_ || offBalance.x > 0.1f || offBalance.y > stance.y / 2 + 0.03f)) {
        standing_ = false;
        pace_.phase = body.touch.soles[0] >= body.touch.soles[1] ? 0 : 0.5f;  // Lift the foot that carries less.
    }
}

void Walker::steerFor(const Command& command) {
    constexpr float kUnhindered = 15;  // N
    // Someone who stands does not twist after every small change of mind.
    const float turn = standing_ ? wrapAngle(facing_ - heading_) : wrapAngle(command.facing - heading_);
    heading_ += std::clamp(turn, -kTurnRate * kStepSeconds, kTurnRate * kStepSeconds);
    heading_ = facing_ + std::clamp(wrapAngle(heading_ - facing_), -kLargestTurn, kLargestTurn);

    const Vec2 ahead = directionOf(heading_);
    Vec2 wish = glm::clamp(inAxes(wantsToStand_ ? Vec2(0) : command.velocity, ahead),
                           {-kFastestBack, -kFastestSideways}, {kFastestRagdoll, kFastestSideways});
    wish.x += trim_.update(wish.x, glm::dot(velocity_, ahead), !standing_ && glm::length(pressure_) < kUnhindered);
    const Vec2 change = fromAxes(wish, ahead) - intent_;
    intent_ += limitLength(change, (glm::dot(change, intent_) < 0 ? kBraking : kAcceleration) * kStepSeconds);
    intent_ = velocity_ + limitLength(intent_ - velocity_, kLargestLead);
}

void Walker::shapeStride(const Body& body) {
    const Vec2 ahead = directionOf(facing_);
    carriage_.follow();
    pace_.velocity = inAxes(glm::mix(velocity_, intent_, 0.5f), ahead) / body.scale.time;
    pace_.rhythm = rhythmAt(law_, glm::length(pace_.velocity), footwork_.stairs(), trim_.ease());
    pace_.lean = carriage_.trunk().y;
    if (!policyHasControl()) footwork_ = Footwork(floor_);
    footwork_.update(body, pace_, ahead, standing_);
    pace_.footing = footwork_.footing(body.scale);
    neutral_ = stride(body, physics::kMuscleLag).angles;
}

Stride Walker::stride(const Body& body, float secondsAhead) const {
    if (standing_) return standingStill(pace_);
    Pace later = pace_;
    later.phase += secondsAhead * pace_.rhythm.cadence / body.scale.time;
    return strideAt(later);
}

void Walker::act(Body& body, const Action& action) {
    if (policyHasControl()) {
        const auto offset = [&](int index) { return kActionScale * std::clamp(action[index], -2.5f, 2.5f); };
        const Vec3 mirror = mirrored() ? Vec3(-1, 1, -1) : Vec3(1);
        body.tone = 1;
        body.targets = neutral_;
        carriage_.addTo(body.targets);
        body.targets[link::Trunk] += 0.5f * mirror * Vec3(offset(0), offset(1), offset(2));
        for (const bool swinging : {false, true}) {
            const int thigh = swinging == mirrored() ? link::LeftThigh : link::RightThigh;
            const int first = swinging ? 9 : 3;
            body.targets[thigh] += mirror * Vec3(offset(first), offset(first + 1), offset(first + 2));
            body.targets[thigh + 1].y = std::max(body.targets[thigh + 1].y + offset(first + 3), 0.0f);
            body.targets[thigh + 2] += mirror * Vec3(offset(first + 4), offset(first + 5), 0);
        }
        keepRhythm(body, standing_ ? 0 : std::clamp(1.5f * offset(15), -0.3f, 1.4f));
        holdHandrail(body, intent_, upright(), assists_.handrail * footwork_.flight());
    }
    if (swimmer_) {
        swimmer_->drive(body);
    } else if (getUp_) {
        getUp_->drive(body, floor_);
    }
}

/// The share by which the time on the left leg is shorter, and on the right longer. Treads even it out.
float Walker::limp() const {
    return limps_ ? glm::mix(0.2f, 0.06f, footwork_.stairs()) : 0;
}

/// Where the trunk should point.
Vec3 Walker::upright() const {
    const Vec3 trunk = neutral_[link::Trunk] + carriage_.trunk();
    return glm::normalize(Vec3(fromAxes({trunk.y, -trunk.x}, directionOf(facing_)), 1));
}

void Walker::keepRhythm(const Body& body, float haste) {
    haste_ = glm::mix(haste_, haste, 0.15f);
    if (standing_) return;
    const bool wasMirrored = mirrored();
    const float cadence = pace_.rhythm.cadence / (body.scale.time * (1 + (mirrored() ? limp() : -limp())));
    pace_.phase = glm::fract(pace_.phase + kStepSeconds * cadence * (1 + haste));
    const bool footLanded = mirrored() != wasMirrored;
    standing_ = footLanded && mayStop_;
}

void Walker::sense(Body& body, float floor) {
    const Vec3 pelvis = body.position(link::Pelvis);
    floor_ = body.ground.floorAt(pelvis, pelvis.z, floor);
    facing_ = body.facing();
    velocity_ = glm::mix(velocity_, Vec2(body.centreVelocity()), 0.25f);
    pressure_ = glm::mix(pressure_, Vec2(body.touch.pressure), 0.4f);
    if (getUp_ && getUp_->stage() == GetUp::Stage::Done) getUp_.reset();
    if (!policyHasControl()) standing_ = true;

    // On stairs, the floor is the step that the lower foot is over.
    const auto under = [&](int foot) {
        return body.ground.floorAt(body.position(foot), body.position(foot).z, floor_);
    };
    const auto isLowOver = [&](float height) { return pelvis.z - height < body.standingHeight(link::Pelvis) / 2; };
    const bool low = isLowOver(floor_) && isLowOver(under(link::LeftFoot)) && isLowOver(under(link::RightFoot));
    if (!isDown() && (low || body.touch.trunkOnFloor)) getUp_.emplace(assists_.getUp);
    mindWater(body);
    body.down = !policyHasControl();

    constexpr float kHemmedIn = 90;         // N; an assumption.
    constexpr float kHardestCounted = 300;  // N, so that a bump counts for little.
    constexpr float kMemory = 3;            // s
    squeeze_ = glm::mix(squeeze_, std::min(body.touch.squeeze, kHardestCounted), kStepSeconds / kMemory);
    body.hemmedIn = squeeze_ > kHemmedIn;
}

/// Whoever is down swims, until the water lets them get up.
void Walker::mindWater(const Body& body) {
    const WaterColumn& water = body.stream.column;
    current_ = glm::mix(current_, body.touch.current, 0.2f);
    if (isDown()) {
        foothold_ = {};
    } else if (foothold_.isLost(body, wish_)) {
        getUp_.emplace(assists_.getUp);
    }
    if (swimmer_ && swimmer_->mayStand()) {
        swimmer_.reset();
        getUp_->stopLying();
    } else if (!swimmer_ && isDown() && water.depth > 0) {
        const bool lying = getUp_->stage() == GetUp::Stage::Lying;
        const bool swept = lying ? water.depth > kLyingDepth * body.scale.length || !canStandUp(water, body.physique)
                                 : glm::length(Vec2(water.velocity)) >= criticalSpeed(water.depth, body.physique);
        if (!swept) return;
        getUp_.emplace(assists_.getUp);
        swimmer_.emplace().intend({Vec2(0), facing_});
    }
}

GaitErrors Walker::errors(const Body& body) const {
    constexpr float kLowestHips = 0.89f;  // In a long step, m.
    Stride wanted = stride(body, 0);
    carriage_.addTo(wanted.angles);
    const float hips = (body.position(link::Pelvis).z - footwork_.base()) / body.scale.length;
    GaitErrors errors{.velocity = glm::distance(Vec2(body.centreVelocity()), intent_),
                      .meanVelocity = glm::distance(velocity_, intent_),
                      .heading = std::abs(wrapAngle(heading_ - facing_)),
                      .lean = 2 - body.axis(link::Pelvis, 2).z - glm::dot(body.axis(link::Trunk, 2), upright()),
                      .haste = std::abs(haste_),
                      .crouch = std::max(kLowestHips - hips, 0.0f),
                      .restless = wantsToStand_ && !standing_};
    const auto addPoseError = [&](int index, float weight) {
        const Vec3 error = body.angles()[index] - wanted.angles[index];
        errors.pose += weight * glm::dot(error, error);
    };
    addPoseError(link::Trunk, 1);
    for (int side = 0; side < 2; ++side) {
        addPoseError(thighOf(side), 1);
        addPoseError(thighOf(side) + 1, 0.7f);
        addPoseError(footOf(side), 0.3f);
        if (wanted.support[side] == (body.touch.soles[side] > 0 ? -1 : 1)) ++errors.wrongFeet;
        errors.slip += glm::length(body.touch.slip(side));
    }
    return errors;
}

}  // namespace throng::gait
