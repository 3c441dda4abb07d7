#include <map>
#include <random>

#include "captions.hpp"
#include "director.hpp"
#include "picture.hpp"
#include "water_level.hpp"

namespace throng::test {
namespace {

/// Fills a box, with each particle up to `disorder` spacings off its place on a lattice.
void pour(WaterFrame& water, Vec3 low, Vec3 high, float disorder = 0) {
    std::mt19937 random(1);
    std::uniform_real_distribution<float> shift(-disorder, disorder);
    const glm::ivec3 count = glm::round((high - low) / water.spacing);
    for (int index = 0; index < count.x * count.y * count.z; ++index) {
        const Vec3 place(index % count.x, index / count.x % count.y, index / (count.x * count.y));
        const Vec3 off{shift(random), shift(random), shift(random)};
        water.particles.push_back(
            {static_cast<std::uint32_t>(water.particles.size()), low + (place + 0.5f + off) * water.spacing});
    }
}

TEST(WaterMesh, IsLevelAndAtTheWatersHeightAtAnySpacing) {
    for (const float spacing : {0.02f, 0.3f}) {
        for (const float layers : {1.0f, 4.0f}) {
            for (const float floor : {0.0f, 3.07f}) {
                WaterFrame water{spacing};
                pour(water, {0, 0, floor}, Vec3(0, 0, floor) + Vec3(60, 16, layers) * spacing, 0.2f);
                const WaterMesh mesh = meshOf(water, kInfinity);
                int checked = 0;
                for (const auto& [position, normal, speed, fleck] : mesh.vertices) {
                    const Vec3 place = (position - Vec3(0, 0, floor)) / spacing;
                    if (Vec2(place) != glm::clamp(Vec2(place), Vec2(4), Vec2(56, 12)) || normal.z < 0) continue;
                    EXPECT_NEAR(place.z, layers, 0.2f) << spacing;
                    EXPECT_GT(normal.z, 0.98f);
                    ++checked;
                }
                EXPECT_GT(checked, 400);
                EXPECT_TRUE(mesh.spray.empty());
            }
        }
    }
}

TEST(WaterMesh, IsClosedAcrossTilesAndFacesOutwards) {
    WaterFrame water{0.1f};
    pour(water, {-2, -1.5f, -1.2f}, {5, 0, 0}, 0.3f);
    const WaterMesh mesh = meshOf(water, kInfinity);
    using Point = std::array<float, 3>;
    std::map<std::pair<Point, Point>, int> edges;
    float volume = 0;
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const auto corner = [&](std::size_t index) { return mesh.vertices[mesh.indices[first + index % 3]].position; };
        volume += glm::dot(corner(0), glm::cross(corner(1), corner(2))) / 6;
        for (std::size_t side = 0; side < 3; ++side) {
            const auto [from, to] =
                std::pair(std::bit_cast<Point>(corner(side)), std::bit_cast<Point>(corner(side + 1)));
            edges[std::minmax(from, to)] += from < to ? 1 : -1;
        }
    }
    EXPECT_EQ(std::ranges::count_if(edges, [](const auto& edge) { return edge.second != 0; }), 0);
    EXPECT_GT(volume, 7 * 1.5f * 1.2f);
    EXPECT_LT(volume, 7.2f * 1.7f * 1.3f);
}

TEST(WaterMesh, StaysOnItsOwnSideOfAThinWall) {
    std::vector<Triangle> walls;
    addSides({3, -5}, {3.03f, 8}, 2, walls);
    WaterFrame water{0.3f};
    pour(water, {0, 0, 0}, {3, 3, 0.9f}, 0.2f);
    pour(water, {2.7f, 0, 0.9f}, {3, 3, 1.5f});  // It runs up the wall.
    WaterMesh mesh = meshOf(water, kInfinity);
    const auto reach = [&] {
        float farthest = 0;
        for (const auto& vertex : mesh.vertices) farthest = std::max(farthest, vertex.position.x);
        return farthest;
    };
    EXPECT_GT(reach(), 3.1f);
    WallGuard(walls, water.spacing).confine(water, mesh);
    EXPECT_GT(reach(), 2.98f);
    EXPECT_LE(reach(), 3);
}

TEST(WaterMesh, LoneParticlesAreSprayAndWildOnesAreLeftOut) {
    const WaterFrame water{0.1f, {{0, {1, 1, 1}}, {1, Vec3(1e20f)}, {2, Vec3(std::nanf(""))}, {3, {900, 0, -500}}}};
    const WaterMesh mesh = meshOf(water, kInfinity);
    EXPECT_TRUE(mesh.indices.empty());
    EXPECT_EQ(mesh.spray.size(), 2);
}

TEST(WaterLevel, TellsStackedFloorsApart) {
    WaterFrame water{0.1f};
    pour(water, {0, 0, 0}, {2, 2, 1.2f});
    pour(water, {0, 0, 3}, {2, 2, 3.3f});
    const WaterLevel level(water);
    EXPECT_NEAR(level.over({1, 1, 0}), 1.2f, 0.01f);
    EXPECT_NEAR(level.over({0, 0, 3}), 3.3f, 0.01f);
    EXPECT_EQ(level.over({5, 1, 0.5f}), 0.5f);
}

float blueness(Vec3 color) {
    return color.b - color.r;
}

TEST_F(Picture, LegsShowThroughTheWaterAndFadeWithItsDepth) {
    frame.water.spacing = 0.1f;
    pour(frame.water, {-2, -2, 0}, {2, 2, 0.6f}, 0.2f);
    view.camera.pitch = 0.7f;
    draw();
    const Vec3 thigh(0.09f, -0.05f, 0.5f);
    const Vec3 open = colorAt(thigh);
    EXPECT_GT(blueness(open), 0.3f);
    EXPECT_LT(blueness(colorAt({3, 2, 0})), 0.15f);
    addRagdoll(frame, {0, 0, 0});
    draw();
    EXPECT_GT(lightness(colorAt(thigh)), lightness(open) + 0.15f);
    EXPECT_GT(lightness(colorAt(thigh)), lightness(colorAt({0.09f, -0.05f, 0.2f})) + 0.05f);
    EXPECT_GT(blueness(colorAt(thigh)), 0.1f);
    EXPECT_LT(blueness(colorAt({0, -0.1f, 1.2f})), 0);
}

TEST_F(Picture, WaterUnderAFloorShowsFaintlyAndTheCutRemovesThatAbove) {
    addLevel({0, -5}, {5, 5}, 3, Surface::Floor, stage.triangles);
    frame.water.spacing = 0.2f;
    pour(frame.water, {-3, -3, 0}, {3, -1, 0.4f});
    pour(frame.water, {1, 1, 3}, {3, 3, 3.4f});
    Director director(stage, Shot::Top);
    director.update(frame, kSize);
    EXPECT_EQ(director.cutHeight(), 4);
    view = {kSize, director.camera(), director.cutHeight()};
    const auto wet = [&] {
        draw();
        const auto isWet = [&](Vec3 point) { return blueness(colorAt(point)) > 0.33f; };
        return std::array{isWet({-2, -2, 0.4f}), isWet({2, -2, 0.4f}), isWet({2, 2, 3.4f})};
    };
    EXPECT_EQ(wet(), (std::array{true, false, true}));
    EXPECT_GT(blueness(colorAt({2, -2, 0.4f})), blueness(colorAt({2, -4, 3})) + 0.08f);
    view.cutHeight = 1;
    EXPECT_EQ(wet(), (std::array{true, true, false}));
}

TEST_F(Picture, ParticlesAreColouredBySpeedOrByPressure) {
    frame.water = {0.3f, {{0, {-1, 0, 0.5f}, {0, 3, 4}, 0}, {1, {1, 0, 0.5f}, {0, 0, 0}, 5000}}};
    view.water = WaterView::Speed;
    draw();
    EXPECT_LT(glm::distance(colorAt({-1, 0, 0.5f}), waterSpeedScale().colorOf(5)), 0.03f);
    EXPECT_LT(glm::distance(colorAt({1, 0, 0.5f}), waterSpeedScale().colorOf(0)), 0.03f);
    view.water = WaterView::Pressure;
    draw();
    EXPECT_LT(glm::distance(colorAt({1, 0, 0.5f}), pressureScale().colorOf(5)), 0.03f);
}

TEST_F(Picture, AMapIsPaintedOnItsOwnFloorAndNoFarther) {
    frame.water.spacing = 0.3f;
    view.camera = {.pitch = 1.2f, .distance = 30};
    view.water = WaterView::Hazard;
    view.map = std::make_shared<FloodMap>(
        FloodMap{0.6f, {{{-9, 0}, 0, 1, 0, 4}, {{0, 0}, 0, 1, 0, 1}, {{3, 0}, -3, 1, 0, 6}}});
    draw();
    const FloodLegend legend(*view.map, FloodQuantity::Hazard);
    EXPECT_LT(glm::distance(colorAt({0.3f, 0.3f, 0}), rgb(legend.bands()[0].color)), 0.01f);
    EXPECT_LT(glm::distance(colorAt({-4.9f, 0.3f, 0}), rgb(legend.bands()[3].color)), 0.01f);
    EXPECT_TRUE(shows({-5.25f, 0.3f, 0}, kBackgroundColor));
    EXPECT_TRUE(shows({2.1f, 0.3f, -3}, kFloorColor));
}

TEST_F(Picture, SomeoneSweptAwayFloatsAndSomeoneSafeStandsOnAPlatform) {
    StageRefuge& refuge = stage.refuges.emplace_back(StageRefuge{"stand", {}, 1.5f});
    addLevel({1, -1}, {3, 1}, 0, Surface::Floor, refuge.floor);
    frame.water.spacing = 0.2f;
    pour(frame.water, {-3, -1, 0}, {0, 1, 1.2f});
    addDisc(frame, {-1.5f, 0, 0}).status = Status::SweptAway;
    addDisc(frame, {1.4f, 0, 1.5f}).status = Status::Safe;
    frame.evacuated = 3;
    frame.fallen = 1;
    view = {kSize, {.target = {0, 0, 1.5f}, .pitch = 0.4f, .distance = 12}, 2.5f, Coloring::Status};
    draw();
    EXPECT_TRUE(shows({-1.8f, 0, 1.33f}, statusColor(Status::SweptAway)));
    EXPECT_TRUE(shows({1.4f, -0.15f, 2.5f}, statusColor(Status::Safe)));
    EXPECT_TRUE(shows({2.5f, -0.7f, 1.5f}, kRefugeColor));
    EXPECT_EQ(headcount(stage, frame), "2 of 20 out, 1 safe, 1 fell, 1 swept away");
}

TEST_F(Picture, ATanksNearWallIsLeftOutFromEitherSide) {
    stage = {};
    addLevel({-2, -0.5f}, {2, 0.5f}, 0, Surface::Floor, stage.triangles);
    addSides({-2, -0.5f}, {2, 0.5f}, 1, stage.triangles);
    frame.water.spacing = 0.1f;
    pour(frame.water, {-2, -0.5f, 0}, {0, 0.5f, 0.3f});
    for (const float side : {1.0f, -1.0f}) {
        view.camera.heading = side * kPi / 2;
        draw();
        EXPECT_GT(blueness(colorAt({-1, 0, 0.3f})), 0.25f);
        EXPECT_GT(lightness(colorAt({1, 0.5f * side, 0.8f})), 0.45f) << "the far wall stays";
    }
}

TEST(Director, FramesAModelTankWithNobodyInIt) {
    Stage stage;
    addLevel({0, 0}, {0.8f, 0.1f}, 0, Surface::Floor, stage.triangles);
    addSides({0, 0}, {0.8f, 0.1f}, 0.2f, stage.triangles);
    Frame frame{.water = {0.02f}};
    pour(frame.water, {0, 0, 0}, {0.1f, 0.1f, 0.1f});
    for (const Shot shot : {Shot::Overview, Shot::Top, Shot::Close}) {
        Director director(stage, shot);
        director.update(frame, kSize);
        const Projection projection(director.camera(), kSize);
        EXPECT_TRUE(projection.sees(Vec3(0.05f), 0));
        EXPECT_GT(0.8f * projection.focalLength / director.camera().distance, 0.7f * kSize.x);
    }
    EXPECT_EQ(headcount(stage, frame), "");
}

}  // namespace
}  // namespace throng::test
