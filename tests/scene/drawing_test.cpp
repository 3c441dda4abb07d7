#include <fmt/core.h>
#include <gtest/gtest.h>

#include <numbers>

#include "measure.hpp"
#include "support/test_files.hpp"
#include "throng/scenario/drawing.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng::test {
namespace {

/// Groups are written here as "code value|code value".
std::string dxfOf(const std::string& entities, const std::string& blocks = "", int unit = 6) {
    const std::string groups = fmt::format(
        "0 SECTION|2 HEADER|9 $INSUNITS|70 {}|9 $DWGCODEPAGE|3 ANSI_1251|0 ENDSEC|0 SECTION|2 BLOCKS|{}0 ENDSEC|"
        "0 SECTION|2 ENTITIES|{}0 ENDSEC|0 EOF|",
        unit, blocks, entities);
    std::string text;
    bool inCode = true;
    for (const char letter : groups) {
        const bool ends = letter == (inCode ? ' ' : '|');
        text += ends ? "\r\n" : std::string(1, letter);
        inCode = inCode != ends;
    }
    return text;
}

std::string box(const std::string& layer, double x0, double y0, double x1, double y1) {
    return fmt::format("0 LWPOLYLINE|8 {0}|70 1|10 {1}|20 {2}|10 {3}|20 {2}|10 {3}|20 {4}|10 {1}|20 {4}|", layer, x0,
                       y0, x1, y1);
}

std::string line(const std::string& layer, double x0, double y0, double x1, double y1) {
    return fmt::format("0 LINE|8 {}|10 {}|20 {}|11 {}|21 {}|", layer, x0, y0, x1, y1);
}

Drawing parse(const std::string& text) {
    return parseDxf(text, "a.dxf", {}, [](const std::string&) { return true; });
}

class Drawings : public testing::Test {
protected:
    Scenario scenarioOf(const std::string& dxf, const std::string& rest = "") const {
        folder.write("plan é.DXF", dxf);
        return readScenario(folder.write("a.toml", "[scene]\nfile = 'plan é.DXF'\n" + rest));
    }
    float floorOf(const std::string& dxf, const std::string& rest = "") const {
        return upwardArea(loadScene(scenarioOf(dxf, rest)), Surface::Floor);
    }

