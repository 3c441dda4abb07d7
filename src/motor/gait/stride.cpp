#include "gait/stride.hpp"

namespace throng::gait {
namespace {

constexpr float kLegLength = 0.84f;        ///< Hip to ankle; the knee is halfway.
constexpr float kStandingReach = 0.835f;   ///< The knees are never quite locked.
constexpr float kAnkleBehindHip = 0.035f;  ///< Puts the weight over the middle of the sole.
constexpr float kAnkleToToes = 0.15f;

/// Where an ankle is, from its hip, and how far the toes point down.
struct FootPose {
    Vec3 ankle;
    float pitch;
};

void placeLeg(Stride& stride, int side, const FootPose& foot) {
    const int thigh = side == 0 ? link::LeftThigh : link::RightThigh;
    const float halfBend = std::acos(std::min(glm::length(foot.ankle) / kLegLength, 0.997f));
    const float swing = std::atan(foot.ankle.x / foot.ankle.z);
    const float spread = -std::atan(foot.ankle.y / foot.ankle.z);
    stride.angles[thigh] = {spread, swing - halfBend, 0};
    stride.angles[thigh + 1] = {0, 2 * halfBend, 0};
    stride.angles[thigh + 2] = {-spread, std::clamp(foot.pitch - swing - halfBend, -0.35f, 0.5f), 0};
}

/// Each arm swings against the leg on its side, and bends for running.
void placeArm(Stride& stride, int side, float footAhead, float running) {
    const int upperArm = side == 0 ? link::LeftUpperArm : link::RightUpperArm;
    stride.angles[upperArm] = {side == 0 ? 0.04f : -0.04f, 0.12f + 0.2f * running + (0.8f + 0.6f * running) * footAhead,
                               0};
    stride.angles[upperArm + 1] = {0, -0.3f - 1.2f * running, 0};
}

}  // namespace

float cadenceAt(float speed) {
    return 0.88f + 0.08f * speed + 0.017f * speed * speed;
}

Stride strideAt(float phase, Vec2 velocity) {
    const float speed = std::min(glm::length(velocity), 4.5f);
    const float running = glm::smoothstep(1.8f, 2.5f, speed);
    const float stanceShare = glm::mix(0.61f, 0.36f, running);
    // The ankle sweeps a little less than the body travels, because the foot rolls from heel to toe.
    const Vec2 sweep = glm::clamp(velocity * (0.9f * stanceShare / cadenceAt(speed)), {-0.6f, -0.4f}, {0.85f, 0.4f});
    const float hipHeight = kStandingReach - 0.004f - 0.008f * speed - 0.02f * running;
    const float clearance = 0.055f + 0.035f * speed + 0.07f * running;
    const float briskness = std::clamp(velocity.x, 0.0f, 1.5f);

    Stride stride;
    stride.angles[link::Trunk].y = 0.03f * speed;
    for (int side = 0; side < 2; ++side) {
        const float cycle = glm::fract(phase + 0.5f * static_cast<float>(side));
        const float stance = std::min(cycle / stanceShare, 1.0f);
        const float swing = std::max(cycle - stanceShare, 0.0f) / (1 - stanceShare);
        const float along = swing > 0 ? -0.5f * std::cos(kPi * swing) : 0.5f - stance;
        const float heelUp =
            0.35f * briskness * glm::smoothstep(0.6f, 1.0f, stance) * (1 - glm::smoothstep(0.2f, 0.7f, swing));
        const float toesUp =
            0.12f * briskness * (glm::smoothstep(0.6f, 1.0f, swing) + 1 - glm::smoothstep(0.0f, 0.2f, stance));
        const float lift = clearance * std::sin(kPi * swing) + kAnkleToToes * heelUp;
        const float wider = (side == 0 ? 0.4f : -0.4f) * std::abs(sweep.y);  // So that side steps do not cross.
        const float behind = kAnkleBehindHip + 0.015f * speed;
        placeLeg(stride, side,
                 {{sweep.x * along - behind, sweep.y * along + wider, lift - hipHeight}, heelUp - toesUp});
        placeArm(stride, side, sweep.x * along, running);
        if (swing > 0.2f && swing < 0.8f) stride.support[side] = -1;
        if (stance > 0.15f && stance < 0.8f) stride.support[side] = 1;
    }
    return stride;
}

Stride standingStill() {
    Stride stride{.support = {1, 1}};
    for (int side = 0; side < 2; ++side) {
        placeLeg(stride, side, {{-kAnkleBehindHip, 0, -kStandingReach}, 0});
        placeArm(stride, side, 0, 0);
    }
    return stride;
}

}  // namespace throng::gait
