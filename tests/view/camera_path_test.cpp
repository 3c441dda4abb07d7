#include "camera_path.hpp"

#include <gtest/gtest.h>

#include "director.hpp"
#include "filming.hpp"
#include "sample.hpp"
#include "support/test_files.hpp"
#include "throng/scenario/cameras.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng::test {
namespace {

CameraPose poseAt(double time, double x, double heading = 90, double distance = 10) {
    return {.name = "tour", .time = time, .target = {x, 0, 1}, .heading = heading, .pitch = 45, .distance = distance};
}

TEST(CameraPath, PassesThroughItsKeyframesWithoutAJoltOrAnOvershoot) {
    const std::vector poses = {poseAt(9, 30), poseAt(2, 0), poseAt(4, 99), poseAt(4, 1), poseAt(5, 30), poseAt(12, 0)};
    const CameraPath path(poses, "tour", {0, 0});
    const auto x = [&](double time) { return path.at(time).target.x; };
    for (const auto& [time, expected] : {std::pair{0, 0}, {2, 0}, {4, 1}, {5, 30}, {7, 30}, {12, 0}, {99, 0}})
        EXPECT_NEAR(x(time), expected, 1e-4) << time;
    for (int step = 0; step < 900; ++step) EXPECT_GE(x((step + 1) / 100.0), x(step / 100.0) - 1e-4) << step;
    constexpr double kMoment = 1e-3;
    for (const double time : {2, 4, 5, 9, 12})
        EXPECT_NEAR((x(time + kMoment) - x(time)) / kMoment, (x(time) - x(time - kMoment)) / kMoment, 0.15) << time;
}

TEST(CameraPath, TurnsTheShortWayAndZoomsEvenly) {
    const std::vector poses = {poseAt(0, 0, 170, 2), poseAt(2, 0, -170, 50)};
    const Camera half = CameraPath(poses, "tour", {0, 0}).at(1);
    EXPECT_NEAR(std::cos(half.heading), -1, 1e-5);
    EXPECT_NEAR(half.distance, 10, 1e-3);
}

TEST(CameraPath, ASavedViewComesBackOnAMapFarFromTheOrigin) {
    const glm::dvec2 origin(500000, 5800000);
    for (const float pitch : {0.4f, 1.4f, kPi / 2}) {
        const Camera camera = withLens({{3.25f, -2.5f, 1}, 7, pitch, 14});
        CameraPose pose = poseOf(camera, origin);
        pose.name = "Süd \"1\"";
        EXPECT_EQ(pose.target.x, 500003.25);
        const Camera read = CameraPath(parseCameras(formatCameras({&pose, 1}), "a.toml"), pose.name, origin).at(0);
        EXPECT_LT(glm::distance(read.eye(), camera.eye()), 0.01);
        EXPECT_NEAR(read.span(), camera.span(), 0.001);
    }
}

TEST(Cameras, AreKeptWithTheScenarioAndRefusedWithTheirLine) {
    const std::string tables = "[[camera]]\nname = 'a'\nfollow = 3\n[[camera]]\nname = 'a'\ntime = 4\npitch = 90\n";
    const std::vector<CameraPose> poses = parseCameras(formatScenario(parseScenario(kRoomScenario + tables), "."), "a");
    ASSERT_EQ(poses.size(), 2);
    EXPECT_EQ(poses[0].follow, 3);
    EXPECT_EQ(std::tie(poses[1].time, poses[1].pitch), std::tuple(4, 90));

    expectRefusal([] { parseCameras("[[camera]]\nname = 'top'", "a.toml"); }, {"a.toml:2", "built-in"});
    expectRefusal([] { parseCameras("[[camera]]\nname = 'a'\npich = 3", "a.toml"); }, {"a.toml:3", "pitch"});
    expectRefusal([] { parseCameras("[camera]\nname = 'a'", "a.toml"); }, {"[[camera]]"});
    expectRefusal([] { parseCameras("version = 2", "a.toml"); }, {"newer throng"});
}

Stage twoStoreys() {
    Stage stage = yard();
    addLevel({-5, -5}, {5, 5}, 3, Surface::Floor, stage.triangles);
    return stage;
}

TEST(Director, FollowsAPersonUnderAnotherStoreyAndStaysWhereTheyLeave) {
    const std::vector poses = {CameraPose{.name = "tour", .pitch = 45, .distance = 8, .follow = 2}};
    for (const bool named : {false, true}) {
        Director director(twoStoreys());
        named ? director.take(CameraPath(poses, "tour", {0, 0})) : director.follow(1);
        for (int step = 0; step <= 90; ++step) {
            Frame frame{.time = step / 30.0};
            addDisc(frame, {0, 0, 3});
            addDisc(frame, {std::min(frame.time, 1.0), 2, 0});
            director.update(frame, {640, 360});
        }
        EXPECT_LT(director.cutHeight(), 3);
        director.update({.time = 3.1}, {640, 360});
        EXPECT_LT(glm::distance(director.camera().target, Vec3(1, 2, 1)), 0.01);
    }
}

TEST(Director, FramesStoreysThatAreSpreadApart) {
    Director director(twoStoreys());
    director.update({}, {640, 360});
    director.arrange({.spread = 20});
    director.update({}, {640, 360});
    const Projection projection(director.camera(), {640, 360});
    for (const Vec3 corner : {Vec3(-5, -5, 0), Vec3(5, -5, 0), Vec3(-5, 5, 23), Vec3(5, 5, 23)}) {
        const Vec2 pixel = projection.pixelOf(corner).value_or(Vec2(-1));
        EXPECT_EQ(pixel, glm::clamp(pixel, Vec2(0), Vec2(640, 360)));
    }
}

}  // namespace
}  // namespace throng::test
