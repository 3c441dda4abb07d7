#include <gtest/gtest.h>

#include "density_field.hpp"
#include "picture.hpp"
#include "throng/results/crowding.hpp"
#include "trails.hpp"

namespace throng::test {
namespace {

constexpr Camera kFromAbove{.pitch = kPi / 2, .distance = 30};

/// On a square lattice.
void addCrowd(Frame& frame, Vec3 corner, int side, float pitch) {
    for (int index = 0; index < side * side; ++index)
        addDisc(frame, corner + pitch * Vec3(index % side, index / side, 0));
}

float densityAt(const DensityGrid& grid, Vec2 point) {
    const glm::ivec2 cell = glm::floor((point - grid.origin) / grid.cellSize);
    return grid.densities.at(cell.y * grid.size.x + cell.x);
}

/// The yard, with two more floors over it, a half landing and a step.
Stage tower() {
    Stage stage = yard();
    for (const float z : {3.0f, 6.0f}) addLevel({-5, -5}, {5, 5}, z, Surface::Floor, stage.triangles);
    addLevel({6, 0}, {8, 3}, 1.5f, Surface::Floor, stage.triangles);
    addLevel({6, 0}, {6.3f, 3}, 9, Surface::Floor, stage.triangles);
    return stage;
}

TEST(DensityField, OfALatticeIsOneOverItsPitchSquaredAlsoBesideTheFloorsEdge) {
    const Stage stage = tower();
    DensityField field(stage, Storeys(stage));
    Frame frame;
    addCrowd(frame, {-4.9f, -4.9f, 0}, 20, 0.5f);
    addCrowd(frame, {-4.6f, -4.6f, 3}, 10, 1);
    addDisc(frame, {0, 0, 6}).status = Status::Safe;
    addDisc(frame, Vec3(std::nanf("")));
    const std::vector<DensityGrid>& grids = field.measure(frame);
    EXPECT_FLOAT_EQ(densityAt(grids[0], {0.1f, 0.1f}), 4);
    EXPECT_FLOAT_EQ(densityAt(grids[0], {-2.1f, 3.3f}), 4);
    EXPECT_FLOAT_EQ(densityAt(grids[0], {-4.8f, 0.1f}), 3 * 4 / (1.25f * 2)) << "three rows on 1.25 m of floor";
    EXPECT_FLOAT_EQ(densityAt(grids[1], {0.1f, 0.1f}), 1);
    EXPECT_TRUE(grids[2].densities.empty());
    EXPECT_TRUE(field.measure({})[0].densities.empty());
}

TEST(DensityField, KeepsThePeaksOfCrowdsThatAreFarApart) {
    Stage stage = yard();
    addLevel({9000, 9000}, {9010, 9010}, 0, Surface::Floor, stage.triangles);
    Frame frame;
    addCrowd(frame, {-1.9f, -1.9f, 0}, 8, 0.5f);
    addCrowd(frame, {9003.1f, 9003.1f, 0}, 4, 1);
    const DensityGrid grid = DensityField(stage, Storeys(stage)).measure(frame)[0];
    EXPECT_LT(grid.densities.size(), 1'100'000);
    EXPECT_FLOAT_EQ(densityAt(grid, {0, 0}), 4);
    EXPECT_FLOAT_EQ(densityAt(grid, {9005, 9005}), 1);
}

TEST_F(Picture, TheFloorShowsTheDensityOrItsLevelOfService) {
    stage.people.resize(100, stage.people[0]);
    addCrowd(frame, {-4.4f, -1.9f, 0}, 8, 0.5f);
    addCrowd(frame, {0.6f, -1.9f, 0}, 4, 1);
    addDisc(frame, {0, -3.8f, 0});
    view.camera = kFromAbove;
    view.size = {900, 900};
    const Vec3 packed(-2.65f, -0.15f, 0);
    const Vec3 loose(2.1f, -0.4f, 0);
    const Vec3 lone(0.5f, -3.8f, 0);
    const auto isExactly = [&](Vec3 point, Vec3 color) { return glm::distance(colorAt(point), color) < 0.02f; };
    view.looks.crowdMap = CrowdMap::Density;
    draw();
    EXPECT_TRUE(isExactly(packed, densityScale().colorOf(4)));
    EXPECT_TRUE(isExactly(loose, densityScale().colorOf(1)));
    EXPECT_TRUE(shows(lone, kFloorColor));
    view.looks.crowdMap = CrowdMap::LevelOfService;
    draw();
    EXPECT_TRUE(isExactly(packed, kServiceColors['F' - 'A']));
    EXPECT_TRUE(isExactly(loose, kServiceColors['D' - 'A']));
    EXPECT_TRUE(isExactly(lone, kServiceColors[0]));
    EXPECT_TRUE(isExactly({3.5f, 3.5f, 0}, kFloorColor));
    EXPECT_TRUE(isExactly({-5.2f, 0, 0}, kBackgroundColor));
}

TEST_F(Picture, ACrowdMapOverAFloodMapIsStriped) {
    frame.water.spacing = 0.3f;
    addDisc(frame, {0, 0, 0});
    view.camera = {.pitch = kPi / 2, .distance = 10};
    view.water = WaterView::Hazard;
    view.map = std::make_shared<FloodMap>(FloodMap{2, {{{-1, -1}, 0, 1, 0, 4}}});
    view.looks.crowdMap = CrowdMap::LevelOfService;
    draw();
    int crowds = 0;
    int floods = 0;
    for (int centimetres = 30; centimetres < 70; ++centimetres) {
        const Vec3 point(-0.01f * static_cast<float>(centimetres), -0.6f, 0);
        crowds += shows(point, kServiceColors[0]) ? 1 : 0;
        floods += shows(point, rgb(FloodLegend(*view.map, FloodQuantity::Hazard).bands()[3].color)) ? 1 : 0;
    }
    EXPECT_EQ(crowds + floods, 40);
    EXPECT_NEAR(crowds, 20, 5);
}

TEST_F(Picture, TheNavMeshAndTrailsAreDrawnWhereTheyLieAndOnlyOnRequest) {
    stage.navMesh = {{{-4, 0, 0}, {-1, 0, 0}, {-1, 3, 0}, {-4, 3, 0}}};
    const auto trails = std::make_shared<Trails>();
    addDisc(frame, Vec3(0));
    for (int step = 0; step <= 60; ++step) {
        frame.time = step / 10.0;
        frame.people[0].position = Vec3(std::min(step, 32), std::max(step - 32, 0), 0) / 10.0f + Vec3(0.3f, -2.5f, 0);
        trails->add(frame);
    }
    view.trails = trails;
    view.camera = kFromAbove;
    const auto drawn = [&] {
        draw();
        const auto isDark = [&](Vec3 point) { return lightness(colorAt(point)) < lightness(kFloorColor) - 0.1f; };
        return std::array{shows({-2.5f, 1.5f, 0}, kNavMeshColor), isDark({-2.5f, 3, 0}), isDark({2.5f, -2.5f, 0}),
                          isDark({3.5f, -1.5f, 0}), isDark({1.5f, -1.5f, 0})};
    };
    EXPECT_EQ(drawn(), (std::array{false, false, false, false, false}));
    view.looks = {.navMesh = true, .trails = true};
    EXPECT_EQ(drawn(), (std::array{true, true, true, true, false}));
}

TEST(Trails, StayBoundedAndStartAfreshAfterAJump) {
    Frame frame;
    addCrowd(frame, Vec3(0), 100, 1);
    Trails trails;
    for (int step = 0; step <= 100; ++step) {
        frame.time = step / 5.0;
        trails.add(frame);
    }
    EXPECT_EQ(trails.instants().size(), 31);
    EXPECT_EQ(trails.stride(), 8);
    EXPECT_NEAR(trails.instants().back().footprints.size(), 10'000 / 8.0, 100);
    for (const double time : {19.9, 60.0}) {
        frame.time = time;
        trails.add(frame);
        ASSERT_EQ(trails.instants().size(), 1);
        EXPECT_EQ(trails.instants()[0].time, time);
    }
}

TEST(Storeys, AreTheLargeFloorsAndNoLandingOrStep) {
    const Storeys storeys(tower());
    ASSERT_EQ(storeys.count(), 3);
    EXPECT_EQ(storeys.level(2), 6);
    EXPECT_EQ((std::array{storeys.at(-9), storeys.at(1.5f), storeys.at(2.99f), storeys.at(99)}),
              (std::array{0, 0, 1, 2}));
    EXPECT_EQ(storeys.lifted({1, 2, 6}, {.spread = 5}), Vec3(1, 2, 16));
    EXPECT_TRUE(storeys.shows({0, 0, 6}, {.storey = 7}));
    EXPECT_FALSE(storeys.shows({0, 0, 3}, {.storey = 0}));
    EXPECT_EQ(Storeys(Stage{}).count(), 1);
}

TEST(Storeys, ALedgeIsNoneUnlessItCanBeReached) {
    Stage stage{.navMesh = {{{0, 0, 0}, {100, 0, 0}, {100, 100, 0}, {0, 100, 0}},
                            {{0, 0, 3}, {100, 0, 3}, {100, 1, 3}, {0, 1, 3}}}};
    EXPECT_EQ(Storeys(stage).count(), 1);
    stage.navMesh.push_back({{0, 1, 3}, {1, 1, 3}, {0, 100, 0}});
    EXPECT_EQ(Storeys(stage).count(), 2);
}

TEST_F(Picture, AModelsCeilingIsNoStoreyAndComesOffWhileALandingStays) {
    stage = yard();
    addLevel({-5, -5}, {2, 5}, 2.3f, Surface::Floor, stage.triangles);
    for (const auto& [low, z] : {std::pair(Vec2(-5), 0.0f), std::pair(Vec2(3), 1.5f), std::pair(Vec2(-5), 5.0f)}) {
        addLevel(low, Vec2(5), z, z == 1.5f ? Surface::Debris : Surface::Floor, stage.triangles);
        stage.navMesh.push_back({{low, z}, {5, low.y, z}, {5, 5, z}, {low.x, 5, z}});
    }
    stage.navMesh.push_back({{0, 0, 1.5f}, {3, 3, 1.5f}, {5, 3, 1.5f}});
    stage.navMesh.push_back({{-5, -5, 0}, {0, 0, 1.5f}, {-5, 0, 0}});
    EXPECT_EQ(Storeys(stage).count(), 2);
    addRagdoll(frame, {-1, 0, 0}).forces.fill(300);
    view.camera = {.pitch = 1.2f, .distance = 35};
    view.looks.storey = 0;
    draw();
    EXPECT_TRUE(shows({-1, 0, 1.6f}, forceScale().colorOf(300)));
    EXPECT_TRUE(shows({4, 4, 1.5f}, kDebrisColor));
}

TEST_F(Picture, OneStoreyShowsItsOwnPeopleAndWaterWhereverTheCutIs) {
    stage = tower();
    for (const float storey : {0.0f, 1.0f, 2.0f}) {
        addRagdoll(frame, {2 * storey - 2, 0, 3 * storey}).forces.fill(300);
        frame.water.particles.push_back({0, {2 * storey - 2, -2, 3 * storey + 0.3f}});
    }
    frame.water.spacing = 0.4f;
    view.water = WaterView::Speed;
    view.lettering = {false, false, false};
    view.camera = {.target = {0, 0, 3}, .pitch = 0.6f, .distance = 20};
    for (int shown = 0; shown < 3; ++shown) {
        view.looks.storey = shown;
        draw();
        for (int storey = 0; storey < 3; ++storey) {
            const Vec3 chest = colorAt(frame.people[storey].position + Vec3(0, 0, 1.2f));
            EXPECT_EQ(chest.r > chest.b, storey == shown) << shown << storey;
            EXPECT_EQ(
                glm::distance(colorAt(frame.water.particles[storey].position), waterSpeedScale().colorOf(0)) < 0.05f,
                storey == shown);
        }
    }
}

TEST_F(Picture, SpreadStoreysCarryTheirPeopleAndDoNotShadeEachOther) {
    stage = tower();
    for (const float z : {0.0f, 3.0f, 6.0f}) addRagdoll(frame, {0, 0, z}).forces.fill(300);
    view = {{400, 900}, {.target = {0, 0, 13}, .pitch = 0.6f, .distance = 70}, 7};
    view.looks.spread = 10;
    draw();
    for (const float z : {0.0f, 13.0f, 26.0f}) {
        EXPECT_TRUE(shows({0, 0, z + 1.2f}, forceScale().colorOf(300))) << z;
        EXPECT_LT(glm::distance(colorAt({3.5f, 2.5f, z}), kFloorColor), 0.03f) << z;
    }
}

TEST_F(Picture, WallsStandAsHighAsAskedAndWhatIsWalkedOnStays) {
    addLevel({1, -4}, {3, -3}, 0.8f, Surface::Debris, stage.triangles);
    view.camera = {.target = {0, -5, 1}, .pitch = 0.7f, .distance = 12};
    for (const float height : {0.2f, 1.0f, 2.0f}) {
        view.looks.wallHeight = height;
        draw();
        EXPECT_LT(glm::distance(colorAt({-2, -5.1f, height}), kWallTopColor), 0.03f) << height;
    }
    view.looks.wallHeight = 0.2f;
    draw();
    EXPECT_TRUE(shows({1.3f, -3.3f, 0.8f}, kDebrisColor));
}

}  // namespace
}  // namespace throng::test
