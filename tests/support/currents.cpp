#include "support/currents.hpp"

#include <fmt/core.h>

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

Scenario flume(float depth, float speed, bool sideOn, const Overrides& overrides) {
    constexpr std::string_view kText = R"toml(
        simulation = {{ duration = 8, body = "ragdoll" }}
        scene.wkt = "POLYGON ((0 0, 4.5 0, 4.5 1.6, 0 1.6, 0 0))"
        exit = [{{ area = {2} }}]
        crowd = [{{ positions = [[2, 0.8]], height = 1.75, mass = 75, delay = 100 }}]
        escape = {{ replan = false, whirlpools = false, level_changes = false }}
        [flood]
        roughness = 0
        water = [{{ box = [0.4, 0, 0, 4.5, 1.6, {0}], velocity = [{1}, 0, 0] }}]
        inflow = [{{ box = [0, 0, 0, 0.4, 1.6, {0}], velocity = [{1}, 0, 0] }}]
        drain = [{{ box = [4, 0, 0, 4.5, 1.6, 2], velocity = [{1}, 0, 0] }}]
        gauge = [{{ position = [1, 0.8, {3}] }}])toml";
    const std::string_view exit = sideOn ? "[1.9, 1.3, 2.1, 1.6]" : "[0, 0, 0.5, 1.6]";  // It sets their facing.
    return parseScenario(fmt::format(kText, depth, speed, exit, depth / 2), "flume.toml", overrides);
}

Scenario pool(float depth, const Overrides& overrides) {
    constexpr std::string_view kText = R"toml(
        simulation = {{ duration = 20, body = "ragdoll" }}
        scene.wkt = "POLYGON ((0 0, 7.5 0, 7.5 1.5, 0 1.5, 0 0))"
        exit = [{{ area = [7, 0, 7.5, 1.5] }}]
        crowd = [{{ positions = [[0.5, 0.75]], speed = 1.34 }}]
        flood.water = [{{ box = [0, 0, 0, 7.5, 1.5, {}] }}])toml";
    return parseScenario(fmt::format(kText, depth), "pool.toml", overrides);
}

float speedAcross(const Scenario& pool) {
    constexpr float kFrom = 2.5f;
    constexpr float kTo = 6.5f;
    float seconds = 0;
    const Outcome outcome = run(pool, [&](const Frame& /*before*/, const Frame& after) {
        for (const PersonFrame& person : after.people)
            seconds += person.position.x > kFrom && person.position.x < kTo ? kStepSeconds : 0;
    });
    return countOut(outcome) == 1 ? (kTo - kFrom) / seconds : 0;
}

}  // namespace throng::trial
