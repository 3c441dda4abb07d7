#include <gtest/gtest.h>

#include "support/stations.hpp"
#include "support/test_files.hpp"

namespace throng {
namespace {

void expectRefused(const trial::Overrides& overrides, std::initializer_list<std::string_view> words) {
    test::expectRefusal([&] { const Simulation simulation(trial::halt(overrides)); }, words);
}

TEST(BadLife, ATypeNamesAnUnknownNeedOrPlace) {
    expectRefused({"type.0.needs.thirsty=100"},
                  {"type.0.needs.thirsty", "no need is called", "did you mean \"thirst\""});
    expectRefused({"type.0.plan.1.place=hal"}, {"type.0.plan.1.place", "no [[region]] is called \"hal\"", "\"hall\""});
    expectRefused({R"(type.0.plan=[{do="sit", place="hall"}])"}, {"no [[seat]] is called \"hall\""});
    expectRefused({R"(type.0.plan=[{do="dance"}])"}, {"type.0.plan.0.do", "\"perform\""});
    expectRefused({"crowd.0.type=comuter"}, {"crowd.0.type", "did you mean \"commuter\""});
}

TEST(BadLife, NobodyCanReachASeatOrACounter) {
    expectRefused({"seat.0.facing=270"},
                  {"halt.toml:", "seat.0.from", "nobody can reach the seat \"bench\"", "no free floor"});
    expectRefused({"obstacle=[{area=[0, 2, 11, 2.2]}, {area=[10.8, 0, 11, 2.2]}]",
                   "crowd=[{type=\"tourist\", positions=[[12, 8]]}]"},
                  {"nobody can reach the seat \"bench\"", "no way leads"});
    expectRefused({"seat.0.from=[3, -9]", "seat.0.to=[9, -9]"}, {"the seat \"bench\"", "off the floor"});
    expectRefused({"counter.0.queue=[[5, 13], [30, 13]]"}, {"counter.0.queue", "queue of the counter \"tickets\""});
}

TEST(BadLife, ATimetableIsOutOfOrder) {
    expectRefused({"train.0.departs=100"}, {"train.0.departs", "out of order", "\"local\"", "\"track\""});
    expectRefused({"train.1.arrives=60"}, {"train.1.arrives", "out of order", "\"express\"", "\"local\""});
}

TEST(BadLife, ALiftMeetsNoFloor) {
    expectRefused({"lift.0.stops=[0, -8]"}, {"lift.0.stops", "the lift \"lift\" meets no floor", "(32, 15.4, -8)"});
    expectRefused({"lift.0.position=[10, 8]"}, {"meets no floor", "(10, 8, -4)"});
}

TEST(BadLife, SettingsContradictEachOther) {
    expectRefused({"reactive.order=CABFEE"}, {"reactive.order", "each at most once"});
    expectRefused({"escalator.0.speed=0.2"}, {"escalator.0", "room for 0.57"});
    expectRefused({"crowd.2.rate=0.01"}, {"crowd.2.rate", "cannot step off \"local\""});
    expectRefused({"crowd.0.random_arrivals=true"}, {"needs a rate"});
}

TEST(Life, AScenarioIsWrittenBackWhole) {
    for (const Scenario& scenario :
         {trial::halt({"machine.0.service={exponential=9}", "alarm.time=5"}), trial::station()}) {
        const std::string written = formatScenario(scenario, ".");
        const Scenario again = parseScenario(written);
        EXPECT_EQ(formatScenario(again, "."), written);
        EXPECT_EQ(again.life.types.at(0).plan.at(0).places, scenario.life.types.at(0).plan.at(0).places);
        EXPECT_EQ(again.alarm.time, scenario.alarm.time);
    }
}

}  // namespace
}  // namespace throng
