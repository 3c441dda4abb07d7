#include "throng/scenario/scenario_file.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include "support/test_files.hpp"
#include "throng/core/installation.hpp"
#include "throng/core/text_file.hpp"
#include "throng/scenario/coefficients.hpp"

namespace throng {
namespace {

using test::expectRefusal;

const std::string kScene = "[scene]\nwkt = \"POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0))\"\n";
/// Eight lines, ending inside the [[crowd]] table.
const std::string kRoom = kScene + R"([[exit]]
name = "west"
area = [0, 4, 0.5, 6]
[[crowd]]
count = 50
area = [2, 1, 19, 9]
)";

/// Nothing here is a default.
const std::string kEverything = R"toml(version = 1
[simulation]
duration = 12.5
seed = 9223372036854775807
body = "disc"
ragdoll_budget = 7
output_rate = 0.1
[scene]
file = "plans/a \"b\".wkt"
scale = 1e-6
up = "y"
ground = true
wall_height = 3
[[obstacle]]
area = """POLYGON ((1 1, 2 1,
2 2, 1 1))"""
z = 3
height = 0.75
[[exit]]
area = [500000.123456789, 5800000, 500001, 5800001]
z = -2
[[exit]]
name = 'Süd "2" \'
area = [0, 0, 1, 1]
[[crowd]]
count = 7
area = [1, 2, 3, 4]
z = 3
urgency = 0.3
speed = { mean = 1.34, sd = 0.26, max = 2 }
delay = { log_mean = 3, log_sd = 0.5, shift = 10 }
exit = 'Süd "2" \'
[[crowd]]
positions = [[1, 2],
             [3.5, -4]]
speed = 1.1
delay = { min = 1, max = 2 }
[[push]]
time = 5
duration = 0.3
area = [0, 0, 20, 10]
z = 1
force = [300, -1, 2]
[social_force]
time_gap = 0.7
[social_force."a.b c"]
relaxation_time = 0.05
[ragdoll]
weights = "my.weights"
get_up_assist = 0
styles = false
style_weights = "my.weights"
[[floor]]
wkt = "POLYGON ((0 0, 9 0, 9 9, 0 0))"
z = 3
[[stair]]
from = [1, 2, 0]
to = [7, 2, 3]
width = 1.5
kind = "ramp"
[[exit]]
area = [1, 1, 2, 2]
opens_at = 5
closes_at = 60
max_flow = 1.33
period = 20
batch = 12
[[group]]
name = "a.b c"
based_on = "elderly"
stair_up = 0.4
headway = 1.5
height = { min = 1.4, max = 2.05 }
strength = 0.6
[[crowd]]
count = 9
area = [1, 2, 3, 4]
rate = 1.5
group = { "a.b c" = 0.25, imo = 0.75 }
radius = 0.2
mass = 80
style = "patient"
[[crowd]]
positions = "people.csv"
[[line]]
from = [1, 2]
to = [3, 4]
z = 3
[[terrain]]
area = [0, 0, 2, 2]
kind = "debris"
friction = 0.3
height = 0.2
[[probe]]
name = "hall"
area = [0, 0, 2, 2]
)toml";

Scenario roomWith(const std::vector<std::string>& overrides) {
    return parseScenario(kRoom, "room.toml", overrides);
}

void expectRefused(const std::string& text, std::initializer_list<std::string_view> words) {
    SCOPED_TRACE(text.substr(0, 400));
    expectRefusal([&] { parseScenario(text, "room.toml"); }, words);
}

void expectSetRefused(const std::string& assignment, std::initializer_list<std::string_view> words) {
    SCOPED_TRACE(assignment);
    expectRefusal([&] { roomWith({assignment}); }, words);
}

std::filesystem::path writeEverything(const test::ScratchFolder& folder) {
    std::filesystem::create_directory(folder.path() / "plans");
    folder.write("plans/a \"b\".wkt", "");
    folder.write("my.weights", "");
    folder.write("people.csv", "x,y,group\n1,2,a.b c\n");
    return folder.write("all.toml", kEverything);
}

