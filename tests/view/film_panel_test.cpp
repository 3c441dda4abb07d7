#include "film_panel.hpp"

#include <gtest/gtest.h>

#include <thread>

#include "filming.hpp"
#include "reel.hpp"
#include "render_request.hpp"
#include "sample.hpp"
#include "support/test_files.hpp"
#include "throng/scenario/cameras.hpp"

namespace throng::test {
namespace {

/// A live run of the room, which the real program exports.
class Film : public testing::Test {
protected:
    Film() {
        footage.name = out.path() / "-room";
        footage.title = "room";
        footage.writeScenario = [this](const std::filesystem::path& file) { std::ofstream(file) << scenario; };
        Frame frame;
        addDisc(frame, {0, 0, 0});
        director.update(frame, {640, 360});
    }

    FilmPanel::Notice awaitNotice() {
        while (true) {
            if (std::optional<FilmPanel::Notice> notice = panel.takeNotice()) return *notice;
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
    }

    FilmPanel::Notice film(FilmPanel::Take take, double now, double end) {
        panel.start(take, footage, director, view, now, end);
        return awaitNotice();
    }

    ScratchFolder out;
    std::string scenario = kRoomScenario;
    Footage footage;
    Director director{yard()};
    View view;
    FilmPanel panel{[] {}, THRONG_EXECUTABLE};
};

TEST_F(Film, AVideoOfWhatWasSeenGetsAFreshName) {
    const std::filesystem::path earlier = out.write("-room-1.mp4", "old");
    director.follow(2);
    const FilmPanel::Notice notice = film(FilmPanel::Take::Video, 0, 0.1);
    EXPECT_FALSE(notice.failure);
    EXPECT_EQ(notice.text, "Saved " + (out.path() / "-room-2.mp4").string());
    EXPECT_EQ(probe(out.path() / "-room-2.mp4"), "h264,1280,720,yuv420p,30/1,4");
    EXPECT_EQ(contentsOf(earlier), "old");
    EXPECT_FALSE(panel.busy());
}

TEST_F(Film, AStillHasTheWindowsCameraAndLooks) {
    const CameraPose pose{.name = "mine", .target = {3, 2, 1}, .heading = 20, .pitch = 40, .distance = 12};
    director.place(CameraPath({&pose, 1}, "mine", {0, 0}).at(0));
    view.coloring = Coloring::Group;
    view.selected = 1;
    view.looks = {.navMesh = true, .trails = true, .wallHeight = 0.5f, .quality = Quality::Low};
    EXPECT_FALSE(film(FilmPanel::Take::Still, 1.5, 2).failure);

    renderRun(out.write("room.toml", scenario), {.output = out.path() / "expected.png",
                                                 .time = 1.5,
                                                 .camera = "mine",
                                                 .color = "group",
                                                 .cameras = out.write("mine.toml", formatCamera(pose)),
                                                 .show = "trails,navmesh",
                                                 .wallHeight = 0.5,
                                                 .mark = 2});
    EXPECT_TRUE(contentsOf(out.path() / "-room-1.png") == contentsOf(out.path() / "expected.png"));
}

TEST_F(Film, CancellingOrFailingLeavesNoFileAndSaysWhy) {
    panel.start(FilmPanel::Take::Video, footage, director, view, 0, 0);
    while (panel.busy() && std::filesystem::is_empty(out.path())) {
        ASSERT_FALSE(panel.takeNotice());
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    EXPECT_NE(film(FilmPanel::Take::Still, 0, 0).text.find("running already"), std::string::npos);
    panel.cancel();
    EXPECT_NE(awaitNotice().text.find("cancelled"), std::string::npos);

    scenario += "cuont = 3\n";
    const FilmPanel::Notice refused = film(FilmPanel::Take::Video, 0, 1);
    EXPECT_TRUE(refused.failure);
    EXPECT_NE(refused.text.find("cuont"), std::string::npos) << refused.text;

    footage.writeScenario = [](const std::filesystem::path&) { throw std::runtime_error("the disk is full"); };
    EXPECT_EQ(film(FilmPanel::Take::Video, 0, 1).text, "Cannot export: the disk is full");
    EXPECT_TRUE(std::filesystem::is_empty(out.path()));
}

TEST(RunsNear, AreTheOtherFoldersThatHoldARecording) {
    const ScratchFolder out;
    for (const char* name : {"mine", "other", "empty"}) std::filesystem::create_directory(out.path() / name);
    out.write("other/recording.throng", "");
    const std::vector<std::string> runs = runsNear(out.write("mine/recording.throng", ""));
    const auto isListed = [&](const char* name) {
        return std::ranges::count(runs, std::filesystem::proximate(out.path() / name).string()) == 1;
    };
    EXPECT_TRUE(isListed("other"));
    EXPECT_FALSE(isListed("mine") || isListed("empty"));
}

TEST(CamerasOfARun, AreAddedAfterTheUsersOwnTextUnlessThatIsBroken) {
    const ScratchFolder run;
    const CameraPose pose{.name = "door", .pitch = 45, .distance = 8};
    const std::filesystem::path file = run.write(kCamerasFile, "# Mine\n[[camera]]\nname = 'hall'");
    addCameraToRun(run.path() / "recording.throng", pose);
    EXPECT_EQ(namesOf(camerasOfRun(run.path())), (std::vector<std::string>{"hall", "door"}));
    EXPECT_TRUE(contentsOf(file).starts_with("# Mine\n"));

    run.write(kCamerasFile, "[[camera");
    expectRefusal([&] { addCameraToRun(run.path(), pose); }, {"cameras.toml:1"});
    EXPECT_EQ(contentsOf(file), "[[camera");
}

}  // namespace
}  // namespace throng::test
