#include "throng/state/frame.hpp"

#include <gtest/gtest.h>

#include <set>

namespace throng {
namespace {

TEST(Interpolation, BlendsThoseInBothFramesAndDropsWhoeverLeft) {
    Frame before{
        .time = 1, .people = {{.id = 2, .ragdoll = 0}, {.id = 5, .facing = 3, .ragdoll = 1}}, .ragdolls = {{}, {}}};
    Frame after{.time = 2, .people = {{.id = 5, .position = {4, 0, 0}, .facing = -3, .ragdoll = 0}}, .ragdolls = {{}}};
    after.ragdolls[0].forces[3] = 100;
    Frame between;
    interpolate(before, after, 1.25, between);

    ASSERT_EQ(between.people.size(), 1);
    EXPECT_EQ(between.people[0].position, Vec3(1, 0, 0));
    EXPECT_NEAR(between.people[0].facing, 3 + (2 * kPi - 6) / 4, 1e-5);  // The short way round.
    EXPECT_EQ(between.ragdolls.at(between.people[0].ragdoll).forces[3], 25);
}

TEST(Figure, HasEveryPartAndAnAdultsSize) {
    const Figure& figure = adultFigure();
    std::set<int> parts;
    Box bounds;
    for (const Capsule& capsule : figure.capsules) {
        parts.insert(capsule.part);
        for (const Vec3 end : {capsule.from, capsule.to}) {
            bounds.include(figure.links[capsule.link].centre + end + capsule.radius);
            bounds.include(figure.links[capsule.link].centre + end - capsule.radius);
        }
    }
    EXPECT_EQ(parts.size(), 24);
    EXPECT_NEAR(bounds.min.z, 0, 1e-6);
    EXPECT_NEAR(bounds.max.z, 1.72, 0.005);
    EXPECT_NEAR(bounds.max.y - bounds.min.y, 0.45, 0.005);
}

TEST(Interpolation, WaterIsBlendedByIdAndHasTheNearerFramesParticles) {
    const Frame before{.time = 1, .water = {0.1f, {{5, {0, 0, 0}, {1, 0, 0}, 100}, {2, {9, 9, 9}}}}};
    const Frame after{.time = 2, .water = {0.1f, {{7, {3, 3, 3}}, {5, {4, 0, 0}, {5, 0, 0}, 500}}}};
    Frame between;
    interpolate(before, after, 1.25, between);
    ASSERT_EQ(between.water.particles.size(), 2);
    EXPECT_EQ(between.water.particles[0].position, Vec3(9));
    EXPECT_EQ(between.water.particles[1].position, Vec3(1, 0, 0));
    interpolate(before, after, 1.75, between);
    ASSERT_EQ(between.water.particles.size(), 2);
    EXPECT_EQ(between.water.particles[0].velocity, Vec3(4, 0, 0));
    EXPECT_EQ(between.water.particles[0].pressure, 400);
    EXPECT_EQ(between.water.particles[1].id, 7);
}

}  // namespace
}  // namespace throng
