#include "made_up_clip.hpp"

#include <fmt/core.h>

#include <glm/trigonometric.hpp>

#include "throng/core/geometry.hpp"

namespace throng::test {
namespace {

constexpr float kClipRate = 100;

std::string joint(const std::string& name, Vec3 offset, const std::string& children) {
    return fmt::format("JOINT {}\n{{\nOFFSET {} {} {}\nCHANNELS 1 Xrotation\n{}}}\n", name, offset.x, offset.y,
                       offset.z, children);
}

std::string endSite(Vec3 offset) {
    return fmt::format("End Site\n{{\nOFFSET {} {} {}\n}}\n", offset.x, offset.y, offset.z);
}

std::string armJoints(const std::string& side, float left) {
    return joint(side + "Shoulder", {18 * left, 50, 0},
                 joint(side + "Elbow", {0, -30, 0}, joint(side + "Wrist", {0, -25, 0}, endSite({0, -10, 0}))));
}

std::string legJoints(const std::string& side, float left, float leg) {
    const Vec3 down(0, -50 * leg, 0);
    const std::string toe = joint(side + "Toe", {0, -5, 12}, endSite({0, 0, 5}));
    return joint(side + "Hip", {9 * left, 0, 0}, joint(side + "Knee", down, joint(side + "Ankle", down, toe)));
}

/// The foot creeps a little in stance and slows a little in swing, so that the ankles' distance has a sharp peak.
std::string legAngles(const MadeUpGait& gait, float phase) {
    constexpr float kCreep = 0.02f;
    const float cycle = glm::fract(phase);
    const float stance = std::min(cycle / gait.stanceShare, 1.0f);
    const float swing = std::max(cycle - gait.stanceShare, 0.0f) / (1 - gait.stanceShare);
    const float progress = kCreep * stance * stance + (1 - kCreep) * swing * (1.1f - 0.1f * swing);
    const float ahead = (progress - cycle + gait.stanceShare / 2) * gait.speed / gait.cadence;
    const float below = (0.75f - 0.08f * std::sin(kPi * swing)) * gait.leg;
    const float bend = glm::degrees(std::acos(std::hypot(ahead, below) / gait.leg));
    const float back = -glm::degrees(std::atan2(ahead, below));
    return fmt::format(" {} {} {} 0", back - bend, 2 * bend, -back - bend);
}

}  // namespace

std::string madeUpClip(const MadeUpGait& gait) {
    const int frames = static_cast<int>(std::lround(gait.seconds * kClipRate));
    const std::string head = joint("Neck", {0, 55, 0}, joint("Head", {0, 10, 0}, endSite({0, 15, 0})));
    std::string text = fmt::format(
        "HIERARCHY\nROOT Hips\n{{\nOFFSET 0 0 0\nCHANNELS 4 Xposition Yposition Zposition Yrotation\n{}{}{}}}\n"
        "MOTION\nFrames: {}\nFrame Time: {}\n",
        joint("Chest", {0, 0, 0}, head + armJoints("Left", 1) + armJoints("Right", -1)), legJoints("Left", 1, gait.leg),
        legJoints("Right", -1, gait.leg), frames, 1 / kClipRate);
    Vec2 place(0);
    for (int frame = 0; frame < frames; ++frame) {
        const float time = static_cast<float>(frame) / kClipRate;
        const float phase = gait.cadence * time - 0.25f;
        const float heading = gait.heading + gait.turnRate * time;
        const float swing = 15 * std::cos(2 * kPi * phase);
        text += fmt::format("{} 90 {} {} {} {} 0 {} {} 0 {} {} 0{}{}\n", 100 * place.y, 100 * place.x, heading,
                            gait.lean, gait.nod, swing, -gait.elbow, -swing, -gait.elbow, legAngles(gait, phase),
                            legAngles(gait, phase + 0.5f));
        place += directionOf(glm::radians(heading)) * gait.speed / kClipRate;
    }
    return text;
}

}  // namespace throng::test