void expectLaterTables(const Scenario& scenario) {
    const Stair& stair = scenario.stairs.at(0);
    EXPECT_EQ(std::tie(scenario.floors.at(0).z, stair.to.x, stair.width, stair.kind),
              std::tuple(3, 7, 1.5, StairKind::Ramp));
    const Exit& ferry = scenario.exits.at(2);
    EXPECT_EQ(std::tie(ferry.opensAt, ferry.closesAt, ferry.maxFlow, ferry.period, ferry.batch),
              std::tuple(5, 60, 1.33, 20, 12));
    const Group& group = scenario.groups.at(0);
    EXPECT_EQ(std::tie(group.basedOn, group.stairUp->mean, group.headway), std::tuple("elderly", 0.4, 1.5));
    const Crowd& mixed = scenario.crowds.at(2);
    EXPECT_EQ(std::tie(mixed.rate, mixed.groups.at(0).name, mixed.groups.at(1).share, mixed.radius->mean),
              std::tuple(1.5, "a.b c", 0.75, 0.2));
    EXPECT_EQ(scenario.crowds.at(3).positions.at(0).group, "a.b c");
    const Line& line = scenario.lines.at(0);
    EXPECT_EQ(std::tie(line.name, line.to.y, line.z, scenario.probes.at(0).name), std::tuple("line_1", 4, 3, "hall"));
}

void expectEverything(const Scenario& scenario, const std::filesystem::path& folder) {
    expectLaterTables(scenario);
    const auto& [simulation, scene] = std::tie(scenario.simulation, scenario.scene);
    EXPECT_EQ(std::tie(simulation.duration, simulation.seed, simulation.body, simulation.outputRate),
              std::tuple(12.5, 9223372036854775807u, BodyKind::Disc, 0.1));
    EXPECT_TRUE(std::filesystem::equivalent(scene.file, folder / "plans/a \"b\".wkt"));
    EXPECT_EQ(std::tie(*scene.scale, scene.up, scene.ground, scene.wallHeight), std::tuple(1e-6, UpAxis::Y, true, 3));

    const Obstacle& obstacle = scenario.obstacles.at(0);
    EXPECT_EQ(std::get<1>(obstacle.area.shape), "POLYGON ((1 1, 2 1,\n2 2, 1 1))");
    EXPECT_EQ(std::tie(obstacle.area.z, obstacle.height), std::tuple(3, 0.75));
    const Exit& exit = scenario.exits.at(0);
    EXPECT_EQ(std::tie(exit.name, std::get<0>(exit.area.shape)[0], exit.area.z),
              std::tuple("exit_1", 500000.123456789, -2));
    EXPECT_EQ(scenario.exits.at(1).name, "Süd \"2\" \\");

    const Crowd& placed = scenario.crowds.at(0);
    EXPECT_EQ(std::tie(placed.count, placed.area->z, placed.urgency, *placed.exit), std::tuple(7, 3, 0.3, 1));
    EXPECT_EQ(
        std::tie(placed.speed->kind, placed.speed->mean, placed.speed->sd, *placed.speed->min, *placed.speed->max),
        std::tuple(Quantity::Kind::Normal, 1.34, 0.26, 0.01, 2));
    EXPECT_EQ(std::tie(placed.delay->kind, placed.delay->mean, placed.delay->sd, placed.delay->shift),
              std::tuple(Quantity::Kind::LogNormal, 3, 0.5, 10));
    const Crowd& listed = scenario.crowds.at(1);
    EXPECT_EQ(std::tie(listed.count, listed.speed->mean, *listed.delay->min, *listed.delay->max),
              std::tuple(2, 1.1, 1, 2));
    EXPECT_EQ(listed.positions.at(1).point, glm::dvec2(3.5, -4));

    const Push& push = scenario.pushes.at(0);
    EXPECT_EQ(std::tie(push.time, push.duration, push.area.z), std::tuple(5, 0.3, 1));
    EXPECT_EQ(push.force, glm::dvec3(300, -1, 2));
    EXPECT_EQ(std::tie(scenario.socialForce.timeGap, scenario.ragdoll.getUpAssist), std::tuple(0.7f, 0));
    EXPECT_TRUE(std::filesystem::equivalent(scenario.ragdoll.weights, folder / "my.weights"));
}

TEST(Scenario, FillsInTheDefaults) {
    const Scenario scenario = parseScenario(kRoom);
    EXPECT_EQ(scenario.simulation.duration, 300);
    EXPECT_EQ(scenario.simulation.seed, 1);
    EXPECT_EQ(scenario.simulation.outputRate, 10);
    EXPECT_EQ(scenario.scene.wallHeight, 2.5);
    EXPECT_FALSE(scenario.scene.scale);
    EXPECT_EQ(scenario.crowds[0].groups.at(0).name, "adult");
    EXPECT_FALSE(scenario.crowds[0].speed || scenario.crowds[0].exit);
    EXPECT_TRUE(parseScenario(kScene).crowds.empty());
}

