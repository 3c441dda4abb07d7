#include "gait/stride.hpp"

namespace throng::gait {
namespace {

constexpr float kLegLength = 0.84f;       ///< Hip to ankle; the knee is halfway.
constexpr float kStandingReach = 0.835f;  ///< The knees are never quite locked.
constexpr float kHipAside = 0.09f;
constexpr float kAnkleToToes = 0.15f;

/// By how much a speed is beyond a jog, m/s. The faster the run, the more its feet push from behind the hips, the
/// longer they stay down, and the more the trunk leans. Without that, weak bodies brake at each landing and never reach
/// 4 m/s.
float sprintOf(float speed) {
    return std::max(speed - 2.8f, 0.0f);
}

/// Where an ankle is, from its hip, and how far the toes point down.
struct FootPose {
    Vec3 ankle;
    float pitch;
};

void placeLeg(Stride& stride, int side, const FootPose& foot) {
    const int thigh = thighOf(side);
    const float halfBend = std::acos(std::min(glm::length(foot.ankle) / kLegLength, 0.997f));
    const float swing = std::atan(foot.ankle.x / foot.ankle.z);
    const float spread = -std::atan(foot.ankle.y / foot.ankle.z);
    stride.angles[thigh] = {spread, swing - halfBend, 0};
    stride.angles[thigh + 1] = {0, 2 * halfBend, 0};
    stride.angles[thigh + 2] = {-spread, std::clamp(foot.pitch - swing - halfBend, -0.45f, 0.5f), 0};
}

/// Each arm swings against the leg on its side, and bends for running.
void placeArm(Stride& stride, int side, float footAhead, float running) {
    const int upperArm = side == 0 ? link::LeftUpperArm : link::RightUpperArm;
    stride.angles[upperArm] = {side == 0 ? 0.04f : -0.04f, 0.12f + 0.2f * running + (0.7f + 0.7f * running) * footAhead,
                               0};
    stride.angles[upperArm + 1] = {0, -0.3f - 1.2f * running, 0};
}

/// The ankle sweeps a little less than the body travels, because the foot rolls from heel to toe.
Vec2 sweepOf(const Pace& pace) {
    return glm::clamp(pace.velocity * (0.88f * pace.rhythm.stance / pace.rhythm.cadence), {-0.6f, -0.4f},
                      {0.85f, 0.4f});
}

/// Of the ankle's sweep, from the hip. It keeps the weight over the middle of the sole, and side steps from crossing.
Vec2 middleOf(const Pace& pace, int side, Vec2 sweep) {
    return {0.11f * pace.lean - 0.035f - 0.025f * std::clamp(pace.velocity.x, 0.0f, 2.5f) -
                0.08f * sprintOf(pace.velocity.x),
            (side == 0 ? 0.4f : -0.4f) * std::abs(sweep.y)};
}

/// From -0.5 to 0.5. The foot is already drawing back when it lands, so that it does not skid.
float alongInSwing(float swing) {
    constexpr float kDrawingBack = 0.5f;
    return glm::smoothstep(0.0f, 1.0f, swing) - 0.5f - kDrawingBack * swing * (1 - swing) * (1 - 2 * swing);
}

float cycleOf(const Pace& pace, int side) {
    return glm::fract(pace.phase + 0.5f * static_cast<float>(side));
}

}  // namespace

Rhythm rhythmAt(const StrideLaw& law, float speed, float stairs, float ease) {
    // No clip shows a shuffle, or a walk under 0.45 m/s.
    const float slowest = glm::mix(0.72f, 0.48f, ease * (1 - stairs) * glm::smoothstep(0.1f, 0.4f, speed));
    constexpr float kTread = 0.3f;
    constexpr float kFastestOnStairs = 1.5f;
    const float running = glm::smoothstep(1.9f, 2.4f, speed);
    const float walking = std::max(law.walkCadence * std::pow(speed, law.walkExponent), slowest);
    const float level = glm::mix(walking, law.runCadence + law.runSlope * speed, running);
    const float treading = std::max(level, std::min(speed / (2 * kTread), kFastestOnStairs));
    return {glm::mix(level, treading, stairs),
            glm::mix(law.walkStance, law.runStance + 0.02f * sprintOf(speed), running), running};
}

float Pace::swingOf(int side) const {
    return std::max(cycleOf(*this, side) - rhythm.stance, 0.0f) / (1 - rhythm.stance);
}

Vec2 Pace::landingOf(int side) const {
    const Vec2 sweep = sweepOf(*this);
    return middleOf(*this, side, sweep) + sweep / 2.0f + Vec2(0, side == 0 ? kHipAside : -kHipAside);
}

Stride strideAt(const Pace& pace) {
    const float speed = std::min(glm::length(pace.velocity), 4.5f);
    const float running = pace.rhythm.running;
    const Vec2 sweep = sweepOf(pace);
    const float hipHeight = kStandingReach - 0.004f - 0.008f * speed - 0.02f * running;
    const float clearance = 0.06f + 0.035f * speed + 0.07f * running;
    const float briskness = std::clamp(pace.velocity.x, 0.0f, 1.5f);

    Stride stride;
    stride.angles[link::Trunk].y = 0.03f * speed + 0.05f * sprintOf(speed);
    for (int side = 0; side < 2; ++side) {
        const float stance = std::min(cycleOf(pace, side) / pace.rhythm.stance, 1.0f);
        const float swing = pace.swingOf(side);
        const float along = swing > 0 ? alongInSwing(swing) : 0.5f - stance;
        const float heelUp =
            0.35f * briskness * glm::smoothstep(0.6f, 1.0f, stance) * (1 - glm::smoothstep(0.2f, 0.7f, swing));
        const float toesUp =
            0.12f * briskness * (glm::smoothstep(0.6f, 1.0f, swing) + 1 - glm::smoothstep(0.0f, 0.2f, stance));
        const float lift = clearance * std::sin(kPi * swing) + kAnkleToToes * heelUp + pace.footing[side].y;
        const Vec2 place = middleOf(pace, side, sweep) + sweep * along + Vec2(pace.footing[side].x, 0);
        placeLeg(stride, side, {{place, lift - hipHeight}, heelUp - toesUp});
        placeArm(stride, side, sweep.x * along, running);
        if (swing > 0.2f && swing < 0.8f) stride.support[side] = -1;
        if (stance > 0.15f && stance < 0.8f) stride.support[side] = 1;
    }
    return stride;
}

Stride standingStill(const Pace& pace) {
    Stride stride{.support = {1, 1}};
    for (int side = 0; side < 2; ++side) {
        const Vec2 place = middleOf({.lean = pace.lean}, side, Vec2(0));
        placeLeg(stride, side, {{place, pace.footing[side].y - kStandingReach}, 0});
        placeArm(stride, side, 0, 0);
    }
    return stride;
}

}  // namespace throng::gait
