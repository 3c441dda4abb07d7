#include <gtest/gtest.h>

#include "bytes.hpp"
#include "codec.hpp"
#include "tables.hpp"
#include "throng/results/summary.hpp"

namespace throng {
namespace {

TEST(DailyLife, TimesAlsoCountFromTheAlarm) {
    Outcome outcome{.people = {{.exit = 0, .exitTime = 50},
                               {.exit = 0, .exitTime = 130},
                               {.exit = 0, .exitTime = 170},
                               {.appeared = false}}};
    outcome.alarm = 100;
    const Summary summary = summarize(outcome);
    const AlarmSummary alarm = summary.alarm.value_or(AlarmSummary{});
    EXPECT_EQ(summary.evacuationTime, 170);
    EXPECT_EQ(alarm.inside, 2);
    EXPECT_EQ(alarm.evacuationTime, 70);
    EXPECT_EQ(alarm.meanEvacuationTime, 50);
    const std::string table = agentsCsv(outcome, std::vector<std::string>{"door"});
    EXPECT_NE(table.find(",time_from_alarm\n"), std::string::npos);
    EXPECT_TRUE(table.ends_with(",70.000\n")) << table;

    outcome.people[1].exitTime.reset();
    EXPECT_FALSE(summarize(outcome).alarm.value_or(alarm).evacuationTime);
}

TEST(DailyLife, TheDiaryKeepsNamesAsText) {
    EXPECT_EQ(activitiesCsv({{"", "=hall, east"}, {{0, 1.5, Activity::Sit, 1}}}),
              "id,time,activity,place\n1,1.500,sit,\"'=hall, east\"\n");
}

TEST(DailyLife, IsRecordedAndDamageToItIsNoticed) {
    Stage stage{.people = {{"adult"}, {"adult"}}, .figure = adultFigure()};
    stage.life = {{"", "hall", "bench"}, {"commuter"}, {{Prop::Kind::Train, {1, 2, 3}, {4, 5, 6}, 1.5f, 0, 60, 90}}};
    const Stage read = decodeStage(encodeStage(stage));
    EXPECT_EQ(read.life.places, stage.life.places);
    EXPECT_EQ(read.life.props.at(0).vanishes, 90);

    Frame frame{.people = {{.id = 0}, {.id = 1, .activity = Activity::Sit}}, .alarm = 12.5};
    frame.minds = {{1, 0, 1, {0, 50, 120, 0, 7}, 2, {{{Errand::Board}, {Errand::Sit, 2}}}}};
    Frame again;
    decodeFrame(encodeFrame(frame), read, again);
    EXPECT_EQ(again.alarm, 12.5);
    EXPECT_EQ(again.people.at(1).activity, Activity::Sit);
    EXPECT_EQ(again.minds.at(0).id, 1U);
    EXPECT_EQ(again.minds[0].needs, frame.minds[0].needs);
    EXPECT_EQ(again.minds[0].goals[1].place, 2);

    frame.minds[0].region = 3;
    EXPECT_THROW(decodeFrame(encodeFrame(frame), read, again), Damage);
}

}  // namespace
}  // namespace throng
