#include "drafting.hpp"

#include <gtest/gtest.h>

#include "document.hpp"
#include "support/test_files.hpp"
#include "throng/core/installation.hpp"
#include "throng/scene/scene.hpp"
#include "throng/sim/simulation.hpp"

namespace throng {
namespace {

using Point = Outline::Point;

constexpr std::string_view kRoom = R"toml([scene]
wkt = """POLYGON ((0 0, 12.0 0,
                  12.0 8, 0 8, 0 0))"""  # the hall

[[exit]]
area = [ 11.5,3 , 12.0, 5 ]

[[crowd]]
count = 9
area = [1, 1, 6, 7]
)toml";

/// A document, seen from above at about 50 pixels a metre, and a mouse.
class Desk {
public:
    explicit Desk(std::string_view text) : Desk(nullptr, text) {}
    Desk(const std::function<void(const test::ScratchFolder&)>& prepare, std::string_view text)
        : document((prepare ? prepare(folder) : void(), folder.write("room.toml", text))), before(document.text()) {
        const Scene scene = loadScene(document.scenario());
        stage.origin = scene.origin;
        stage.triangles = scene.triangles;
        camera.target = (scene.bounds.min + scene.bounds.max) * Vec3(0.5f, 0.5f, 0);
        drafting.options().grid = 0.25;
    }

    bool mouse(Point point, bool down) {
        drafting.follow(document, stage);
        const Lens lens(camera, {1000, 700}, stage.origin);
        return drafting.point({lens.pixelOf(point, z).value(), true, down, free, 8, twice}, lens, document);
    }
    void click(Point point) { drag(point, point); }
    void drag(Point from, Point to) {
        mouse(from, false);
        mouse(from, true);
        mouse(to, true);
        mouse(to, false);
    }
    std::string get(std::string_view key) const { return document.source().get(key).value_or("missing"); }
    std::string complaint() const { return drafting.complaint().value_or(Complaint()).text; }
    /// The first text with one change.
    std::string with(std::string_view old, std::string_view now) const {
        return std::string(before).replace(before.find(old), old.size(), now);
    }

