#include "support/currents.hpp"

#include "support/trials.hpp"
#include "throng/core/installation.hpp"
#include "throng/state/clock.hpp"
#include "throng/state/wading.hpp"

namespace throng::trial {
namespace {

constexpr float kFar = 400;
const std::vector<Triangle> kFloor = {{{Vec3(-kFar, -kFar, 0), Vec3(2 * kFar, 0, 0), Vec3(-kFar, kFar, 0)}}};

}  // namespace

Basin::Basin(std::vector<Bather> all)
    : bathers(std::move(all)),
      gait_(readGaitWeights(shippedFile("models/gait.weights"))),
      policy_(gait_.actor),
      ragdolls_(kFloor, gait_.stride),
      casual_(openField(1, 1).wading, 1) {
    for (const Bather& bather : bathers)
        ragdolls_.add({.facing = bather.command.facing, .physique = bather.physique, .solid = false});
}

void Basin::step() {
    const int count = static_cast<int>(bathers.size());
    std::vector<Observation> observations(count);
    std::vector<Action> actions(count);
    for (int index = 0; index < count; ++index) {
        ragdolls_.immerse(index, bathers[index].water, Vec2(0), casual_.at(index, time_));
        ragdolls_.observe(index, bathers[index].command, observations[index]);
    }
    policy_.act(observations, actions);
    for (int index = 0; index < count; ++index) ragdolls_.act(index, actions[index]);
    ragdolls_.step();
    time_ += kStepSeconds;
    for (int index = 0; index < count; ++index)
        bathers[index].state = ragdolls_.sense(index, {Vec2(bathers[index].state.centre), 0});
}

std::vector<Physique> adults(int count) {
    constexpr std::array<float, 3> kBuilds = {22, 24, 26.5f};  // Body mass indices.
    std::vector<Physique> bodies;
    for (int index = 0; index < count; ++index) {
        const float height = 1.6f + 0.3f * (static_cast<float>(index) + 0.5f) / static_cast<float>(count);
        bodies.push_back({.height = height, .mass = kBuilds.at(index % kBuilds.size()) * height * height});
    }
    return bodies;
}

std::vector<bool> goDown(std::span<const Physique> bodies, std::span<const float> speeds, float depth, Stance stance) {
    constexpr int kRising = 3 * kStepsPerSecond;
    constexpr int kHeld = 10 * kStepsPerSecond;
    const Vec2 ahead = directionOf(stance.facing);
    std::vector<Bather> bathers;
    for (const Physique& physique : bodies) bathers.push_back({physique, {Vec2(0), stance.facing}, {.depth = depth}});
    Basin basin(bathers);
    std::vector<bool> down(bodies.size());
    for (int step = 0; step < kRising + kHeld; ++step) {
        for (std::size_t index = 0; index < bodies.size(); ++index) {
            Bather& bather = basin.bathers[index];
            bather.water.velocity.x = speeds[index] * std::min(static_cast<float>(step) / kRising, 1.0f);
            if (stance.walking)
                bather.command.velocity = ahead * wadingSpeedAlong(ahead, bather.water, kUsualWalkingSpeed);
            down[index] = down[index] || bather.state.down;
        }
        basin.step();
    }
    return down;
}

std::vector<float> footingSpeeds(std::span<const Physique> bodies, float depth, Stance stance) {
    constexpr float kFastest = 6;  // m/s
    constexpr int kHalvings = 7;
    std::vector<float> speeds(bodies.size(), kFastest / 2);
    float change = kFastest / 4;
    for (int halving = 0; halving < kHalvings; ++halving, change /= 2) {
        const std::vector<bool> down = goDown(bodies, speeds, depth, stance);
        for (std::size_t index = 0; index < bodies.size(); ++index) speeds[index] += down[index] ? -change : change;
    }
    return speeds;
}

std::vector<std::optional<float>> wadingSpeeds(std::span<const Physique> bodies, float depth) {
    constexpr int kRunUp = 5;  // s
    constexpr int kTimed = 10;
    const WaterColumn water{.depth = depth};
    std::vector<Bather> bathers;
    for (const Physique& physique : bodies)
        bathers.push_back({physique, {{wadingSpeed(water, kUsualWalkingSpeed), 0}, 0}, water});
    Basin basin(bathers);
    std::vector<std::optional<float>> speeds(bodies.size(), 0.0f);
    for (int step = 0; step < (kRunUp + kTimed) * kStepsPerSecond; ++step) {
        basin.step();
        for (std::size_t index = 0; index < bodies.size(); ++index) {
            const RagdollState& state = basin.bathers[index].state;
            if (state.down) speeds[index].reset();
            if (speeds[index] && step >= kRunUp * kStepsPerSecond)
                *speeds[index] += state.velocity.x * kStepSeconds / kTimed;
        }
    }
    return speeds;
}

}  // namespace throng::trial
