#include "throng/view/render.hpp"

#include <gtest/gtest.h>
#include <sys/resource.h>

#include <csignal>
#include <cstdlib>
#include <fstream>

#include "filming.hpp"
#include "sample.hpp"
#include "support/test_files.hpp"
#include "throng/results/run_writer.hpp"
#include "throng/scenario/scenario_file.hpp"
#include "throng/sim/simulation.hpp"

namespace throng::test {
namespace {

/// The green of each, row by row.
std::string pixelsOf(const std::filesystem::path& png) {
    const std::string raw = png.string() + ".raw";
    const std::string command =
        "ffmpeg -v error -y -i '" + png.string() + "' -vf extractplanes=g -f rawvideo '" + raw + "'";
    EXPECT_EQ(std::system(command.c_str()), 0);
    return contentsOf(raw);
}

std::string failureOf(const std::function<void()>& action) {
    try {
        action();
    } catch (const InputError& error) {
        return "blamed on the input";
    } catch (const std::runtime_error& error) {
        return error.what();
    }
    return "none";
}

/// Has a run of one second, in which somebody walks east.
class Render : public testing::Test {
protected:
    Render() {
        const Scenario scenario = parseScenario("[scene]\nwkt = 'POLYGON ((-5 -5, 5 -5, 5 5, -5 5, -5 -5))'");
        Stage stage = yard();
        stage.people.resize(1);
        const Outcome outcome{.people = {{.group = "adult"}}};
        RunWriter writer(run, scenario, stage, outcome);
        for (int step = 0; step <= 30; ++step) {
            Frame frame{.time = step / 30.0};
            addRagdoll(frame, {frame.time, 0, 0});
            writer.add(frame);
        }
        writer.finish(outcome);
    }

    ~Render() override { setenv("PATH", path.c_str(), 1); }

    std::string still(RenderOptions options) const {
        options.output = out.path() / "still.png";
        options.size = "321x181";
        return contentsOf(renderRun(run, options));
    }

    std::ptrdiff_t filesWritten() const { return std::distance(std::filesystem::directory_iterator(out.path()), {}); }