    test::ScratchFolder folder;
    Document document;
    std::string before;
    Stage stage;
    Camera camera{.pitch = 1.5f, .distance = 28};
    Drafting drafting;
    double z = 0;
    bool free = false;
    bool twice = false;
};

TEST(Drafting, EachToolDrawsARectangleInOneDrag) {
    const std::vector<std::pair<Tool, std::string>> rows = {
        {Tool::Obstacle, "[[obstacle]]\narea = [7, 2, 9, 3.5]\n"},
        {Tool::Terrain, "[[terrain]]\narea = [7, 2, 9, 3.5]\nkind = \"uneven\"\n"},
        {Tool::Refuge, "[[refuge]]\narea = [7, 2, 9, 3.5]\n"},
        {Tool::Crowd, "[[crowd]]\ncount = 3\narea = [7, 2, 9, 3.5]\n"},
        {Tool::Water, "[flood]\nspacing = 0.25\n\n[[flood.water]]\nbox = [7, 2, 0, 9, 3.5, 0.5]\n"}};
    for (const auto& [tool, row] : rows) {
        Desk desk(kRoom);
        desk.camera.pitch = 0.8f;
        desk.drafting.choose(tool);
        desk.drag({9.07, 1.95}, {6.92, 3.55});
        EXPECT_EQ(desk.document.text(), desk.before + "\n" + row);
        ASSERT_NE(desk.drafting.selected(), nullptr);
        EXPECT_TRUE(desk.drafting.deleteSelected(desk.document));
        EXPECT_TRUE(tool == Tool::Water || desk.document.text() == desk.before);
    }
}

TEST(Drafting, ClicksMakeAPolygonAndShowItsSize) {
    Desk desk(kRoom);
    desk.drafting.choose(Tool::Obstacle);
    desk.click({7, 1});
    desk.mouse({10, 3}, false);
    EXPECT_EQ(desk.drafting.measure(), "3 × 2 m, 6.0 m²");
    for (const Point corner : {Point(10, 1), Point(11, 7), Point(10, 5)}) desk.click(corner);
    desk.drafting.takeBackCorner();
    desk.drafting.takeBackCorner();
    desk.click({10, 5});
    desk.click({7.05, 1.05});
    EXPECT_EQ(desk.get("obstacle.0.area"), "\"POLYGON ((7 1, 10 1, 10 5, 7 1))\"");
}

TEST(Drafting, WallsOverlapAtTheirJointsAndUndoTogether) {
    Desk desk(kRoom);
    desk.drafting.choose(Tool::Wall);
    for (const Point corner : {Point(8, 0), Point(8, 2), Point(10, 2)}) desk.click(corner);
    EXPECT_TRUE(desk.drafting.finish(desk.document));
    EXPECT_EQ(desk.get("obstacle"),
              "[{ area = [7.9, 0, 8.1, 2.1], height = 2.5 }, { area = [7.9, 1.9, 10, 2.1], height = 2.5 }]");
    desk.document.undo();
    desk.drag({7, 2}, {10, 6});
    EXPECT_EQ(desk.get("obstacle.0.area"), "\"POLYGON ((7.08 1.94, 10.08 5.94, 9.92 6.06, 6.92 2.06, 7.08 1.94))\"");
}

TEST(Drafting, CornersPullBeforeTheGridUnlessFreed) {
    Desk desk(std::string(kRoom) + "[[obstacle]]\narea = [7.13, 1.37, 8, 2]\n");
    desk.drafting.choose(Tool::Exit);
    desk.drag({7.2, 1.3}, {9, 0.5});
    EXPECT_EQ(desk.get("exit.1.area"), "[7.13, 0.5, 9, 1.37]");
    desk.free = true;
    desk.drag({7.2, 1.3}, {9.04, 0.5});
    EXPECT_EQ(desk.get("exit.2.area"), "[7.2, 0.5, 9.04, 1.3]");
}

TEST(Drafting, DraggingRewritesOnlyTheNumbersThatChange) {
    Desk desk(kRoom);
    desk.drag({11.7, 4}, {11.72, 5.03});
    EXPECT_EQ(desk.document.text(), desk.with("[ 11.5,3 , 12.0, 5 ]", "[ 11.5,4 , 12.0, 6 ]"));
    desk.document.undo();
    desk.drag({11.5, 3}, {10, 2});
    EXPECT_EQ(desk.document.text(), desk.with("[ 11.5,3 ,", "[ 10,2 ,"));
    desk.document.undo();
    desk.drag({-0.25, 4}, {-1.25, 4.6});
    EXPECT_EQ(desk.get("scene.wkt"), "\"POLYGON ((-1 0, 12.0 0,\\n                  12.0 8, -1 8, -1 0))\"");
    desk.document.undo();
    desk.drag({0, 8}, {0.5, 9});
    EXPECT_EQ(desk.document.text(), desk.with(" 0 8,", " 0.5 9,"));
    EXPECT_FALSE(desk.mouse({9, 6}, true)) << "the bare floor is left to the camera";
}

TEST(Drafting, AddsAndRemovesCorners) {
    Desk desk(kRoom);
    desk.click({8.05, 0.05});
    desk.twice = true;
    desk.click({8.05, 0.05});
    desk.twice = false;
    EXPECT_EQ(desk.document.text(), desk.with("((0 0,", "((0 0, 8 0,"));
    desk.mouse({0, 0}, false);
    EXPECT_TRUE(desk.drafting.deleteCorner(desk.document));
    EXPECT_EQ(desk.document.source().string("scene.wkt"),
              "POLYGON ((8 0, 12.0 0,\n                  12.0 8, 0 8, 8 0))");

    desk.click({6, 3});
    desk.twice = true;
    desk.click({6, 3});
    EXPECT_EQ(desk.document.source().string("crowd.0.area"), "POLYGON ((1 1, 6 1, 6 3, 6 7, 1 7, 1 1))");
}

TEST(Drafting, MovesListedPeopleAndKeepsTheirComments) {
    Desk desk(std::string(kRoom) + "[[crowd]]\npositions = [[8, 2], # row 1\n  [9, 2.5]]\n");
    desk.drag({8, 2}, {8, 3});
    desk.drag({9, 3.5}, {10, 3.5});
    EXPECT_EQ(desk.document.text(), desk.with("[[8, 2], # row 1\n  [9, 2.5]]", "[[8, 3], # row 1\n  [10, 3.5]]"));
}

TEST(Drafting, ASecondClickSelectsWhatLiesUnder) {
    Desk desk(std::string(kRoom) + "[[obstacle]]\narea = [2, 2, 4, 4]\n");
    for (const char* name : {"obstacle 1", "crowd 1", "obstacle 1"}) {
        desk.click({3, 3});
        EXPECT_EQ(desk.drafting.selected()->name, name);
    }
    EXPECT_FALSE(desk.document.canUndo());
}

TEST(Drafting, WorksInMapCoordinates) {
    Desk desk(
        "scene.wkt = 'POLYGON ((500000 5400000, 500012 5400000, 500012 5400008, 500000 5400008.123, 500000 "
        "5400000))'\n");
    ASSERT_NE(desk.stage.origin, Point(0));
    desk.drafting.choose(Tool::Exit);
    desk.drag({500000.05, 5400008.1}, {500001.27, 5400006.02});
    EXPECT_EQ(desk.get("exit.0.area"), "[500000, 5400006, 500001.25, 5400008.123]");
}

TEST(Drafting, DrawsOnTheChosenFloorAndOnItsTerraces) {
    Desk desk(std::string(kRoom) +
              "[[floor]]\nwkt = 'POLYGON ((0 0, 8 0, 8 8, 0 8, 0 0))'\nz = 3.3\n"
              "[[floor]]\nwkt = 'POLYGON ((9 0, 12 0, 12 8, 9 8, 9 0))'\nz = 4.1\n");
    desk.mouse({0, 0}, false);
    desk.drafting.chooseStorey(1);
    desk.z = 3.3;
    desk.click({3, 3});
    EXPECT_EQ(desk.drafting.selected(), nullptr) << "the crowd is on the floor below";
    desk.drafting.choose(Tool::Obstacle);
    desk.drag({2, 2}, {3, 3});
    desk.z = 4.1;
    desk.drag({10, 2}, {11, 3});
    EXPECT_EQ(desk.get("obstacle"), "[{ area = [2, 2, 3, 3], z = 3.3 }, { area = [10, 2, 11, 3], z = 4.1 }]");
}

TEST(Drafting, ARefusedEditIsExplainedAtItsShape) {
    Desk desk(kRoom);
    desk.click({11.7, 4});
    desk.drafting.deleteSelected(desk.document);
    EXPECT_TRUE(desk.complaint().starts_with("crowd 1: a crowd needs a way out")) << desk.complaint();
    EXPECT_EQ(desk.drafting.complaint()->item->name, "exit_1");

    desk.drafting.choose(Tool::Obstacle);
    for (const Point corner : {Point(7, 1), Point(9, 3), Point(9, 1), Point(7, 3)}) desk.click(corner);
    desk.drafting.finish(desk.document);
    EXPECT_TRUE(desk.complaint().starts_with("the polygon crosses itself at (8, 2)")) << desk.complaint();
    EXPECT_EQ(desk.drafting.complaint()->item->outline.middle(), Point(8, 2));
    desk.drag({7, 1}, {9, 1});
    EXPECT_TRUE(desk.complaint().starts_with("it has no area")) << desk.complaint();
    EXPECT_EQ(desk.document.text(), desk.before);
}

TEST(Drafting, ASceneThatFailsBlamesTheShapeThatItsErrorNames) {
    Desk desk(kRoom);
    desk.drafting.choose(Tool::Obstacle);
    desk.drag({13, 1}, {14, 2});
    desk.drag({8, 1}, {9, 2});
    try {
        loadScene(desk.document.scenario());
    } catch (const InputError& error) {
        desk.drafting.reject(error.what());
    }
    EXPECT_EQ(desk.complaint(), "obstacle 1: the obstacle is off the floor; it must overlap the plan");
    EXPECT_EQ(desk.drafting.complaint()->item->outline.middle(), Point(13.5, 1.5));
    desk.drafting.accept();
    EXPECT_FALSE(desk.drafting.complaint());
}

TEST(Drafting, AWallThatShutsPeopleInIsPointedOut) {
    Desk desk(kRoom);
    desk.drafting.choose(Tool::Wall);
    desk.drag({9, 0}, {9, 8});
    const Simulation simulation(desk.document.scenario());
    Frame frame;
    simulation.capture(frame);
    desk.drafting.observe(frame, {0, 0});
    EXPECT_EQ(desk.complaint(), "9 people have no way out.");
    EXPECT_EQ(desk.drafting.complaint()->item->name, "obstacle 1");
    EXPECT_EQ(desk.drafting.stranded().size(), 9U);
}

TEST(Drafting, CrowdsKeepTheirExitWhenExitsAreRenamedOrDeleted) {
    Desk desk(std::string(kRoom) + "exit = 'exit_2'\n[[exit]]\narea = [8, 0, 9, 1]\n[[exit]]\narea = [8, 7, 9, 8]\n");
    desk.click({11.7, 4});
    desk.drafting.deleteSelected(desk.document);
    EXPECT_EQ(desk.document.scenario().crowds[0].exit, 0);
    desk.click({8.5, 0.5});
    EXPECT_FALSE(
        desk.drafting.change(desk.document, PlanItem(*desk.drafting.selected()), {{"exit.0.name", "\"south\""}}));
    EXPECT_EQ(desk.get("crowd.0.exit"), "\"south\"");
}

TEST(Drafting, ADrawingKeepsItsOwnExitsAndCrowds) {
    std::string drawing = "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n6\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n";
    for (const auto& [layer, outline] : {std::pair("jps-walkablearea", Outline::rectangle({0, 0}, {12, 8})),
                                         std::pair("jps-exits", Outline::rectangle({11, 3}, {12, 5})),
                                         std::pair("jps-distributions", Outline::rectangle({1, 1}, {3, 3})),
                                         std::pair("jps-distributions", Outline::rectangle({1, 5}, {3, 7}))}) {
        drawing += std::string("0\nLWPOLYLINE\n8\n") + layer + "\n90\n4\n70\n1\n";
        for (const Point point : outline.rings[0])
            drawing += "10\n" + tomlNumber(point.x) + "\n20\n" + tomlNumber(point.y) + "\n";
    }
    drawing += "0\nENDSEC\n0\nEOF\n";
    Desk desk([&](const test::ScratchFolder& folder) { folder.write("plan.dxf", drawing); },
              "[scene]\nfile = 'plan.dxf'\n");
    desk.drag({11.5, 4}, {10, 4});
    EXPECT_EQ(desk.complaint(), "its shape comes from the DXF drawing; change it there");
    for (const auto& [tool, x] : {std::pair(Tool::Exit, 5.0), std::pair(Tool::Crowd, 8.0)}) {
        desk.drafting.choose(tool);
        desk.drag({x, 1}, {x + 1, 2});
        desk.drafting.choose(Tool::Select);
        desk.drag({x + 0.5, 1.5}, {x + 0.5, 3.5});
    }
    EXPECT_EQ(desk.document.scenario().exits.size(), 2U);
    EXPECT_EQ(desk.document.scenario().crowds.size(), 3U);
    EXPECT_EQ(desk.get("exit"), "[{}, { area = [5, 3, 6, 4] }]");
    EXPECT_EQ(desk.get("crowd.1.area"), "[8, 3, 9, 4]");
}

TEST(Drafting, AShapeTakesTheOverridesOfItsBuildingIntoTheFile) {
    const test::ScratchFolder folder;
    Document document(folder.write("room.toml", kRoom), {"scene.scale=2", "simulation.seed=5"});
    addItems(document, {ItemKind::Obstacle, {Outline::rectangle({20, 1}, {21, 2})}});
    EXPECT_EQ(document.source().overrides(), std::vector<std::string>{"simulation.seed=5"});
    const PlanItem plan = itemsOf(document).front();
    reshapeItem(document, plan, dragged(plan.outline, {Grip::Part::Corner, 0, 1}, {2, 0}));
    EXPECT_TRUE(document.source().string("scene.wkt").value_or("").starts_with("POLYGON ((0 0, 13 0,"));
}

TEST(Drafting, MovesAShapeOfEachKindInEveryExample) {
    int moved = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(shippedFile("assets/scenarios"))) {
        if (entry.path().extension() != ".toml") continue;
        Document document(entry.path());
        const std::vector<PlanItem> items = itemsOf(document);
        for (std::size_t index = 0; index < items.size(); ++index) {
            if (items[index].index > 0 || items[index].isFixed()) continue;
            const Outline wanted = items[index].outline.moved({0.5, -0.25});
            reshapeItem(document, items[index], wanted);
            EXPECT_EQ(itemsOf(document)[index].outline, wanted) << entry.path() << items[index].name;
            EXPECT_TRUE(document.lostComments().empty());
            document.undo();
            ++moved;
        }
    }
    EXPECT_GT(moved, 90);
}

}  // namespace
}  // namespace throng
