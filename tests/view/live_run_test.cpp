#include "live_run.hpp"

#include <gtest/gtest.h>

#include <semaphore>

#include "throng/scenario/events.hpp"
#include "throng/scenario/scenario_file.hpp"
#include "throng/scenario/scenario_text.hpp"
#include "tuning.hpp"

namespace throng::test {
namespace {

constexpr const char* kRoom = R"toml(
simulation.body = "disc"
scene.wkt = "POLYGON ((0 0, 20 0, 20 4, 0 4, 0 0))"
exit = [{ name = "west", area = [0, 0, 1, 4] }, { name = "east", area = [19, 0, 20, 4] }]
crowd = [{ count = 12, area = [6, 0, 9, 4], group = { adult = 0.5, elderly = 0.5 } }]

[[event]]
time = 0.4
repulsion_strength = 5
)toml";

std::vector<Vec3> placesIn(const Frame& frame) {
    std::vector<Vec3> places;
    places.reserve(frame.people.size());
    for (const PersonFrame& person : frame.people) places.push_back(person.position);
    return places;
}

std::vector<Vec3> simulated(const std::string& text, int steps) {
    Simulation simulation(parseScenario(text));
    for (int step = 0; step < steps; ++step) simulation.step();
    Frame frame;
    simulation.capture(frame);
    return placesIn(frame);
}

Event relaxation(float seconds, const std::string& group = "") {
    return {.socialForce = {group, {seconds}}};
}

class Live : public testing::TestWithParam<std::size_t> {
protected:
    std::vector<Vec3> reach(int step) {
        run.request(step);
        for (run.fetch(frame); std::lround(frame.time * 30) != step; run.fetch(frame)) woken.acquire();
        return placesIn(frame);
    }

    std::string saved() {
        ScenarioText text(kRoom);
        writeAsEvents(run.interventions().own(), run.scenario(), text);
        return text.text();
    }

    std::counting_semaphore<> woken{0};
    LiveRun run{parseScenario(kRoom), [this] { woken.release(); }, {.historyBytes = GetParam()}};
    Frame frame;
};

// With room for every step, and for about six.
INSTANTIATE_TEST_SUITE_P(Memory, Live, testing::Values(std::size_t{1} << 24U, 7000));

TEST_P(Live, LeftAloneItIsTheScenariosRunAndGoesBackInTime) {
    const std::vector<Vec3> start = reach(0);
    EXPECT_EQ(reach(50), simulated(kRoom, 50));
    EXPECT_LT(glm::distance(reach(25)[0], simulated(kRoom, 25)[0]), 0.05);
    EXPECT_EQ(reach(0), start);
    EXPECT_EQ(run.knownStep(), 50);
}

TEST_P(Live, WhatTheUserDidIsRepeatedExactlyByTheSavedText) {
    reach(5);
    run.intervene(relaxation(1));
    run.intervene(relaxation(2));
    reach(20);
    run.intervene({.closeExit = 0});
    run.intervene(relaxation(0.3f, "elderly"));
    EXPECT_EQ(run.interventions().own().size(), 3);
    EXPECT_EQ(reach(60), simulated(saved(), 60));
    EXPECT_NE(reach(60), simulated(kRoom, 60));
}

TEST_P(Live, AChangeInThePastReplacesTheFutureAndKeepsItForComparison) {
    reach(30);
    run.intervene({.closeExit = 0});
    reach(60);
    reach(10);
    run.intervene(relaxation(2));
    EXPECT_EQ(run.knownStep(), 10);
    EXPECT_EQ(run.previous()->samples().back().time, 2);
    EXPECT_EQ(reach(60), simulated(std::string(kRoom) + "[[event]]\ntime = 0.333\nrelaxation_time = 2", 60));
    EXPECT_EQ(run.trackOf(0).points.back().position, frame.people[0].position);
}

TEST_P(Live, ARestartKeepsTheSlidersAloneAsTheSavedValuesDo) {
    reach(5);
    run.intervene(relaxation(2));
    run.intervene({.closeExit = 0});
    reach(9);
    run.intervene(relaxation(0.3f, "elderly"));
    ScenarioText text(kRoom);
    writeAsValues(run.interventions().own(), text);
    run.restart();
    EXPECT_EQ(reach(40), simulated(text.text(), 40));
    EXPECT_EQ(text.get("social_force.elderly.relaxation_time"), "0.3");
}

TEST(Interventions, EveryStepSurvivesBeingWrittenAsATime) {
    for (const int first : {0, 29'999'900}) {
        for (int step = first; step < first + 100; ++step) {
            Interventions interventions;
            interventions.add(step, {.alarm = true});
            ASSERT_EQ(stepOf(interventions.own().at(0)), step);
        }
    }
}

TEST(Tuning, AGroupFollowsEverybodyUntilItsOwnSliderIsMoved) {
    const Scenario scenario = parseScenario(kRoom);
    Interventions interventions(scenario.events);
    interventions.add(5, relaxation(2));
    interventions.add(20, relaxation(0.3f, "adult"));
    EXPECT_EQ(Tuning(scenario, interventions, 4).current("adult").relaxationTime, 0.5f);
    EXPECT_EQ(Tuning(scenario, interventions, 5).current("adult").relaxationTime, 2);
    const Tuning late(scenario, interventions, 20);
    EXPECT_EQ(late.current("adult").relaxationTime, 0.3f);
    EXPECT_EQ(late.initial("adult").relaxationTime, 2);
    EXPECT_EQ(late.initial("").relaxationTime, 0.5f);
    EXPECT_EQ(late.initial("").repulsionStrength, 5);
    EXPECT_FALSE(tunes(late.change("", late.current(""))));
}

}  // namespace
}  // namespace throng::test
