#include "disc_in_water.hpp"

#include "throng/state/clock.hpp"

namespace throng {
namespace {

constexpr float kTopplingSeconds = 0.3f;  // A shorter surge fells nobody.
constexpr float kRisingSeconds = 3.3f;    // As long as a ragdoll takes.

/// Seen from the front, under water, m²: two legs up to half the height, and a trunk with arms above.
float frontalArea(float depth, const Physique& physique) {
    constexpr float kLegs = 0.24f;  // The adult's widths, m.
    constexpr float kTrunk = 0.38f;
    const float hips = physique.height / 2;
    return physique.girth() * (kLegs * std::min(depth, hips) + kTrunk * std::max(depth - hips, 0.0f));
}

}  // namespace

void DiscInWater::advance(const WaterColumn& water, const Physique& physique, const Command& command, Vec2 casual) {
    changeStage(water, physique);
    if (isAfloat()) return drift(water, physique, command.velocity, casual);
    velocity_ = isDown() ? Vec2(0) : command.velocity;
    wade(water, physique);
}

void DiscInWater::moved(Vec2 velocity) {
    velocity_ = limitLength(velocity, glm::length(velocity_));
}

void DiscInWater::changeStage(const WaterColumn& water, const Physique& physique) {
    const bool overwhelmed = glm::length(Vec2(water.velocity)) >= criticalSpeed(water.depth, physique);
    const auto leaveFor = [&](Stage next, bool reason, float seconds) {
        due_ = reason ? due_ + kDecisionSeconds : 0;
        if (due_ < seconds - kDecisionSeconds / 2) return;
        stage_ = next;
        due_ = 0;
    };
    if (stage_ == Stage::Upright) {
        leaveFor(Stage::Afloat, overwhelmed, kTopplingSeconds);
    } else if (stage_ == Stage::Afloat) {
        leaveFor(Stage::Rising, canStandUp(water, physique), kCalmSeconds);
    } else if (overwhelmed) {
        leaveFor(Stage::Afloat, true, 0);
    } else {
        leaveFor(Stage::Upright, true, kRisingSeconds);
    }
}

/// The floor bears the drag, so only the water feels it.
void DiscInWater::wade(const WaterColumn& water, const Physique& physique) {
    immersion_ = {};
    if (water.depth < kFilmDepth) return;
    const Vec2 flow = Vec2(water.velocity) - velocity_;
    const float area = frontalArea(std::min(water.depth, physique.height), physique);
    const Vec2 drag = kWaterDensity * kDragCoefficient / 2 * area * glm::length(flow) * flow;
    immersion_ = {bodyVolume(physique) * submergedShare(water.depth, physique), Vec3(-drag * kStepSeconds, 0)};
}

/// The drag is implicit. In water too shallow to float it, the body scrapes along the floor.
void DiscInWater::drift(const WaterColumn& water, const Physique& physique, Vec2 stroke, Vec2 casual) {
    const float wet = water.depth < kFilmDepth ? 0 : std::min(water.depth / (kLyingDepth * physique.girth()), 1.0f);
    const float bulk = wet * physique.mass / kAdultMass;
    const Vec2 effort = bulk * (kSwimmingResistance * glm::length(stroke) * stroke + casual);
    const Vec2 current = water.velocity;
    const float resistance = bulk * kSwimmingResistance * glm::distance(current, velocity_);  // kg/s
    const float inertia = physique.mass + resistance * kDecisionSeconds;
    velocity_ = (physique.mass * velocity_ + kDecisionSeconds * (resistance * current + effort)) / inertia;
    const float friction = kWetFriction * (1 - wet) * physique.mass * kGravity;
    velocity_ -= limitLength(velocity_, friction * kDecisionSeconds / inertia);
    const Vec2 force = resistance * (current - velocity_) + effort;
    immersion_ = {wet * physique.mass / kWaterDensity, Vec3(-force * kStepSeconds, 0)};
}

}  // namespace throng
