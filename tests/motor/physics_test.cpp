#include <gtest/gtest.h>

#include <numeric>

#include "physics/world.hpp"
#include "throng/core/random.hpp"

namespace throng::physics {
namespace {

constexpr float kWeight = 70 * kGravity;

void addRectangle(std::vector<Triangle>& scene, Vec3 corner, Vec3 first, Vec3 second) {
    scene.push_back({{corner, corner + first, corner + first + second}});
    scene.push_back({{corner, corner + first + second, corner + second}});
}

/// From -10 to 10 m, in square tiles.
std::vector<Triangle> floorOf(int tiles = 1) {
    const float side = 20.0f / static_cast<float>(tiles);
    std::vector<Triangle> scene;
    for (int row = 0; row < tiles; ++row) {
        for (int column = 0; column < tiles; ++column) {
            addRectangle(scene, {Vec2(column, row) * side - 10.0f, 0}, {side, 0, 0}, {0, side, 0});
        }
    }
    return scene;
}

void stepFor(World& world, float seconds) {
    for (long step = std::lround(seconds * kStepsPerSecond); step > 0; --step) world.step();
}

void launch(Body& body, Vec3 velocity) {
    for (int index = 0; index < kLinkCount; ++index) body.setMotion(index, velocity, Vec3(0));
}

/// Lets a body topple and come to rest.
Body& layDown(World& world) {
    Body& body = world.body(world.add({-6, 0.1f, 0}, 0));
    body.loads[link::Trunk].force = {-2000, 0, 0};
    stepFor(world, 4);
    return body;
}

TEST(Physics, ABodyWithNoFloorFallsFreely) {
    World world({});
    const Body& body = world.body(world.add({0, 0, 0}, 1));
    const float start = body.centreOfMass().z;
    stepFor(world, 1);
    EXPECT_NEAR(body.centreVelocity().z, -kGravity, 1e-3);
    // Semi-implicit Euler is ahead of g t² / 2 by g t dt / 2.
    EXPECT_NEAR(start - body.centreOfMass().z, kGravity / 2 * (1 + kSubstepSeconds), 1e-3);
}

TEST(Physics, MusclesCannotMoveTheCentreOfMassInMidAir) {
    World world({});
    Body& body = world.body(world.add({0, 0, 0}, 0));
    body.targets[link::LeftThigh].y = -1.2f;
    stepFor(world, 0.7f);
    EXPECT_NEAR(body.angles()[link::LeftThigh].y, -1.2f, 0.02f);
    EXPECT_NEAR(glm::length(Vec2(body.centreVelocity())), 0, 1e-4);
}

TEST(Physics, ACollisionKeepsMomentumAndBothFeelIt) {
    World world({});
    Body& moving = world.body(world.add({0, 0, 0}, 0));
    Body& struck = world.body(world.add({0.6f, 0, 0}, kPi));
    launch(moving, {2, 0, 0});
    float impulse = 0;
    for (int step = 0; step < 15; ++step) {
        world.step();
        impulse += struck.touch.pressure.x * kStepSeconds;
        EXPECT_NEAR(moving.touch.pressure.x, -struck.touch.pressure.x, 0.01f);
    }
    EXPECT_NEAR(moving.centreVelocity().x + struck.centreVelocity().x, 2, 1e-3);
    EXPECT_GT(struck.centreVelocity().x, 0.8f);
    EXPECT_NEAR(impulse, 70 * struck.centreVelocity().x, 0.1f);
}

TEST(Physics, TheSensorsOfALyingBodyAddUpToItsWeight) {
    World world(floorOf());
    const Body& body = layDown(world);
    EXPECT_TRUE(body.touch.trunkOnFloor);
    EXPECT_NEAR(std::accumulate(body.touch.parts.begin(), body.touch.parts.end(), 0.0f), kWeight, 0.01f * kWeight);
}

TEST(Physics, ASlideStopsByCoulombsLawAndCatchesOnNoSeam) {
    for (const int tiles : {1, 50}) {
        World world(floorOf(tiles));
        Body& body = layDown(world);
        const float start = body.centreOfMass().x;
        launch(body, {6, 0, 0});
        stepFor(world, 2);
        EXPECT_NEAR(body.centreOfMass().x - start, 6 * 6 / (2 * 0.9f * kGravity), 0.1f) << tiles;
    }
}

TEST(Physics, ASlickSheetOnTheFloorGivesItsOwnFriction) {
    std::vector<Triangle> scene = floorOf();
    addRectangle(scene, {-10, -10, 0.003f}, {20, 0, 0}, {0, 20, 0});
    scene[2].friction = scene[3].friction = 0.2f;
    World world(scene);
    Body& body = layDown(world);
    const float start = body.centreOfMass().x;
    launch(body, {4, 0, 0});
    stepFor(world, 3);
    EXPECT_NEAR(body.centreOfMass().x - start, 4 * 4 / (2 * 0.2f * kGravity), 0.15f);
}

TEST(Physics, EachBodyInABundleHasItsOwnSizeAndWeight) {
    World world(floorOf());
    for (const Physique& physique : {kSlightestPhysique, kLargestPhysique}) {
        Body& body = world.body(world.add({physique.height * 8 - 14, 0, 0}, 0, physique));
        EXPECT_NEAR(body.bounds.max.z, physique.height, 0.03f);
        body.loads[link::Trunk].force = {-30 * physique.mass, 0, 0};
    }
    stepFor(world, 4);
    for (const int index : world.present()) {
        const Body& body = world.body(index);
        const float weight = body.physique.mass * kGravity;
        EXPECT_NEAR(std::accumulate(body.touch.parts.begin(), body.touch.parts.end(), 0.0f), weight, 0.01f * weight);
    }
}

TEST(Ground, GivesTheHeightsOfStepsAndOfTheFallenButNotOfWhatIsOverhead) {
    std::vector<Triangle> scene = floorOf();
    addRectangle(scene, {-5.5f, 0.7f, 0.17f}, {2, 0, 0}, {0, 2, 0});
    addRectangle(scene, {-9, 0.7f, 0.9f}, {2, 0, 0}, {0, 2, 0});
    World world(scene);
    Body& lying = layDown(world);
    lying.down = true;
    const Vec3 pelvis = lying.position(link::Pelvis);
    const int onStep = world.add({-5, 1.5f, 0}, 0);
    const int beside = world.add({pelvis.x, pelvis.y - 0.9f, 0}, 0);
    EXPECT_NEAR(world.body(onStep).position(link::Pelvis).z, 0.17f + 0.97f, 1e-3) << "born on top of the step";
    world.step();
    world.survey(onStep);
    world.survey(beside);
    EXPECT_NEAR(world.body(onStep).ground.floorAt({-5.4f, 1.5f}, 0.5f, -1), 0.17f, 1e-5);
    EXPECT_NEAR(world.body(onStep).ground.floorAt({-5.6f, 1.5f}, 0.5f, -1), 0, 1e-5);
    EXPECT_NEAR(world.body(onStep).ground.floorAt({-5.4f, 1.5f}, 0.1f, -1), 0, 1e-5);
    EXPECT_NEAR(world.body(beside).ground.floorAt(pelvis, 0.5f, -1), 0, 1e-5);
    EXPECT_NEAR(world.body(beside).ground.topAt(pelvis, 0.5f, -1), 2 * 0.108f, 0.04f);
}

TEST(Physics, AWallWithNoThicknessStopsABodyThrownAtIt) {
    std::vector<Triangle> scene = floorOf();
    addRectangle(scene, {1, -10, 0}, {0, 20, 0}, {0, 0, 4});
    for (const float side : {-1.0f, 1.0f}) {
        for (int turn = 0; turn < 6; ++turn) {
            World world(scene);
            Body& body = world.body(world.add({1 + side, 0, 0}, static_cast<float>(turn)));
            launch(body, {-8 * side, 0, 0});
            stepFor(world, 2);
            for (int index = 0; index < kLinkCount; ++index) EXPECT_GT((body.position(index).x - 1) * side, 0) << index;
        }
    }
}

TEST(Physics, JointsStopAtTheirLimitsWhateverTheirTargets) {
    for (const float target : {-3.0f, 3.0f}) {
        for (int axis = 0; axis < 3; ++axis) {
            World world({});
            Body& body = world.body(world.add({0, 0, 0}, 0));
            for (Vec3& angles : body.targets) angles[axis] = target;
            stepFor(world, 1.5f);
            for (int index = 1; index < kLinkCount; ++index) {
                const Bone& bone = body.skeleton[index];
                EXPECT_NEAR(body.angles()[index][axis], target < 0 ? bone.lowest[axis] : bone.highest[axis], 0.03f)
                    << "link " << index << ", axis " << axis;
                EXPECT_LT(body.jointGap(index), 0.005f);
            }
        }
    }
}

TEST(Physics, JointsStayShutInABodyThatTumbles) {
    constexpr Vec3 kSpin(0, 12, 0);  // rad/s: two somersaults a second.
    World world({});
    Body& body = world.body(world.add({0, 0, 0}, 0));
    for (int index = 0; index < kLinkCount; ++index)
        body.setMotion(index, glm::cross(kSpin, body.position(index) - body.centreOfMass()), kSpin);
    for (int step = 0; step < kStepsPerSecond; ++step) {
        world.step();
        for (int joint = 1; joint < kLinkCount; ++joint) ASSERT_LT(body.jointGap(joint), 0.01f) << joint;
    }
}

TEST(Physics, AMuscleGivesNoMoreThanItsStrength) {
    World world({});
    Body& body = world.body(world.add({0, 0, 0}, 0));
    body.tone = 0.2f;
    body.targets[link::Trunk].y = 1.2f;  // 240 N m by its stiffness.
    world.step();
    EXPECT_FLOAT_EQ(body.impulses[link::Trunk].muscle.y / kSubstepSeconds, 0.2f * 250);
}

TEST(Physics, ABodyMovesTheSameWhoeverSharesItsBundle) {
    const auto restingPlace = [](int companions) {
        World world(floorOf());
        for (int index = 0; index < companions; ++index) world.add({index, 6, 0}, 0);
        return layDown(world).position(link::Head);
    };
    EXPECT_EQ(restingPlace(0), restingPlace(5));
}

TEST(ClosestPoints, NoSampledPairIsNearer) {
    Random random({3});
    const auto point = [&] { return Vec3{random.uniform(), random.uniform(), random.uniform()}; };
    for (int trial = 0; trial < 200; ++trial) {
        const std::array<Vec3, 3> ends = {point(), point(), point()};
        const Vec3 last = trial % 4 == 0 ? ends[2] + (ends[1] - ends[0]) * 0.5f : point();  // Some are parallel.
        const ClosestPoints found = closestPoints(ends[0], ends[1], ends[2], last);
        for (int sample = 0; sample < 50; ++sample) {
            const Vec3 onFirst = glm::mix(ends[0], ends[1], random.uniform());
            const Vec3 onSecond = glm::mix(ends[2], last, random.uniform());
            EXPECT_LE(glm::distance(found.onFirst, found.onSecond), glm::distance(onFirst, onSecond) + 1e-5f);
        }
    }
}

}  // namespace
}  // namespace throng::physics
