#include "throng/view/render.hpp"

#include <gtest/gtest.h>

#include <cstdlib>
#include <fstream>

#include "sample.hpp"
#include "support/test_files.hpp"
#include "throng/results/run_writer.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng::test {
namespace {

std::string contentsOf(const std::filesystem::path& file) {
    std::ifstream stream(file, std::ios::binary);
    return {std::istreambuf_iterator<char>(stream), {}};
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

    std::ptrdiff_t filesWritten() const { return std::distance(std::filesystem::directory_iterator(out.path()), {}); }

    const std::string path = std::getenv("PATH");
    ScratchFolder folder;
    ScratchFolder out;
    std::filesystem::path run = folder.path() / "run";
};

TEST_F(Render, AVideoHasThirtyPicturesASecondAndEvenSidesUnderAnyName) {
    const std::filesystem::path file = out.path() / "new" / "-a b:c %d $x.mp4";
    int reports = 0;
    renderRun(run, {.output = file, .size = "321x181"}, [&](int done, int total) {
        EXPECT_EQ(done, ++reports);
        EXPECT_EQ(total, 31);
    });
    EXPECT_EQ(reports, 31);
    EXPECT_EQ(probe(file), "h264,322,182,yuv420p,30/1,31");

    renderRun(run, {.output = file, .time = 0.8, .size = "160x90", .camera = "close"});
    EXPECT_EQ(probe(file), "h264,160,90,yuv420p,30/1,7");
}

TEST_F(Render, AStillDependsOnEveryOptionAndNeedsNoFfmpeg) {
    const std::filesystem::path file = out.path() / "still.png";
    const auto still = [&](RenderOptions options) {
        options.output = file;
        options.size = "321x181";
        renderRun(run, options);
        return contentsOf(file);
    };
    const std::string plain = still({});
    EXPECT_TRUE(probe(file).starts_with("png,321,181,rgb24"));
    setenv("PATH", folder.path().c_str(), 1);
    EXPECT_TRUE(still({.time = 0.5, .color = "force"}) == plain);
    EXPECT_FALSE(still({.time = 1}) == plain);
    EXPECT_FALSE(still({.camera = "top"}) == plain);
    EXPECT_FALSE(still({.color = "group"}) == plain);
    EXPECT_FALSE(still({.cut = 2}) == plain);
}

TEST_F(Render, RefusesBadOptionsBeforeWriting) {
    const std::filesystem::path file = out.path() / "new" / "a.mp4";
    const auto rendering = [&](const RenderOptions& options) { return [=, this] { renderRun(run, options); }; };
    expectRefusal(rendering({.output = out.path() / "a.gif"}), {"a.gif", ".mp4", ".png"});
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
    checkRender({.output = file});
    EXPECT_EQ(filesWritten(), 0);
}

TEST_F(Render, AFailureSaysWhyAndSparesTheOldVideo) {
    const RenderOptions options{.output = out.write("a.mp4", "old"), .size = "320x180"};
    const auto cancel = [](int, int) { throw std::runtime_error("cancelled"); };
    EXPECT_EQ(failureOf([&] { renderRun(run, options, cancel); }), "cancelled");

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