TEST(Scenario, ReadsEverySettingAndWhereItWasWritten) {
    const test::ScratchFolder folder;
    const Scenario scenario = readScenario(writeEverything(folder));
    expectEverything(scenario, folder.path());
    const Source& count = scenario.crowds[0].countSource;
    EXPECT_EQ(std::tie(count.line, count.key, count.value), std::tuple(26, "crowd.0.count", "7"));
    const Source& point = scenario.crowds[1].positions[1].source;
    EXPECT_EQ(std::tie(point.line, point.key, point.value), std::tuple(35, "crowd.1.positions.1", "[3.5, -4]"));
}

TEST(Scenario, WrittenFormReadsBackTheSameFromAnotherFolder) {
    const test::ScratchFolder folder;
    const Scenario original = readScenario(writeEverything(folder));
    const std::string text = formatScenario(original, folder.path() / "out/a");
    EXPECT_EQ(text, formatScenario(original, folder.path() / "out/b/"));
    EXPECT_NE(text.find("\"../../my.weights\""), std::string::npos);
    EXPECT_NE(text.find("exit_choice = \"quickest\""), std::string::npos);

    const Scenario copy = parseScenario(text, folder.path() / "out/a/scenario.toml");
    expectEverything(copy, folder.path());
    EXPECT_EQ(formatScenario(copy, folder.path() / "out/a"), text);
}

TEST(Scenario, EverySliderReachesBothItsEndsAndNoFurther) {
    for (const Coefficient& slider : socialForceCoefficients()) {
        const auto set = [&](float value) { return fmt::format("social_force.{}={}", slider.key, value); };
        EXPECT_EQ(roomWith({}).socialForce.*slider.member, defaultSocialForce().*slider.member);
        EXPECT_EQ(roomWith({set(slider.min)}).socialForce.*slider.member, slider.min);
        EXPECT_EQ(roomWith({set(slider.max)}).socialForce.*slider.member, slider.max);
        expectSetRefused(set(slider.max * 1.001f), {slider.key, slider.unit});
    }
    EXPECT_EQ(socialForceCoefficients().size(), sizeof(SocialForce) / sizeof(float));
}

TEST(Scenario, UnnamedExitsAvoidTheNamesInUse) {
    const Scenario scenario = roomWith({"exit.0.name=exit_2", "exit.1.area=[1, 1, 2, 2]"});
    EXPECT_EQ(scenario.exits.at(1).name, "exit_2_");
}

TEST(Scenario, ManualMatchesTheSettings) {
    EXPECT_TRUE(readTextFile(shippedFile("docs/scenario.md")).ends_with(scenarioReference()))
        << "docs/scenario.md is out of date: run scripts/update-reference";
}

TEST(BadScenario, MessageNamesFileLineKeyValueAndWhatIsAllowed) {
    expectRefused(kRoom + "urgency = -0.5", {"room.toml:9: crowd.0.urgency = -0.5: must be a number from 0 to 1"});
    expectRefused(kRoom + "urgncy = 1", {"room.toml:9: crowd.0.urgncy = 1", "did you mean \"urgency\""});
    expectRefused(kRoom + "[simulaton]", {":9:", "did you mean \"simulation\""});
    expectRefused(kRoom + "seed = 1", {":9:", "[simulation] has such a key"});
    expectRefused(kRoom + "exit = \"wset\"", {":9:", "wset", "did you mean \"west\""});
    expectRefused(kRoom + "urgency = 0,5", {"room.toml:9: not valid TOML", "urgency = 0,5"});
    expectRefused(kRoom + "count = 2", {"room.toml:9: not valid TOML"});
    expectRefused("[scene]\nfile = \"gone.wkt\"", {"room.toml:2: scene.file = \"gone.wkt\"", "no such file"});
    expectRefused("[scene]\nfile = \".\"", {"folder"});
    expectRefused("novelty = 1\nversion = 2\n" + kRoom, {":2: version = 2", "newer", "must be the number 1"});
}

