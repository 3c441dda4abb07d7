#include <gtest/gtest.h>

#include "cutaway.hpp"
#include "director.hpp"
#include "picture.hpp"

namespace throng::test {
namespace {

constexpr int kChest = 3;
constexpr Vec3 kChestFront{0, -0.12f, 1.33f};

float areaOf(const std::vector<Triangle>& triangles) {
    float area = 0;
    for (const auto& [corners, surface, friction] : triangles) {
        area += glm::length(glm::cross(corners[1] - corners[0], corners[2] - corners[0])) / 2;
    }
    return area;
}

TEST_F(Picture, APartDarkensWithItsLoadAndItsNeighboursDoNot) {
    RagdollFrame& ragdoll = addRagdoll(frame, {0, 0, 0});
    draw();
    const Vec3 head = colorAt({0, -0.1f, 1.62f});
    float lighter = lightness(colorAt(kChestFront));
    EXPECT_GT(lighter, lightness(colorAt({-0.5f, -0.5f, 0})) + 0.3f) << "the unloaded must stand out from the floor";
    for (const float force : {30.0f, 100.0f, 300.0f, 700.0f, 1500.0f}) {
        ragdoll.forces[kChest] = force;
        draw();
        EXPECT_LT(lightness(colorAt(kChestFront)), lighter - 0.08f) << force;
        EXPECT_TRUE(shows(kChestFront, forceScale().colorOf(force))) << force;
        EXPECT_EQ(colorAt({0, -0.1f, 1.62f}), head);
        lighter = lightness(colorAt(kChestFront));
    }
}

TEST_F(Picture, ColoursBySpeedAndByGroup) {
    stage.people[1].group = "elderly";
    addDisc(frame, {-1, 0, 0});
    addDisc(frame, {1, 0, 0}).velocity = {1.2f, 1.6f};
    view.coloring = Coloring::Speed;
    draw();
    EXPECT_TRUE(shows({-1, -0.15f, 1.3f}, speedScale().colorOf(0)));
    EXPECT_TRUE(shows({1, -0.15f, 1.3f}, speedScale().colorOf(2)));
    view.coloring = Coloring::Group;
    draw();
    EXPECT_TRUE(shows({-1, -0.15f, 1.3f}, GroupColors::ofGroup(0)));
    EXPECT_TRUE(shows({1, -0.15f, 1.3f}, GroupColors::ofGroup(1)));
}

TEST_F(Picture, ColoursByHarmAndTellsAnUnharmedRagdollFromADisc) {
    addRagdoll(frame, {-2, 0, 0});
    addRagdoll(frame, {-1, 0, 0});
    frame.people.back().harm = HarmBand::Danger;
    addDisc(frame, {1, 0, 0}).harm = HarmBand::Caution;
    addDisc(frame, {2, 0, 0});
    view.coloring = Coloring::Harm;
    draw();
    const auto warmth = [&](Vec3 point) { return colorAt(point).r - colorAt(point).b; };
    EXPECT_GT(lightness(colorAt({-2, -0.1f, 1.3f})), 0.7f);
    EXPECT_GT(warmth({-2, -0.1f, 1.3f}), 0);
    EXPECT_TRUE(shows({-1, -0.1f, 1.3f}, kHarmColors[2]));
    EXPECT_TRUE(shows({1, -0.15f, 1.3f}, kHarmColors[1]));
    EXPECT_GT(lightness(colorAt({2, -0.15f, 1.3f})), 0.6f);
    EXPECT_LT(warmth({2, -0.15f, 1.3f}), -0.05f);
}

TEST_F(Picture, DrawsPeopleAtTheirOwnHeight) {
    stage.people[0].physique.height = 1.4f;
    stage.people[1].physique.height = 2;
    addDisc(frame, {-1, 0, 0});
    addDisc(frame, {1, 0, 0});
    view.coloring = Coloring::Group;
    draw();
    EXPECT_TRUE(shows({-1, 0, 1.05f}, GroupColors::ofGroup(0)));
    EXPECT_TRUE(shows({1, 0, 1.55f}, GroupColors::ofGroup(0)));
    const auto isEmpty = [&](Vec3 point) {
        return shows(point, kFloorColor) || colorAt(point) == colorAt({0, 0, 2.5f});
    };
    for (const Vec3 crown : {Vec3(-1, 0, 1.4f), Vec3(1, 0, 2)}) {
        EXPECT_FALSE(isEmpty(crown - Vec3(0, 0, 0.04f)));
        EXPECT_TRUE(isEmpty(crown + Vec3(0, 0, 0.04f)));
    }
}

TEST_F(Picture, EachKindOfTerrainHasItsOwnColour) {
    view.camera = {.pitch = kPi / 2, .distance = 30};
    addLevel({-4, 0}, {-2, 2}, 0.003f, Surface::Uneven, stage.triangles);
    addLevel({-2, 0}, {0, 2}, 0.1f, Surface::Debris, stage.triangles);
    addLevel({0, 0}, {2, 2}, 0.003f, Surface::Slippery, stage.triangles);
    draw();
    EXPECT_LT(glm::distance(colorAt({-3.5f, 0.5f, 0}), kUnevenColor), 0.03f);
    EXPECT_LT(glm::distance(colorAt({-1.5f, 0.5f, 0.1f}), kDebrisColor), 0.03f);
    EXPECT_LT(glm::distance(colorAt({1.5f, 0.5f, 0}), kSlipperyColor), 0.03f);
}

TEST_F(Picture, ADiscShowsWhichWayItFaces) {
    addDisc(frame, {-1, 0, 0}).facing = -kPi / 2;
    addDisc(frame, {1, 0, 0}).facing = kPi / 2;
    draw();
    const Dress dress = uniformDress(kUnmeasuredColor, 0);
    const auto showsFace = [&](Vec3 point) { return lightness(colorAt(point)) > lightness(dress.hair); };
    EXPECT_TRUE(showsFace({-1, -0.09f, 1.58f}));
    EXPECT_FALSE(showsFace({1, -0.09f, 1.62f}));
}

TEST_F(Picture, PeopleAndWallsCastShadowsAndExitsArePainted) {
    view.camera = {.pitch = kPi / 2, .distance = 30};
    addDisc(frame, {0.2f, 0.2f, 0});
    draw();
    const Vec3 perHeight = -Vec3(Vec2(kToSun), 0) / kToSun.z;
    const float lit = lightness(colorAt({-2.5f, -2.5f, 0}));
    EXPECT_NEAR(lit, lightness(kFloorColor), 0.01f);
    EXPECT_NEAR(lightness(colorAt(Vec3(0.2f, 0.2f, 0) + 1.1f * perHeight)), kSkyLight * lit, 0.02f);
    EXPECT_NEAR(lightness(colorAt(Vec3(0.2f, -5, 0) + 0.6f * perHeight)), kSkyLight * lit, 0.02f);
    EXPECT_TRUE(shows({4.5f, 0.5f, 0}, kExitColor));
}

TEST_F(Picture, TheCutShowsPeopleBehindAWall) {
    const Vec3 place(0, -4.5f, 0);
    addRagdoll(frame, place).forces[kChest] = 300;
    view.camera.target = place;
    draw();
    EXPECT_TRUE(shows(place + kChestFront, forceScale().colorOf(300)));
    EXPECT_TRUE(shows({1, -5.1f, 1}, kWallTopColor));
    view.cutHeight = 2.5f;
    draw();
    EXPECT_FALSE(shows(place + kChestFront, forceScale().colorOf(300)));
}

TEST_F(Picture, TheFloorOfAnExitUpstairsIsShownUnlessItCoversSomebody) {
    addLevel({2, -5}, {9, 5}, 3, Surface::Floor, stage.triangles);
    stage.exits.at(0).floor.clear();
    addLevel({8, -1}, {9, 1}, 3, Surface::Floor, stage.exits[0].floor);
    Director director(stage);
    addDisc(frame, {0, 0, 0});
    director.update(frame, kSize);
    EXPECT_EQ(director.cutHeight(), 4);
    addDisc(frame, {3, 0, 0});
    director.update(frame, kSize);
    EXPECT_EQ(director.cutHeight(), 1);
}

TEST_F(Picture, RoofsComeOffAndLowerStoreysShowThrough) {
    addLevel({-5, -5}, {5, 5}, 3, Surface::Floor, stage.triangles);
    addLevel({-5, -5}, {5, 5}, 6, Surface::Wall, stage.triangles);
    const Vec3 upstairs(1.5f, 0, 3);
    addRagdoll(frame, upstairs);
    addRagdoll(frame, {-1.5f, 0, 0}).forces.fill(300);
    Director director(stage);
    director.update(frame, kSize);
    EXPECT_EQ(director.cutHeight(), 4);
    view = {kSize, {.target = {0, 0, 2.5f}, .pitch = 0.8f, .distance = 14}, director.cutHeight()};
    draw();
    EXPECT_TRUE(shows(upstairs + Vec3(0, 0, 1.64f), loadedDress({}, 0).hair));
    const Vec3 downstairs = colorAt(Vec3(-1.5f, 0, 0) + kChestFront);
    EXPECT_GT(downstairs.r, downstairs.b + 0.1f);
}

TEST(Cutaway, ClosesAWallAndLeavesARoomOpen) {
    const Cutaway plan = cutAway(yard().triangles, 1);
    EXPECT_NEAR(areaOf(plan.caps), 10 * 0.2f, 1e-4f);
    EXPECT_NEAR(areaOf(plan.below), 100 + 2 * 10.2f, 1e-3f);
    EXPECT_EQ(boundsOf(plan.below).max.z, 1);

    std::vector<Triangle> room;
    addLevel({0, 0}, {4, 4}, 0, Surface::Floor, room);
    addSides({0, 0}, {4, 4}, 3, room);
    addLevel({0, 0}, {4, 4}, 3, Surface::Wall, room);
    EXPECT_LT(areaOf(cutAway(room, 1).caps), 1.5f) << "the ceiling is no wall's top";
}

TEST(Director, FitsTheWholeSceneTightlyAtAnyShape) {
    const Stage stage = yard();
    for (const Shot shot : {Shot::Overview, Shot::Top}) {
        for (const Vec2 size : {Vec2(1280, 720), Vec2(400, 900), Vec2(2000, 300)}) {
            Director director(stage, shot);
            director.update({}, size);
            Box seen;
            for (const Triangle& triangle : cutAway(stage.triangles, director.cutHeight()).below) {
                for (const Vec3 corner : triangle.corners) {
                    seen.include({Projection(director.camera(), size).pixelOf(corner).value_or(Vec2(-1)) / size, 0});
                }
            }
            EXPECT_GT(std::min(seen.min.x, seen.min.y), 0);
            EXPECT_LT(std::max(seen.max.x, seen.max.y), 1);
            EXPECT_GT(std::max(seen.max.x - seen.min.x, seen.max.y - seen.min.y), 0.7f);
        }
    }
}

TEST(Director, ZoomKeepsThePointUnderTheCursor) {
    Director director(yard(), Shot::Top);
    director.update({}, kSize);
    const auto pixel = [&] { return Projection(director.camera(), kSize).pixelOf({3, 2, 1}).value_or(Vec2(0)); };
    const Vec2 before = pixel();
    const float distance = director.camera().distance;
    director.zoom(3, (before - Vec2(kSize) / 2.0f) / static_cast<float>(kSize.y));
    director.update({}, kSize);
    EXPECT_LT(director.camera().distance, 0.7f * distance);
    EXPECT_LT(glm::distance(pixel(), before), 0.5f);
}

TEST(Director, TheCloseShotGlidesToTheDensestPlace) {
    const auto crowdAt = [](Vec3 place) {
        Frame frame;
        addDisc(frame, {0, 4, 0});
        for (const float x : {-0.5f, 0.0f, 0.5f}) {
            for (const float y : {-0.5f, 0.0f, 0.5f}) addDisc(frame, place + Vec3(x, y, 0));
        }
        return frame;
    };
    Director director(yard(), Shot::Close);
    director.update(crowdAt({-3, -3, 0}), kSize);
    EXPECT_LT(glm::distance(Vec2(director.camera().target), Vec2(-3, -3)), 0.1f);
    Frame moved = crowdAt({3, -3, 0});
    for (int step = 1; step <= 200; ++step) {
        const Vec3 before = director.camera().target;
        moved.time = step / 30.0;
        director.update(moved, kSize);
        ASSERT_LT(glm::distance(director.camera().target, before), 0.12f);
    }
    EXPECT_LT(glm::distance(Vec2(director.camera().target), Vec2(3, -3)), 0.1f);
}

}  // namespace
}  // namespace throng::test
