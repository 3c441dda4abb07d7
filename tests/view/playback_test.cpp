#include <gtest/gtest.h>

#include "history.hpp"
#include "sample.hpp"
#include "transport.hpp"

namespace throng::test {
namespace {

/// Like a simulation that takes `pace` steps at most between two fetches.
class PacedRun : public Playback {
public:
    PacedRun(int pace, int last) : pace_(pace), last_(last) {}

    const Stage& stage() const override { return stage_; }
    void request(int step) override { wanted_ = step; }
    void restart() override { step_ = -1; }
    std::optional<int> lastStep() const override { return last_; }
    int knownStep() const override { return step_; }
    std::shared_ptr<const FloodMap> floodMap() const override { return nullptr; }
    std::shared_ptr<const Chronicle> chronicle() const override { return nullptr; }
    const Track& trackOf(std::uint32_t) override { return track_; }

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
    Track track_;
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

TEST(Transport, StopsAtAFailureAndPassesItOnOnce) {
    PacedRun run(1, 1000);
    run.failAt = 2;
    Transport transport(run);
    for (const double now : {0.0, 1.0, 2.0}) transport.update(now);
    EXPECT_THROW(transport.update(3), std::runtime_error);
    EXPECT_TRUE(transport.ended());
    EXPECT_FALSE(transport.playing());
    EXPECT_EQ(transport.step(), 1);
}

SharedMoment momentAt(int step) {
    auto moment = std::make_shared<Moment>(Moment{step});
    moment->frame.people.resize(1000);
    return moment;
}

TEST(History, ThinsEvenlyToStayInItsMemoryAndKeepsBothEnds) {
    constexpr std::size_t kRoom = 20 * 1000 * sizeof(PersonFrame);
    History history(kRoom);
    for (int step = 0; step <= 1001; ++step) {
        history.add(momentAt(step));
        ASSERT_LE(history.bytes(), kRoom);
        ASSERT_EQ(history.lastStep(), step);
    }
    // 1,002 steps in 19 places: every 64th.
    EXPECT_EQ(history.around(0).first->step, 0);
    EXPECT_EQ(history.around(100).first->step, 64);
    EXPECT_EQ(history.around(100).second->step, 128);
    history.truncate(100);
    EXPECT_EQ(history.lastStep(), 64);
}

TEST(Chronicle, CountsWhatIsKnownBeforehand) {
    Frame frame;
    for (int index = 0; index < 6; ++index) addDisc(frame, {0.3f * static_cast<float>(index), 1, 0});
    addDisc(frame, {1, 1, 3});  // A storey up.
    addDisc(frame, {1, 1, 0}).status = Status::Out;
    PartForces& forces = frame.ragdolls.emplace_back().forces;
    forces[13] = 800;  // A foot.
    Chronicle chronicle;
    for (int step = 0; step <= 120; ++step) {
        frame.time = step / 30.0;
        frame.evacuated = step / 10;
        frame.fallen = step >= 50 ? 2 : 0;
        forces[3] = step == 113 ? 300 : 10;
        chronicle.add(frame, false);
    }
    ASSERT_EQ(chronicle.samples().size(), 9);
    const Chronicle::Sample last = chronicle.samples().back();
    EXPECT_EQ(last.remaining, 7);
    EXPECT_EQ(last.density, 1.5f);
    EXPECT_EQ(last.flow, 3);
    EXPECT_EQ(last.force, 300);
    ASSERT_EQ(chronicle.falls().size(), 1);
    EXPECT_EQ(chronicle.falls()[0].time, 50 / 30.0);
    chronicle.truncate(1);
    EXPECT_EQ(chronicle.samples().size(), 3);
    EXPECT_TRUE(chronicle.falls().empty());
}

TEST(Chronicle, StaysSmallAndKeepsAPeakOverALongRun) {
    Frame frame;
    frame.ragdolls.emplace_back();
    Chronicle chronicle;
    for (int half = 0; half <= 20'000; ++half) {
        frame.time = half / 2.0;
        frame.ragdolls[0].forces[3] = half == 777 ? 900 : 0;
        chronicle.add(frame, half == 20'000);
    }
    EXPECT_LE(chronicle.samples().size(), 2000);
    EXPECT_EQ(std::ranges::max(chronicle.samples(), {}, &Chronicle::Sample::force).force, 900);
    EXPECT_EQ(chronicle.samples().back().time, 10'000);
}

}  // namespace
}  // namespace throng::test
