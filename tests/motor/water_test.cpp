#include <gtest/gtest.h>

#include <numeric>

#include "physics/displacement.hpp"
#include "physics/world.hpp"
#include "throng/core/random.hpp"
#include "throng/motor/casual_force.hpp"
#include "throng/state/wading.hpp"

namespace throng::physics {
namespace {

/// Counts the points of a fine lattice.
float countedVolume(const PlacedCapsule& capsule, float surface) {
    constexpr int kPoints = 36;
    const Vec3 least = glm::min(capsule.from, capsule.to) - capsule.radius;
    Vec3 most = glm::max(capsule.from, capsule.to) + capsule.radius;
    most.z = std::min(most.z, surface);
    const Vec3 cell = (most - least) / static_cast<float>(kPoints);
    const Vec3 axis = capsule.to - capsule.from;
    int inside = 0;
    for (int at = 0; at < kPoints * kPoints * kPoints; ++at) {
        const glm::ivec3 index(at % kPoints, at / kPoints % kPoints, at / (kPoints * kPoints));
        const Vec3 offset = least + cell * (Vec3(index) + 0.5f) - capsule.from;
        const float share = std::clamp(glm::dot(offset, axis) / glm::dot(axis, axis), 0.0f, 1.0f);
        inside += glm::distance(offset, axis * share) < capsule.radius ? 1 : 0;
    }
    return static_cast<float>(inside) * cell.x * cell.y * cell.z;
}

/// With no floor, and far under the surface.
Body& sink(World& world, Vec3 current, const Physique& physique = {}) {
    Body& body = world.body(world.add({0, 0, 0}, 0.4f, physique));
    body.stream = {{.bed = -100, .depth = 200, .velocity = current}};
    return body;
}

TEST(Buoyancy, TheVolumeOfAHalfMetreCubeIsLiftedBy1226Newtons) {
    constexpr float kRadius = 0.2f;
    const float length = 0.125f / (kPi * kRadius * kRadius) - kRadius * 4 / 3;
    for (const Vec3 axis : {Vec3(1, 0, 0), Vec3(0, 0, 1), Vec3(0.6f, 0, 0.8f)}) {
        const PlacedCapsule capsule{-axis * length / 2.0f, axis * length / 2.0f, kRadius};
        EXPECT_NEAR(displacementOf(capsule, 1).buoyancy().z, 1226, 1);
        EXPECT_NEAR(displacementOf(capsule, 0).buoyancy().z, 613, 1);
        EXPECT_EQ(displacementOf(capsule, -1).volume, 0);
    }
}

TEST(Buoyancy, APartlyWetCapsuleDisplacesWhatALatticeCounts) {
    Random random({1});
    for (int trial = 0; trial < 30; ++trial) {
        const Vec2 axis = directionOf(random.uniform(0, kPi)) * random.uniform(0.02f, 0.4f);
        const PlacedCapsule capsule{Vec3(0), {axis.x, 0, axis.y}, random.uniform(0.03f, 0.12f)};
        const float surface = random.uniform(-capsule.radius, axis.y + capsule.radius);
        const Displacement under = displacementOf(capsule, surface);
        EXPECT_NEAR(under.volume, countedVolume(capsule, surface), 0.02f * volumeOf(capsule));
        EXPECT_LE(under.centre.z, axis.y / 2 + 1e-6f);
    }
}

TEST(Buoyancy, ABodyOfAnyBuildDisplacesARealVolumeAndIsLiftedByItsWeightOfWater) {
    for (const Physique& physique : {Physique{}, kSlightestPhysique, kLargestPhysique}) {
        World world({});
        const Body& body = sink(world, Vec3(0), physique);
        world.step();
        const float volume = physique.mass / 970;
        EXPECT_NEAR(body.touch.immersion.displaced, volume, 0.005f * volume);
        const float lift = physique.mass * (body.centreVelocity().z / kStepSeconds + kGravity);
        EXPECT_NEAR(lift, 9810 * volume, 0.005f * 9810 * volume);
    }
}

TEST(Buoyancy, AWadersLegsDisplaceThePublishedShareOfTheBody) {
    for (const float depth : {0.3f, 0.5f, 0.7f}) {
        World world({});
        Body& body = world.body(world.add({0, 0, 0}, 0));
        body.stream = {{.depth = depth}};
        world.step();
        EXPECT_NEAR(body.touch.immersion.displaced / bodyVolume({}), submergedShare(depth, {}), 0.03f) << depth;
    }
}

TEST(Drag, TheWaterTakesTheOppositeOfEveryImpulse) {
    World world({});
    Body& body = sink(world, {3, -1, 0.5f});
    body.targets[link::LeftThigh].y = -1.2f;
    Vec3 onWater(0);
    float lifted = 0;
    for (int step = 0; step < kStepsPerSecond; ++step) {
        body.paddle(link::Trunk, {0, 80, 30});
        world.step();
        onWater += body.touch.immersion.impulse;
        lifted += (kWaterDensity * body.touch.immersion.displaced - kAdultMass) * kGravity * kStepSeconds;
    }
    const Vec3 momentum = kAdultMass * body.centreVelocity();
    EXPECT_GT(momentum.x, 150);
    EXPECT_LT(glm::length(momentum + onWater - Vec3(0, 0, lifted)), 0.01f);
}

TEST(Drag, ATorrentBringsABodyToItsOwnSpeedAndNoFurther) {
    constexpr float kTorrent = 20;  // m/s
    World world({});
    Body& body = sink(world, {kTorrent, 0, 0});
    body.tone = 0.06f;
    for (int step = 0; step < 2 * kStepsPerSecond; ++step) {
        world.step();
        ASSERT_LE(body.centreVelocity().x, kTorrent);
        for (int index = 1; index < kLinkCount; ++index) ASSERT_LT(body.jointGap(index), 0.03f);
    }
    EXPECT_GT(body.centreVelocity().x, 0.97f * kTorrent);
}

TEST(Drag, ItIsFeltByEveryPartButCrushesNone) {
    World world({});
    const Body& body = sink(world, {3, 0, 0});
    world.step();
    EXPECT_GT(std::ranges::min(body.touch.water), 0);
    EXPECT_EQ(std::ranges::max(body.touch.offSoles), 0);
    EXPECT_EQ(body.touch.chest[0] + body.touch.chest[1] + body.touch.squeeze, 0);
}

TEST(CasualForce, ItHasItsStrengthAndItsCorrelationTime) {
    constexpr int kSamples = 20'000;
    constexpr double kLag = 0.25;  // s
    const CasualForce casual({.casualForce = 15, .casualTime = 2}, 7);
    std::array<double, 25> covariances{};
    for (int sample = 0; sample < kSamples; ++sample) {
        const auto id = static_cast<PersonId>(sample % 100);
        const double time = 0.37 * sample;
        for (std::size_t lag = 0; lag < covariances.size(); ++lag)
            covariances[lag] += glm::dot(casual.at(id, time), casual.at(id, time + kLag * lag)) / (2 * kSamples);
    }
    EXPECT_NEAR(std::sqrt(covariances[0]), 15, 0.3);
    const double integral = kLag * (std::reduce(covariances.begin(), covariances.end()) / covariances[0] - 0.5);
    EXPECT_NEAR(integral, 2, 0.1);
}

TEST(CasualForce, ItFollowsTheSeedAndThePerson) {
    const WadingSettings settings{.casualForce = 15, .casualTime = 1};
    EXPECT_EQ(CasualForce(settings, 1).at(3, 2.5), CasualForce(settings, 1).at(3, 2.5));
    EXPECT_NE(CasualForce(settings, 1).at(3, 2.5), CasualForce(settings, 2).at(3, 2.5));
    EXPECT_NE(CasualForce(settings, 1).at(3, 2.5), CasualForce(settings, 1).at(4, 2.5));
}

}  // namespace
}  // namespace throng::physics
