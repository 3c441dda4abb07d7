#include "commands_fixture.hpp"

namespace throng::test {
namespace {

/// In map coordinates: three rooms in a row, joined by a door of 0.7 m and a slit of 0.3 m.
constexpr std::string_view kRooms = R"toml([scene]
wkt = """POLYGON ((500000 5800000, 500004 5800000, 500004 5800002, 500004.2 5800002, 500004.2 5800000, 500008 5800000,
    500008 5800001, 500008.2 5800001, 500008.2 5800000, 500012.2 5800000, 500012.2 5800005, 500008.2 5800005,
    500008.2 5800001.3, 500008 5800001.3, 500008 5800005, 500004.2 5800005, 500004.2 5800002.7, 500004 5800002.7,
    500004 5800005, 500000 5800005, 500000 5800000))"""
[[exit]]
name = "west"
area = [500000, 5800001, 500000.5, 5800003]
[[crowd]]
positions = [[500002, 5800002], [500010, 5800004]]
)toml";

TEST_F(Commands, CheckMeasuresAndFindsGapsAndTraps) {
    folder.write("rooms.toml", kRooms);
    const Ending ending = throng({"check", "rooms.toml", "--out", "plans/a.svg", "--set", "simulation.body=disc"});
    EXPECT_EQ(ending.status, 0) << ending.err;
    expectWords(ending.out, {"Size: 12.2 x 5.0 m", "Walkable area: 59.2 m²",
                             "west: [500000, 5800001, 500000.5, 5800003]", "under 0.8 m: 2\n  0.30 m at (500008.",
                             "5800001.15), z = 0: too narrow to pass\n  0.70 m", "5800002.35), z = 0\n",
                             "Places with no way out: 1,", "1 start with no way out, such as at (500010.00"});
    expectWords(read("plans/a.svg"), {">500010<", ">west<", ">0.70<"});
}

TEST_F(Commands, CheckStillDrawsThePlanWhenAnExitIsOffIt) {
    expectFailure(2, {"check", "room.toml", "--out", "a.jpg"}, {".png or .svg"});
    const Ending ending = throng({"check", "room.toml", "--out", "a.png", "--set", "exit.0.area=[20, 0, 21, 1]"});
    EXPECT_EQ(ending.status, 2);
    expectWords(ending.err, {"exit.0.area", "off the floor"});
    EXPECT_TRUE(read("a.png").starts_with("\x89PNG"));
}

TEST_F(Commands, AReportLeadsWithThoseWhoRemain) {
    folder.write("rooms.toml", kRooms);
    EXPECT_EQ(throng({"run", "rooms.toml", "--out", "out", "--seed", "7", "--set", "simulation.output_rate=0"}).status,
              0);
    expectWords(read("out/report.html"), {"lead alarming\">1 of 2 people did not get out", "1 with no route to an exit",
                                          "Worst level of service", "People who fell", "--seed 7", "no stills"});
}

}  // namespace
}  // namespace throng::test