    ScratchFolder folder;
    const std::string room = box("jps-walkablearea", 0, 0, 10, 6);
};

TEST_F(Drawings, EachKindOfCurveCutsOutItsOwnArea) {
    constexpr double kPi = std::numbers::pi;
    const std::string corner = fmt::format("41 {}|", std::sqrt(0.5));
    const std::vector<std::pair<std::string, double>> obstacles = {
        {"CIRCLE|10 5|20 3|40 2|", 4 * kPi},
        {"ELLIPSE|10 5|20 3|11 2|21 0|40 0.5|41 0|42 6.283185307179586|", 2 * kPi},
        {"LWPOLYLINE|70 1|10 3|20 3|42 1|10 7|20 3|10 7|20 4|10 3|20 4|", 4 + 2 * kPi},
        {"POLYLINE|70 1|0 VERTEX|10 3|20 1|42 -0.41421356|0 VERTEX|10 5|20 3|0 VERTEX|10 5|20 1|0 SEQEND|", kPi},
        {"SPLINE|70 1|71 2|40 0|40 0|40 0|40 1|40 1|40 1|41 1|" + corner + "41 1|10 5|20 1|10 5|20 3|10 3|20 3|",
         kPi - 2},
        {"SOLID|10 1|20 1|11 4|21 1|12 1|22 3|13 4|23 3|", 6}};
    for (const auto& [entity, area] : obstacles) {
        const std::size_t type = entity.find('|');
        const std::string drawn = "0 " + entity.substr(0, type) + "|8 jps-obstacles" + entity.substr(type);
        EXPECT_NEAR(60 - floorOf(dxfOf(room + drawn)), area, 0.01 * area) << entity;
    }
}

TEST(Dxf, BlocksAreScaledTurnedMirroredRepeatedAndNested) {
    const std::string blocks = "0 BLOCK|2 Inner|10 1|20 0|" + line("0", 1, 0, 2, 0) + "0 ENDBLK|0 BLOCK|2 outer|" +
                               "0 INSERT|8 0|2 INNER|10 0|20 1|41 3|50 90|" + line("own", 0, 0, 1, 1) + "0 ENDBLK|";
    const Drawing drawing = parse(dxfOf("0 INSERT|8 walls|2 outer|10 10|20 20|70 2|44 5|230 -1|", blocks, 5));
    ASSERT_EQ(drawing.layers.size(), 2U);
    EXPECT_EQ(drawing.layers[0].name, "own");
    const std::vector<Stroke>& strokes = drawing.layers[1].strokes;
    ASSERT_EQ(strokes.size(), 2U);
    EXPECT_LT(glm::distance(strokes[1].points[0], glm::dvec2(-0.15, 0.21)), 1e-12);
    EXPECT_LT(glm::distance(strokes[1].points[1], glm::dvec2(-0.15, 0.24)), 1e-12);
}

TEST(Dxf, NamesAreDecodedAndSheetsOfPaperLeftOut) {
    const Drawing drawing = parse(dxfOf(line("\xd1\xf2\xe5\xed\xe0", 0, 0, 1, 1) + line("W\\U+00E4nde", 0, 0, 1, 1) +
                                        line("frame", 0, 0, 1, 1) + "67 1|"));
    ASSERT_EQ(drawing.layers.size(), 2U);
    EXPECT_EQ(drawing.layers[0].name, "Wände");
    EXPECT_EQ(drawing.layers[1].name, "Стена");
}

TEST_F(Drawings, TheUnitIsTheFilesUnlessTheScenarioGivesOne) {
    const std::string millimetres = box("jps-walkablearea", 5e8, 5.8e9, 5e8 + 10'000, 5.8e9 + 6000);
    EXPECT_NEAR(floorOf(dxfOf(millimetres, "", 4)), 60, 1e-3);
    EXPECT_NEAR(floorOf(dxfOf(millimetres, "", 1), "scale = 0.001"), 60, 1e-3);
    expectRefusal([&] { floorOf(dxfOf(millimetres, "", 0)); }, {"no unit", "0.001 (millimetres) gives 10 x 6 m"});
    expectRefusal([&] { floorOf(dxfOf(room, "", 4)); }, {"declares millimetres", "scene.scale: 1 gives 10 x 6 m"});
}

TEST_F(Drawings, WallsAloneLeaveTheirInsidesOutAndTheGroundOutsideOnlyIfAnExitIsThere) {
    const std::string shut = dxfOf(box("A-WALL", 0, 0, 10, 6) + box("A-WALL", -0.3, -0.3, 10.3, 6.3) +
                                   box("a-wall-2", 2, 2, 3, 3) + box("FURNITURE", 5, 1, 8, 4));
    const double inside = 9.98 * 5.98 - 1.02 * 1.02;
    EXPECT_NEAR(floorOf(shut, "wall_layers = 'a-wall*'\n[[exit]]\narea = [1, 1, 2, 2]"), inside, 1e-3);
    EXPECT_NEAR(floorOf(shut, "wall_layers = 'a-wall*'\n[[exit]]\narea = [-3, 1, -2, 2]"),
                inside + 16.6 * 12.6 - 10.62 * 6.62, 1e-3);
    expectRefusal([&] { floorOf(shut); }, {"wall_layers", "\"A-WALL\" (2)", "\"FURNITURE\" (1)"});
    expectRefusal([&] { floorOf(shut, "wall_layers = ['A-WALL', 'FURNITUER']"); }, {"a.toml:3", "mean \"FURNITURE\""});
}

TEST_F(Drawings, WhatCannotBeReadOnAWallLayerIsNamed) {
    const Scene scene =
        loadScene(scenarioOf(dxfOf(room + "0 MLINE|8 w|0 INSERT|8 w|2 gone|0 HATCH|8 other|"), "wall_layers = 'w'"));
    ASSERT_EQ(scene.warnings.size(), 2U);
    EXPECT_TRUE(scene.warnings[1].starts_with("1 MLINE on the layer \"w\""));
}

TEST_F(Drawings, DrawnExitsAndStartAreasServeUnlessTheScenarioHasItsOwn) {
    const std::string dxf =
        dxfOf(room + box("jps-exits", 0, 0, 1, 1) + "0 TEXT|8 jps-exits|10 0.5|20 0.5|1 Front door|" +
              line("jps-exits", 10, 2, 10, 4) + line("jps-distributions", 2, 2, 4, 2) +
              line("jps-distributions", 3, 5, 4, 2) + line("jps-distributions", 3, 5, 2, 2) +
              box("jps-distributions", 5, 2, 8, 5) + line("jps-journeys", 9.9, 3, 3, 3) +
              "0 MTEXT|8 jps-parameters|10 3|20 3|1 {\\fArial;Number = 7\\Pradius=0.2}|");
    const Scenario drawn = scenarioOf(dxf);
    ASSERT_EQ(std::pair(drawn.exits.size(), drawn.crowds.size()), std::pair(2UL, 2UL));
    EXPECT_EQ(drawn.exits[0].name, "Front door");
    EXPECT_EQ(std::tie(drawn.crowds[0].count, drawn.crowds[0].exit), std::tuple(7, 1));
    EXPECT_EQ(std::tie(drawn.crowds[1].count, drawn.crowds[1].exit), std::tuple(1, std::nullopt));
    EXPECT_EQ(loadScene(drawn).warnings.size(), 2U);
    const std::string written = formatScenario(drawn, folder.path());
    EXPECT_EQ(formatScenario(parseScenario(written, folder.path() / "a.toml"), folder.path()), written);

    const Scenario tuned = scenarioOf(dxf, "[[exit]]\nname = 'exit_2'\ncloses_at = 9\n[[crowd]]\ncount = 3");
    EXPECT_EQ(std::tie(tuned.exits.at(0).closesAt, tuned.exits.at(1).closesAt), std::tuple(std::nullopt, 9));
    EXPECT_EQ(countPeople(tuned), 6);
    const Scenario own = scenarioOf(dxf, "[[exit]]\narea = [0, 0, 1, 1]\n[[crowd]]\ncount = 3\narea = [2, 2, 5, 5]");
    EXPECT_EQ(std::pair(own.exits.size(), countPeople(own)), std::pair(1UL, 3));
    expectRefusal([&] { scenarioOf(dxf, "[[exit]]\nname = 'back'"); }, {"a.toml:4", "\"Front door\" or \"exit_2\""});
}

TEST_F(Drawings, AFloorHasItsOwnLayers) {
    const std::string dxf = dxfOf(room + box("upstairs", 0, 0, 5.02, 4.02));
    EXPECT_NEAR(floorOf(dxf, "[[floor]]\nfile = 'plan é.DXF'\nz = 3\nwall_layers = 'upstairs'\nfloor_layers = []"), 80,
                1e-3);
}

TEST_F(Drawings, LinesThatWouldMakeAMillionCornersAreRefused) {
    std::string grid;
    for (int index = 0; index < 1000; ++index)
        grid += line("w", index / 10.0, -1, index / 10.0, 101) + line("w", -1, index / 10.0, 101, index / 10.0);
    expectRefusal([&] { floorOf(dxfOf(grid), "wall_layers = 'w'"); }, {"cross each other", "200000"});
}

TEST(Dxf, DamageAndExcessAreRefused) {
    const std::string whole = dxfOf(line("w", 0, 0, 1, 1));
    for (std::size_t size = 0; size < whole.rfind("EOF") + 2; ++size) {
        expectRefusal([&] { parse(whole.substr(0, size)); }, {"a.dxf"});
    }
    expectRefusal([&] { parse(whole.substr(0, whole.size() - 8)); }, {"cut short"});
    expectRefusal([&] { parse(dxfOf("0 LINE|10 nan|")); }, {"a.dxf:28", "must be a number"});
    expectRefusal([&] { parse("AC1027\1\1"); }, {"DWG", "ASCII DXF"});
    expectRefusal([&] { parse(dxfOf("0 INSERT|2 a|", "0 BLOCK|2 a|0 INSERT|2 a|0 ENDBLK|")); }, {"inserts itself"});
    const std::string block = "0 BLOCK|2 a|0 CIRCLE|40 1|0 ENDBLK|";
    expectRefusal([&] { parse(dxfOf("0 INSERT|2 a|70 30000|71 30000|", block)); }, {"over 2000000 entities"});
    expectRefusal([&] { parse(dxfOf("0 INSERT|2 a|70 30000|", block)); }, {"over 200000 points"});
    expectRefusal([] { parseScenario("[scene]\nwkt = 'x'\nwall_layers = 'a'"); }, {"only a DXF"});
}

TEST(WktFile, ReadsAsPeopleSaveItOrSaysWhatIsUnclear) {
    const ScratchFolder folder;
    const auto floorOf = [&](const std::string& text) {
        return upwardArea(loadScene({.scene = {.file = folder.write("a.wkt", text)}}), Surface::Floor);
    };
    for (const char* text :
         {"Hall (polygon (draft) 2)\r\n\r\npolygon\t((0 0,10.5 0,10.5 4,0 4,0 0))\r\n",
          "# POLYGON ((1 1, 2 2, 1 2, 1 1))\nSRID=25832;POLYGON Z ((0 0 0, 10.5 0 0, 10.5 4 0, 0 4 0, 0 0 0))",
          "WKT,name\n\"MULTIPOLYGON (((0 0,10.5 0,10.5 4,0 4,0 0)))\",hall (east)\n",
          "POLYGON ((0,0 0; 10,5 0; 10,5 4; 0\u00a04; 0 0))"}) {
        EXPECT_FLOAT_EQ(floorOf(text), 42) << text;
    }
    expectRefusal([&] { floorOf("POLYGON ((0 0, 10,5 0, 10,5 4, 0 4, 0 0))"); }, {"decimal points"});
    expectRefusal([&] { floorOf("POLYGON ((0 0, 9 0, 9 9, 0 0))\nPOLYGON ((1 1, 2 1, 2 2, 1 1))"); },
                  {"line 2", "second shape"});
    expectRefusal([&] { floorOf("POLYGON ((0 0, 9 0, 9 9, 0 0)), (5 1, 6 1, 6 2, 5 1))"); }, {"odd bracket"});
    expectRefusal([&] { floorOf("POLYGON ((0 0, 9 0, 9"); }, {"cut short"});
    expectRefusal([&] { floorOf("\n"); }, {"empty"});
}

}  // namespace
}  // namespace throng::test