TEST(BadScenario, AbsurdNestingDoesNotOverflowTheStack) {
    std::string key = "a";
    for (int depth = 0; depth < 200'000; ++depth) key += ".a";
    expectRefused(kRoom + key + " = 1", {":9:", "dots"});
    expectRefused(kRoom + "z = " + std::string(200'000, '['), {":9:", "depth"});
}

TEST(BadScenario, WrongTypesAndNumbers) {
    for (const char* value : {"nan", "inf", "-inf", "-1", "\"5\"", "true", "[5]", "{ a = 1 }", "2020-01-01"}) {
        expectRefused(kRoom + "[simulation]\nduration = " + value, {":10: simulation.duration = ", value, "0.01 to"});
        expectRefused(kRoom + "[simulation]\nseed = " + value, {":10: simulation.seed", "whole number"});
        expectRefused(kRoom + "speed = " + value, {":9: crowd.0.speed"});
    }
    expectSetRefused("crowd.0.count=2.5", {"whole number"});
    expectSetRefused("crowd.0.count=1000001", {"0 to 1000000"});
    expectSetRefused("crowd.1={ count = 999951, area = [0, 0, 1, 1] }", {"crowd.1.count", "at most 1000000"});
    expectSetRefused("simulation.body=disk", {"did you mean \"disc\""});
    expectSetRefused("scene.ground=yes", {"true or false"});
    expectSetRefused("exit.0.area=[5, 0, 1, 1]", {"xmin below xmax"});
    expectSetRefused("exit.0.area=[0, 0, 1]", {"[xmin, ymin, xmax, ymax]"});
    expectSetRefused("exit.0.area=[0, nan, 1, 1]", {"exit.0.area.1 = nan"});
    expectSetRefused("exit.0.name=\"a\\nb\"", {"one line"});
}

TEST(BadScenario, SettingsThatDoNotGoTogether) {
    expectRefused("", {"room.toml", "[scene]"});
    expectRefused("[scene]", {":1:", "wkt", "file"});
    expectRefused(kScene + "[[crowd]]\npositions = [[1, 1]]", {":3: crowd.0", "[[exit]]"});
    expectRefused(kScene + "[exit]\narea = [0, 0, 1, 1]", {":3:", "[[exit]]"});
    expectRefused(kScene + "[[exit]]\nname = \"a\"", {":3: exit.0", "needs area"});
    expectRefused(kRoom + "positions = [[1, 1]]", {":7: crowd.0.count = 50", "not both"});
    expectRefused(kRoom + "[[crowd]]\ncount = 3", {":9: crowd.1", "needs area"});
    expectRefused(kRoom + "[[crowd]]\npositions = [1, 2]", {":10:", "[[1, 2], [3, 4]]"});
    expectRefused(kRoom + "[[exit]]\nname = \"west\"\narea = [0, 0, 1, 1]", {":10: exit.1.name", "another exit"});
    expectRefused(kRoom + "[[floor]]\nz = 3", {":9: floor.0", "wkt", "file"});
    expectRefused(kRoom + "[[crowd]]\npositions = [[1, 1]]\nrate = 1", {":11: crowd.1.rate", "time column"});
    expectRefused(kRoom + "[[line]]\nfrom = [1, 1]\nto = [1, 1]", {":11: line.0.to", "other end"});
    expectSetRefused("exit.0.period=10", {"needs batch"});
    expectSetRefused("exit.0.batch=0", {"from 1 to"});
    expectRefusal([] { roomWith({"exit.0.opens_at=9", "exit.0.closes_at=5"}); }, {"closes_at = 5", "later than"});
    expectSetRefused("scene.file=" + shippedFile("LICENSE").string(), {"not both"});
}

TEST(BadScenario, GroupsAndShares) {
    expectRefused(kRoom + "group = { young = 0.6, elderly = 0.3 }", {":9: crowd.0.group", "add up to 0.9"});
    expectRefused(kRoom + "group = { young = 1.5, elderly = -0.5 }", {"crowd.0.group.elderly = -0.5", "0 to 1"});
    expectRefused(kRoom + "group = { yuong = 1 }", {"did you mean \"young\""});
    expectSetRefused("crowd.0.group=eldery", {"did you mean \"elderly\""});
    expectSetRefused("crowd.0.radius=0.4", {"0.1 to 0.25 m"});
    expectSetRefused("group.0.name=imo", {"built-in"});
    expectSetRefused("group.0={ name = 'a', based_on = 'a' }", {"group.0.based_on", "no group"});
    EXPECT_NO_THROW(roomWith({"crowd.0.group={ young = 0.333, adult = 0.333, elderly = 0.333 }"}));
}

TEST(BadScenario, ImpossibleQuantities) {
    expectSetRefused("crowd.0.speed=0", {"0.01 to 6 m/s"});
    expectSetRefused("crowd.0.speed={ min = 2, max = 1 }", {"min must not be above max"});
    expectSetRefused("crowd.0.speed={ min = 1 }", {"needs max"});
    expectSetRefused("crowd.0.speed={ mean = 1, sd = -1 }", {"speed.sd = -1"});
    expectSetRefused("crowd.0.speed={ mean = 1, std = 1 }", {"did you mean \"sd\""});
    expectSetRefused("crowd.0.speed={ mean = 1, sd = 1, shift = 1 }", {"does not go with"});
    expectSetRefused("crowd.0.speed={ mean = 1, sd = 0.1, min = 2 }", {"1 %", "from 2 to 6"});
    expectSetRefused("crowd.0.speed={ mean = 1, sd = 0, min = 2 }", {"1 %"});
    expectSetRefused("crowd.0.speed={ log_mean = 5, log_sd = 0.1 }", {"1 %"});
    expectSetRefused("crowd.0.delay={ log_mean = 1, log_sd = 1, shift = 9, max = 8 }", {"1 %"});
}

TEST(BadScenario, BodiesTerrainAndGroupsCoefficients) {
    expectSetRefused("crowd.0.height=172", {"from 1.4 to 2.05"});
    expectSetRefused("crowd.0.style=eldery", {"did you mean \"elderly\""});
    expectSetRefused("terrain.0.area=[0, 0, 1, 1]", {"needs kind"});
    expectSetRefused("social_force.eldery.time_gap=1", {"did you mean \"elderly\""});
    expectSetRefused("social_force.elderly=1", {"must be a table, headed [social_force.elderly]"});
    expectSetRefused("social_force.elderly.time_gap=9", {"social_force.elderly.time_gap", "from 0.1 to 3"});
}

TEST(Scenario, AGroupsCoefficientsAreWrittenBack) {
    const std::string written = formatScenario(roomWith({"social_force.elderly.time_gap=1.25"}), ".");
    EXPECT_NE(written.find("\n[social_force.elderly]\ntime_gap = 1.25\n\n"), std::string::npos) << written;
}

TEST(BadScenario, DamagedTextIsAcceptedOrRefusedButNeverCrashes) {
    const test::ScratchFolder folder;
    const std::filesystem::path file = writeEverything(folder);
    constexpr std::string_view kMarks = "[]{}=,.\"'\n#-e09 \\";
    Random random{1};
    int refused = 0;
    for (int round = 0; round < 1500; ++round) {
        std::string text = kEverything;
        text[random.bits() % text.size()] = kMarks[random.bits() % kMarks.size()];
        try {
            const std::string written = formatScenario(parseScenario(text, file), folder.path());
            EXPECT_NO_THROW(EXPECT_EQ(formatScenario(parseScenario(written, file), folder.path()), written));
        } catch (const InputError&) {
            ++refused;
        }
    }
    EXPECT_GT(refused, 1000);
    EXPECT_LT(refused, 1475);
}

std::vector<Position> positionsIn(const std::string& csv) {
    const test::ScratchFolder folder;
    folder.write("people.csv", csv);
    return parseScenario(kRoom + "[[crowd]]\npositions = 'people.csv'", folder.path() / "room.toml")
        .crowds[1]
        .positions;
}

TEST(PositionsFile, IsReadAsPeopleSaveIt) {
    for (const char* csv : {
             "x,y\n1.5,-2\n3,4",
             "1.5,-2\n3,4\n",
             "\ufeffsep=;\r\nWho stands where\r\n;;\r\nY [m];X (m);\r\n-2;1,5;\r\n;;\r\n4;3;\r\n",
             "# x and y of everyone\n# x y\n  1.5 \t -2\n\n3e0 +4\n",
             ",x,y,note\n0,\"1,5\",\u22122,\"a \"\"b\"\",\nc\"\n1, 3\u00a0, 4\n",
             "id\tx/m\tz\ty/m\n1\t1.5\t\t-2\n2\t3\t\t4\n",
         }) {
        SCOPED_TRACE(csv);
        const std::vector<Position> positions = positionsIn(csv);
        ASSERT_EQ(positions.size(), 2);
        EXPECT_EQ(positions[0].point, glm::dvec2(1.5, -2));
        EXPECT_EQ(positions[1].point, glm::dvec2(3, 4));
    }
    const Position full = positionsIn("1,2,3,4,1.5,young,west").at(0);
    EXPECT_EQ(std::tie(full.z, full.time, full.speed, full.group, full.exit), std::tuple(3, 4, 1.5, "young", 0));
}

TEST(PositionsFile, AFaultNamesTheFileTheRowAndTheColumn) {
    const auto expectFault = [](const std::string& csv, std::initializer_list<std::string_view> words) {
        SCOPED_TRACE(csv);
        expectRefusal([&] { positionsIn(csv); }, words);
    };
    expectFault("x,y\n1,2\n\n3,abc", {"people.csv:4: row 4, column y = \"abc\"", "must be a number"});
    expectFault("x,y\n1", {"row 2, column y"});
    expectFault("x,y\nnan,1", {"column x"});
    expectFault("x,y\n1,2\n#N/A,1", {"row 3, column x", "#N/A"});
    expectFault("x y\n1 2\n#REF! 1", {"row 3, column x", "#REF!"});
    expectFault("x,y,time\n1,2,-1", {"column time", "from 0"});
    expectFault("x,y,exit\n1,2,wset", {"column exit", "did you mean \"west\""});
    expectFault("x,y,group\n1,2,old", {"column group", "elderly"});
    expectFault("x,y,sped\n1,2,1", {"row 1, column 3", "did you mean \"speed\""});
    expectFault("x,y,x\n1,2,1", {"earlier column"});
    expectFault("x (cm),y (cm)\n1,2", {"must be in m"});
    expectFault("x,y\n1,5,2,5", {"row 2", "4 cells"});
    expectFault("x;y\n1,5;1.234", {"column y", "decimals"});
    expectFault("x,y\n\"1,234\",2", {"column x", "decimals"});
    expectFault("x,y\n\"1,2\n3,4", {"people.csv:2", "never closed"});
    expectFault("east,north\n1,2", {"row 1"});
    expectFault("x,y\n", {"people.csv", "nobody"});
}

TEST(Override, TakesWordsListsAndTablesAndTheLastOneWins) {
    const Scenario scenario =
        roomWith({"simulation.body=disc", "crowd.0.count=3", "crowd.0.count = 1e2", "crowd.0.area=[1,1,2,2]",
                  "crowd.0.area.2=5", "crowd.0.speed={min=1,max=2}", "exit.0.name=1 # a=b", "exit.1.name=07",
                  "exit.1.area=POLYGON ((0 0, 1 0, 1 1, 0 0))", "crowd.0.exit=07",
                  "push.0={ time = 1, area = [0, 0, 1, 1], force = [1, 2, 3] }"});
    EXPECT_EQ(scenario.simulation.body, BodyKind::Disc);
    EXPECT_EQ(scenario.crowds[0].count, 100);
    EXPECT_EQ(std::get<0>(scenario.crowds[0].area->shape), (std::array<double, 4>{1, 1, 5, 2}));
    EXPECT_EQ(scenario.crowds[0].speed->kind, Quantity::Kind::Uniform);
    EXPECT_EQ(scenario.exits[0].name, "1 # a=b");
    EXPECT_EQ(scenario.crowds[0].exit, 1);
    EXPECT_EQ(scenario.pushes.at(0).force.z, 3);
}

TEST(Override, FaultsPointAtTheCommandLine) {
    expectSetRefused("crowd.0.count=-1", {"--set: crowd.0.count = -1"});
    expectSetRefused("simulation.durration=1", {"--set", "did you mean \"duration\""});
    expectSetRefused("crowd.count=1", {"crowd.0.count"});
    expectSetRefused("crowd.2.count=1", {"list of 1"});
    expectSetRefused("crowd.0.count.x=1", {"no part \"x\""});
    expectSetRefused("crowd.0.area=[1, 2", {"not a valid TOML value"});
    for (const char* malformed : {"", "simulation.seed", "simulation.seed=", "=1"}) {
        expectSetRefused(malformed, {"KEY=VALUE"});
    }
}

}  // namespace
}  // namespace throng
