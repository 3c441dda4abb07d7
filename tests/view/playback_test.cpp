#include <gtest/gtest.h>

#include <semaphore>

#include "headless_context.hpp"
#include "live_run.hpp"
#include "sample.hpp"
#include "showing.hpp"
#include "support/test_files.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng::test {
namespace {

/// Like a simulation that takes `pace` steps at most between two fetches.
class PacedRun : public Playback {
public:
    PacedRun(int pace, int last) : pace_(pace), last_(last) {}

    const Stage& stage() const override { return stage_; }
    int request(int step) override { return wanted_ = std::max(step, step_); }
    void restart() override { step_ = -1; }
    std::optional<int> lastStep() const override { return last_; }
    bool canGoBack() const override { return false; }
    std::shared_ptr<const FloodMap> floodMap() const override { return nullptr; }

    bool fetch(Frame& frame) override {
        if (step_ == wanted_) return false;
        step_ = std::min(step_ + pace_, wanted_);
        if (step_ == failAt) throw std::runtime_error("blew up");
        frame.time = step_ / 30.0;
        return true;
    }

    int failAt = -1;

private:
    Stage stage_ = yard();
    int pace_;
    int last_;
    int step_ = -1;
    int wanted_ = 0;
};

TEST(Transport, KeepsTheSpeedAskedForOrReportsTheOneAchieved) {
    // At ten updates a second, one step each is a third of real time.
    for (const auto& [pace, speed] : {std::pair(100, 2.0f), std::pair(1, 1 / 3.0f)}) {
        PacedRun run(pace, 1000);
        Transport transport(run);
        transport.setSpeed(2);
        for (int tick = 0; tick <= 51; ++tick) transport.update(tick * 0.1);
        EXPECT_NEAR(transport.frame().time, 5 * speed, 0.04);
        EXPECT_NEAR(transport.achievedSpeed().value_or(0), speed, 0.04);
    }
}

TEST(Transport, PausesStepsAndResumesWithoutASpurt) {
    PacedRun run(100, 1000);
    Transport transport(run);
    transport.update(0);
    transport.pause();
    EXPECT_FALSE(transport.update(10));
    EXPECT_TRUE(std::isinf(transport.patience()));
    transport.nudge(1);
    transport.nudge(1);
    transport.update(20);
    EXPECT_EQ(transport.step(), 2);
    transport.play();
    for (const double now : {30.0, 30.11, 30.11}) transport.update(now);
    EXPECT_EQ(transport.step(), 5);
}

class Record : public testing::Test {
protected:
    /// On a machine that takes a second over each picture.
    void record(std::unique_ptr<PacedRun> run) {
        Showing showing(std::move(run), std::nullopt, folder.path() / "take");
        showing.update(0);
        showing.draw({160, 90}, false);
        showing.toggleRecording();
        for (int second = 1; second < 100 && showing.recording(); ++second) {
            showing.update(second);
            showing.draw({160 + 2 * second, 90}, true);
        }
        notice = showing.notice().value_or(Notice{}).text;
    }

    HeadlessContext context;
    ScratchFolder folder;
    std::string notice;
};

TEST_F(Record, DropsNoStepAndOverwritesNothing) {
    const std::filesystem::path earlier = folder.write("take-1.mp4", "old");
    record(std::make_unique<PacedRun>(100, 20));
    EXPECT_EQ(probe(folder.path() / "take-2.mp4"), "h264,160,90,yuv420p,30/1,21");
    EXPECT_TRUE(notice.ends_with("take-2.mp4")) << notice;
    EXPECT_EQ(std::filesystem::file_size(earlier), 3);
}

TEST_F(Record, AFailedRunBecomesANoticeAndItsVideoIsKept) {
    auto run = std::make_unique<PacedRun>(100, 20);
    run->failAt = 8;
    record(std::move(run));
    EXPECT_TRUE(notice.ends_with("blew up")) << notice;
    EXPECT_EQ(probe(folder.path() / "take-1.mp4"), "h264,160,90,yuv420p,30/1,8");
}

TEST(LiveRun, MatchesASimulationTunedAtTheSameStepAndKeepsTheTuningOverARestart) {
    const Scenario scenario = parseScenario(R"toml(
        simulation.body = "disc"
        scene.wkt = "POLYGON ((0 0, 10 0, 10 4, 0 4, 0 0))"
        exit = [{ name = "end", area = [9, 0, 10, 4] }]
        crowd = [{ positions = [[1, 2]] }])toml");
    SocialForce sluggish = scenario.socialForce;
    sluggish.relaxationTime = 2;
    const auto expected = [&](int tunedAt) {
        Simulation simulation(scenario);
        for (int step = 0; step < 20; ++step) {
            if (step == tunedAt) simulation.tune(sluggish);
            simulation.step();
        }
        Frame frame;
        simulation.capture(frame);
        return frame.people.at(0).position.x;
    };

    std::counting_semaphore<> woken(0);
    LiveRun run(scenario, [&] { woken.release(); });
    const auto reach = [&](int step) {
        run.request(step);
        Frame frame;
        while (!run.fetch(frame) || std::lround(frame.time * 30) != step) woken.acquire();
        return frame.people.at(0).position.x;
    };
    reach(5);
    run.tune(sluggish);
    EXPECT_EQ(reach(20), expected(5));
    run.restart();
    EXPECT_EQ(reach(20), expected(0));
    EXPECT_LT(expected(0), expected(5));
}

}  // namespace
}  // namespace throng::test