    const std::string path = std::getenv("PATH");
    ScratchFolder folder;
    ScratchFolder out;
    std::filesystem::path run = folder.path() / "run";
};

TEST_F(Render, AVideoHasThirtyPicturesASecondAndEvenSidesUnderAnyName) {
    const std::filesystem::path file = out.path() / "new" / "-a b:c %d $x.mp4";
    int reports = 0;
    renderRun(run, {.output = file, .size = "321x181"}, [&](const RenderProgress& now) {
        if (reports < 31) ++reports;
        EXPECT_EQ(now.done, reports);
        EXPECT_EQ(now.total, 31);
    });
    EXPECT_EQ(reports, 31);
    EXPECT_EQ(probe(file), "h264,322,182,yuv420p,30/1,31");

    renderRun(run, {.output = file, .time = 0.8, .size = "160x90", .camera = "close"});
    EXPECT_EQ(probe(file), "h264,160,90,yuv420p,30/1,7");
}

TEST_F(Render, AStillDependsOnEveryOptionAndNeedsNoFfmpeg) {
    const std::string plain = still({});
    EXPECT_TRUE(probe(out.path() / "still.png").starts_with("png,321,181,rgb24"));
    setenv("PATH", folder.path().c_str(), 1);
    EXPECT_TRUE(still({.time = 0.5, .color = "force"}) == plain);
    EXPECT_FALSE(still({.time = 1}) == plain);
    EXPECT_FALSE(still({.camera = "top"}) == plain);
    EXPECT_FALSE(still({.color = "group"}) == plain);
    EXPECT_FALSE(still({.cut = 2}) == plain);
    EXPECT_FALSE(still({.follow = 1}) == plain);
    EXPECT_FALSE(still({.heading = 10}) == plain);
    EXPECT_FALSE(still({.show = "trails"}) == plain);
    EXPECT_FALSE(still({.show = "ragdolls"}) == plain);
    EXPECT_FALSE(still({.wallHeight = 2}) == plain);
    EXPECT_FALSE(still({.mark = 1}) == plain);
    EXPECT_FALSE(still({.clock = false}) == plain);
    EXPECT_FALSE(still({.counter = false}) == plain);
    EXPECT_FALSE(still({.legend = false}) == plain);
    EXPECT_FALSE(still({.caption = "100 %s"}) == plain);
}

TEST_F(Render, TheRangeTheSpeedAndTheRateDecideHowManyPicturesThereAre) {
    const auto film = [&](const char* name, RenderOptions options) {
        options.output = out.path() / name;
        options.size = "96x64";
        return probe(renderRun(run, options));
    };
    EXPECT_EQ(film("a.mp4", {.time = 0.2, .until = 0.4, .speed = 0.5}), "h264,96,64,yuv420p,30/1,13");
    // At 0, 0.4 and 0.8 s, and the end.
    EXPECT_EQ(film("a.mp4", {.until = 50, .speed = 4, .frameRate = 10}), "h264,96,64,yuv420p,10/1,4");
    EXPECT_EQ(film("a.GIF", {.until = 0.5}), "gif,96,64,bgra,20/1,11");
    EXPECT_EQ(filesWritten(), 2);
}

TEST_F(Render, ANumberedFileReplacesNothing) {
    const std::filesystem::path first = out.write("a-1.png", "old");
    const RenderOptions options{.output = out.path() / "a.png", .size = "96x64", .numbered = true};
    EXPECT_EQ(renderRun(run, options), out.path() / "a-2.png");
    EXPECT_EQ(contentsOf(first), "old");
}

TEST_F(Render, ARecordingThatIsCutShortIsFilmedAsFarAsItIsWhole) {
    const std::filesystem::path recording = run / "recording.throng";
    std::filesystem::resize_file(recording, std::filesystem::file_size(recording) - 1);
    testing::internal::CaptureStderr();
    EXPECT_EQ(probe(renderRun(run, {.output = out.path() / "a.mp4", .size = "96x64", .frameRate = 10})),
              "h264,96,64,yuv420p,10/1,10");
    EXPECT_NE(testing::internal::GetCapturedStderr().find("as far as 0.9 s"), std::string::npos);
}

TEST_F(Render, ACameraComesFromTheFirstPlaceThatHasItsName) {
    const auto table = [](int heading) { return "[[camera]]\nname = 'door'\nheading = " + std::to_string(heading); };
    const std::string north = still({.camera = "door", .cameras = folder.write("north.toml", table(90))});
    const std::string east = still({.camera = "door", .cameras = folder.write("east.toml", table(0))});
    EXPECT_FALSE(north == east);

    std::ofstream(run / "scenario.toml", std::ios::app) << table(90);
    EXPECT_TRUE(still({.camera = "door"}) == north);
    expectRefusal([&] { still({.camera = "dor"}); }, {"--camera dor", "close, door"});
    folder.write("run/cameras.toml", table(0));
    EXPECT_TRUE(still({.camera = "door"}) == east);
    EXPECT_TRUE(still({.camera = "door", .cameras = folder.path() / "north.toml"}) == north);

    folder.write("run/cameras.toml", table(0) + "\nfollow = 9");
    expectRefusal([&] { still({.camera = "door"}); }, {"cameras.toml:2", "follow = 9", "from 1 to 1"});
    // Running again neither trips over the saved cameras nor removes them.
    const Scenario scenario = readScenario(run / "scenario.toml");
    RunWriter(run, scenario, yard(), {}).finish({});
    EXPECT_TRUE(std::filesystem::exists(run / "cameras.toml"));
}

TEST_F(Render, EachHalfOfAComparisonIsThatRunsOwnPicture) {
    const std::filesystem::path room = folder.write("room.toml", kRoomScenario);
    const auto pixels = [&](const std::filesystem::path& source, RenderOptions options) {
        options.output = out.path() / "a.png";
        // Past the end of the shorter run, whose last instant stays.
        options.time = source == run && options.beside.empty() ? 1 : 1.5;
        options.color = "group";
        return pixelsOf(renderRun(source, options));
    };
    // In half of the width, a named camera stands twice as far off.
    const std::filesystem::path near = folder.write("near.toml", "[[camera]]\nname = 'a'\ndistance = 16");
    const std::filesystem::path far = folder.write("far.toml", "[[camera]]\nname = 'a'\ndistance = 32");
    const std::string left = pixels(run, {.size = "160x120", .camera = "a", .cameras = far, .caption = "run"});
    const std::string right = pixels(room, {.size = "160x120", .camera = "a", .cameras = far, .caption = "room"});
    const std::string both = pixels(run, {.size = "320x120", .camera = "a", .cameras = near, .beside = room});
    ASSERT_EQ(both.size(), 320 * 120);
    for (std::size_t row = 0; row < 120; ++row) {
        // But for the line between them.
        ASSERT_TRUE(both.substr(320 * row, 158) == left.substr(160 * row, 158)) << row;
        ASSERT_TRUE(both.substr(320 * row + 162, 158) == right.substr(160 * row + 2, 158)) << row;
    }
}

TEST_F(Render, AScenarioIsFilmedUntilItsRunEnds) {
    const std::filesystem::path room = folder.write("room.toml", kRoomScenario);
    Simulation simulation(readScenario(room));
    while (!simulation.finished()) simulation.step();
    ASSERT_LT(simulation.time(), 20);
    const std::filesystem::path file = renderRun(room, {.output = out.path() / "a.mp4", .size = "96x64", .speed = 30});
    EXPECT_EQ(probe(file), "h264,96,64,yuv420p,30/1," + std::to_string(std::lround(std::ceil(simulation.time())) + 1));
    expectRefusal([&] { renderRun(room, {.output = out.path() / "a.png", .time = 25}); }, {"--time 25", "the end"});
    expectRefusal([&] { renderRun(room, {.output = out.path() / "a.png"}); }, {"--time", "scenario"});
}

TEST_F(Render, RefusesBadOptionsBeforeWriting) {
    const std::filesystem::path file = out.path() / "new" / "a.mp4";
    const auto rendering = [&](const RenderOptions& options) { return [=, this] { renderRun(run, options); }; };
    expectRefusal(rendering({.output = out.path() / "a.avi"}), {"a.avi", ".mp4", ".gif", ".png"});
    expectRefusal(rendering({.output = run / "summary.json" / "a.png"}), {"summary.json", "not a folder"});
    for (const char* size : {"", "640", "640x", "0x0", "-640x480", "640x480x2", "5000x480", "99999999999x480"}) {
        expectRefusal(rendering({.output = file, .size = size}), {"--size", "WIDTHxHEIGHT", "4096"});
    }
    expectRefusal(rendering({.output = file, .camera = "side"}), {"side", "overview, top, close"});
    expectRefusal(rendering({.output = file, .color = "mood"}), {"mood", "force, speed, group"});
    expectRefusal(rendering({.output = file, .water = "wet"}), {"--water wet", "surface, speed, pressure"});
    expectRefusal(rendering({.output = file, .water = "depth"}), {"--water depth", "no water"});
    expectRefusal(rendering({.output = file, .time = -1}), {"--time -1"});
    expectRefusal(rendering({.output = file, .time = std::nan("")}), {"--time nan"});
    expectRefusal(rendering({.output = file, .time = 5}), {"--time 5", "1.0 s"});
    expectRefusal(rendering({.output = file, .time = 0.5, .until = 0.5}), {"--until 0.5", "after the start"});
    expectRefusal(rendering({.output = out.path() / "a.png", .until = 1}), {"--until 1", "for a video"});
    expectRefusal(rendering({.output = file, .speed = 0}), {"--speed 0", "0.01"});
    expectRefusal(rendering({.output = out.path() / "a.gif", .frameRate = 60}), {"--fps 60", "50"});
    expectRefusal(rendering({.output = file, .follow = 2}), {"--follow 2", "from 1 to 1"});
    expectRefusal(rendering({.output = file, .camera = "door", .pitch = 30}), {"--camera door", "--pitch"});
    expectRefusal(rendering({.output = file, .cameras = "a.toml"}), {"--cameras a.toml", "--camera NAME"});
    expectRefusal(rendering({.output = file, .show = "trails,paths"}), {"trails,paths", "navmesh"});
    expectRefusal(rendering({.output = file, .storey = 2}), {"--storey 2", "from 1 to 1"});
    expectRefusal(rendering({.output = file, .caption = "two\nlines"}), {"--caption", "one line"});
    expectRefusal(rendering({.output = file, .caption = "B\xfcro"}), {"--caption", "UTF-8"});
    expectRefusal(rendering({.output = file, .beside = folder.path() / "gone"}), {"gone", "no such file"});
    expectRefusal(rendering({.output = file, .overrides = {"simulation.seed=2"}}), {"finished run"});
    checkRender({.output = file});
    EXPECT_EQ(filesWritten(), 0);
}

TEST_F(Render, AFileThatDoesNotFitSparesTheOldOne) {
    rlimit usual{};
    getrlimit(RLIMIT_FSIZE, &usual);
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    for (const char* name : {"a.mp4", "a.gif", "a.png"}) {
        const RenderOptions options{.output = out.path() / name, .time = 0.9, .size = "320x180"};
        const std::string whole = contentsOf(renderRun(run, options));
        // Only the last bytes are refused.
        const rlimit tight{whole.size() - 10, usual.rlim_max};
        setrlimit(RLIMIT_FSIZE, &tight);
        const std::string failure = failureOf([&] { renderRun(run, options); });
        setrlimit(RLIMIT_FSIZE, &usual);
        EXPECT_NE(failure.find("the disk has room"), std::string::npos) << name << failure;
        EXPECT_TRUE(contentsOf(options.output) == whole) << name;
    }
    std::signal(SIGXFSZ, handler);
    EXPECT_EQ(filesWritten(), 3);
}

TEST_F(Render, AFailureSaysWhyAndSparesTheOldVideo) {
    const RenderOptions options{.output = out.write("a.mp4", "old"), .size = "320x180"};
    const auto cancel = [](const RenderProgress& now) {
        if (now.done == 3) throw std::runtime_error("cancelled");
    };
    EXPECT_EQ(failureOf([&] { renderRun(run, options, cancel); }), "cancelled");
    const RenderOptions gif{.output = out.path() / "a.gif", .size = "160x90"};
    EXPECT_EQ(failureOf([&] { renderRun(run, gif, cancel); }), "cancelled");

    setenv("PATH", folder.path().c_str(), 1);
    EXPECT_NE(failureOf([&] { checkRender(options); }).find("apt install ffmpeg"), std::string::npos);

    // One dies before reading anything, the other after reading everything.
    for (const std::string reading : {"", "/bin/cat >/dev/null\n"}) {
        const auto ffmpeg = folder.write("ffmpeg", "#!/bin/sh\n" + reading + "echo out of order >&2\nexit 3\n");
        std::filesystem::permissions(ffmpeg, std::filesystem::perms::owner_all);
        const std::string failure = failureOf([&] { renderRun(run, options); });
        EXPECT_NE(failure.find("status 3"), std::string::npos) << failure;
        EXPECT_NE(failure.find("out of order"), std::string::npos) << failure;
    }
    EXPECT_EQ(contentsOf(options.output), "old");
    EXPECT_EQ(filesWritten(), 1);
}

}  // namespace
}  // namespace throng::test
