#include "throng/scenario/scenario_text.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "support/test_files.hpp"
#include "throng/scenario/row_settings.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng {
namespace {

using test::expectRefusal;
using Texts = std::vector<std::string>;

/// An empty value removes.
struct Case {
    std::string before, key, value, after;
};

std::string withReturns(const std::string& text) {
    std::string result;
    for (const char character : text) result += character == '\n' ? "\r\n" : std::string(1, character);
    return result;
}

void expectEdits(const std::vector<Case>& cases) {
    for (const auto& [before, key, value, after] : cases) {
        for (const bool returns : {false, true}) {
            if (returns && before.find('\n') == std::string::npos) continue;
            ScenarioText text(returns ? withReturns(before) : before);
            EXPECT_NO_THROW(value.empty() ? text.remove(key) : text.set(key, value)) << key << " in\n" << before;
            EXPECT_EQ(text.text(), returns ? withReturns(after) : after);
        }
    }
}

TEST(ScenarioText, ReplacesAValueAndNothingElse) {
    expectEdits({
        {"[a]\n  x\t=  1   # é\ny=2", "a.x", "2.5", "[a]\n  x\t=  2.5   # é\ny=2"},
        {"a.x = 1\n", "a.x", "2", "a.x = 2\n"},
        {"a = {y='}#', x = 1}\n", "a.x", "2", "a = {y='}#', x = 2}\n"},
        {"[[a]]\nx = 1\n[[b]]\n[[ a ]]\n'x' = 1\n", "a.1.x", "2", "[[a]]\nx = 1\n[[b]]\n[[ a ]]\n'x' = 2\n"},
        {"[[a]]\n[[a]]\n[a.b]\nx = 1\n", "a.1.b.x", "2", "[[a]]\n[[a]]\n[a.b]\nx = 2\n"},
        {"p = [[1, 2], # ]\n [3, 4]]\n", "p.1.0", "9", "p = [[1, 2], # ]\n [9, 4]]\n"},
        {"s = \"\"\"\nx = \\\"\"\"1\"\"\"\"\nx = 1\n", "x", "2", "s = \"\"\"\nx = \\\"\"\"1\"\"\"\"\nx = 2\n"},
        {"s = 'a\\'\nd = 2020-01-01 10:00:00 \n", "d", "2", "s = 'a\\'\nd = 2 \n"},
        {"[a.\"b. c\"]\nx = 1\n", "a.\"b. c\".x", "2", "[a.\"b. c\"]\nx = 2\n"},
        {"x = 0x10\n", "x", "16", "x = 0x10\n"},
        {"[[a]]\nx = 1 # x\ny = 2\n", "a.0", "{ x = 3, z = 4 }", "[[a]]\nx = 3 # x\nz = 4\n"},
        {"[[a]]\ns.min = 1\ns.max = 2\nt = 1\n", "a.0.s", "3", "[[a]]\nt = 1\ns = 3\n"},
        {"[[a]]\nt = 1\n\n[a.s]\nmin = 1\n", "a.0.s", "3", "[[a]]\nt = 1\ns = 3\n"},
    });
}

TEST(ScenarioText, AddsInTheMannerOfTheFile) {
    expectEdits({
        {"[a]\n  x = 1 # x\n\n# b\n[b]\n", "a.y", "2", "[a]\n  x = 1 # x\n  y = 2\n\n# b\n[b]\n"},
        {"[a]\nx = 1", "a.y", "2", "[a]\nx = 1\ny = 2"},
        {"a.x = 1\n[b]\n", "a.y", "2", "a.x = 1\na.y = 2\n[b]\n"},
        {"a.x = 1\n[b]\n", "a.g.y", "2", "a.x = 1\na.g.y = 2\n[b]\n"},
        {"a = { x = 1 }\n", "a.y", "2", "a = { x = 1, y = 2 }\n"},
        {"a = {}\n", "a.w.0.y", "2", "a = { w = [{ y = 2 }] }\n"},
        {"# top\n[b]\n", "v", "1", "# top\nv = 1\n\n[b]\n"},
        {"v = 1\n# end\n", "a.x", "2", "v = 1\n# end\n\n[a]\nx = 2\n"},
        {"", "a.x", "2", "[a]\nx = 2\n"},
        {"[a]\nx = 1\n\n[b]\n", "a.g.x", "2", "[a]\nx = 1\n\n[a.g]\nx = 2\n\n[b]\n"},
        {"[[f.w]]\nx = 1\n", "f.s", "2", "[[f.w]]\nx = 1\n\n[f]\ns = 2\n"},
        {"f.s = 1\n", "f.w.0.x", "2", "f.s = 1\n\n[[f.w]]\nx = 2\n"},
        {"[[a]]\nx = 1\n# y = 2\n\n# b\n[b]\n", "a.1.x", "2", "[[a]]\nx = 1\n# y = 2\n\n[[a]]\nx = 2\n\n# b\n[b]\n"},
        {"[[a]]\nx = 1\n# b\n[b]\n", "a.1", "{ x = 2 }", "[[a]]\nx = 1\n\n[[a]]\nx = 2\n# b\n[b]\n"},
        {"[[a]]\n[a.s]\nm = 1\n", "a.0.x", "2", "[[a]]\nx = 2\n[a.s]\nm = 1\n"},
        {"a = [{ x = 1 }]\n", "a.1.x", "2", "a = [{ x = 1 }, { x = 2 }]\n"},
        {"a = [\n  1, # one\n]\n", "a.1", "2", "a = [\n  1, # one\n  2,\n]\n"},
        {"a = [\n  1 # one\n]\n", "a.1", "2", "a = [\n  1, # one\n  2\n]\n"},
    });
}

TEST(ScenarioText, RemovesKeysRowsAndTables) {
    expectEdits({
        {"[a]\nx = 1\ny = 2", "a.y", "", "[a]\nx = 1"},
        {"[a]\nx = 1\n", "a.q", "", "[a]\nx = 1\n"},
        {"a.x = 1\nv = 1\na.y = 2\n", "a", "", "v = 1\n"},
        {"a = { x = 1, y = 2 }\n", "a.x", "", "a = { y = 2 }\n"},
        {"a = { s.m = 1, y = 2, s.n = 3 }\n", "a.s", "", "a = { y = 2 }\n"},
        {"a = [1, 2, 3]\n", "a.1", "", "a = [1, 3]\n"},
        {"a = [\n  1, # one\n  2, # two\n]\n", "a.0", "", "a = [\n  2, # two\n]\n"},
        {"v = 1\n\n[[a]]\nx = 1\n[a.s]\nm = 1\n\n[[a]]\nx = 2\n", "a.0", "", "v = 1\n\n[[a]]\nx = 2\n"},
        {"v = 1\n\n[[a]]\nx = 1\n\n[b]\n\n[[a]]\nx = 2", "a", "", "v = 1\n\n[b]"},
        {"# exits\n[[a]]\nx = 1\n\n# b\n[b]\n", "a.0", "", "# exits\n\n# b\n[b]\n"},
    });
}

TEST(ScenarioText, ListsTheCommentsThatHadToGo) {
    ScenarioText text("# kept\n[[a]] # head\n# inner\nx = '#' # tail\n\n[b]\np = [1, # one\n 2] # kept\n");
    text.remove("a.0");
    text.set("b.p", "[3]");
    EXPECT_EQ(text.lostComments(), (Texts{"# head", "# inner", "# tail", "# one"}));
    EXPECT_EQ(text.comments(), (Texts{"# kept", "# kept"}));
}

TEST(ScenarioText, ARefusedEditChangesNothing) {
    const std::string before = "[[a]]\nx = 1\n";
    ScenarioText text(before, {"a.0.x=5"});
    expectRefusal([&] { text.set("a.0.x", "two"); }, {"a.0.x", "not a valid TOML value"});
    expectRefusal([&] { text.set("a.0.x", "1 # why"); }, {"not a valid TOML value"});
    expectRefusal([&] { text.set("a.2.x", "1"); }, {"a.2.x"});
    expectRefusal([&] { text.set("a.0.x.y", "1"); }, {"a.0.x.y"});
    expectRefusal([&] { text.set("a.0", "1"); }, {"a row must be a table"});
    expectRefusal([&] { text.set("a..x", "1"); }, {"not a key"});
    EXPECT_EQ(text.text(), before);
    EXPECT_EQ(text.get("a.0.x"), "5");
}

TEST(ScenarioText, OverridesStayOutUntilTheyAreTouched) {
    ScenarioText text("[[exit]]\nz = 1\n",
                      {"simulation.body=disc", "exit.1.name=07.50", "exit.0.name=12", "exit.1.z=2"});
    EXPECT_EQ(text.count("exit"), 2U);
    text.set("simulation.seed", "3");
    EXPECT_EQ(text.overrides().size(), 4U);
    text.remove("exit.0.z");
    EXPECT_EQ(text.overrides(), Texts{"simulation.body=disc"});
    text.writeInOverrides();
    EXPECT_EQ(
        text.text(),
        "[[exit]]\nname = \"12\"\n\n[[exit]]\nname = \"07.50\"\nz = 2\n\n[simulation]\nseed = 3\nbody = \"disc\"\n");
}

TEST(ScenarioText, MovingKeepsThePathsTrue) {
    const test::ScratchFolder folder;
    folder.write("plan.wkt", "POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))");
    folder.write("people.csv", "x,y\n1,1\n");
    std::filesystem::create_directory(folder.path() / "copies");
    ScenarioText text("scene.file = 'plan.wkt' # plan\nexit = [{ area = [3, 0, 4, 3] }]\n",
                      {"crowd.0.positions=people.csv"});
    text.move(folder.path() / "a.toml", folder.path() / "copies/b.toml");
    EXPECT_EQ(text.written("scene.file"), "\"../plan.wkt\"");
    EXPECT_EQ(countPeople(parseScenario(text.text(), folder.path() / "copies/b.toml")), 1);
}

TEST(RowSettings, ComeFromTheDeclarations) {
    const std::vector<RowSetting> crowd = rowSettings({.exits = {{.name = "12"}, {.name = "yard"}}}, "crowd");
    const RowSetting& exit = *std::ranges::find(crowd, "exit", &RowSetting::key);
    EXPECT_EQ(exit.choices, (Texts{"12", "yard"}));
    EXPECT_EQ(exit.valueOf(" 12"), "\"12\"");
    EXPECT_EQ(exit.typedFor("\"12\""), "12");
    const RowSetting& speed = *std::ranges::find(crowd, "speed", &RowSetting::key);
    EXPECT_EQ(speed.unit, "m/s");
    EXPECT_EQ(speed.valueOf("1.5"), "1.5");
    EXPECT_EQ(speed.valueOf("1,5"), "\"1,5\"");
}

}  // namespace
}  // namespace throng
