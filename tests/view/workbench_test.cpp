#include "workbench.hpp"

#include <gtest/gtest.h>

#include <semaphore>

#include "examples.hpp"
#include "headless_context.hpp"
#include "support/test_files.hpp"
#include "throng/core/installation.hpp"
#include "throng/core/progress.hpp"
#include "throng/core/text_file.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng::test {
namespace {

namespace fs = std::filesystem;

const std::string kRoom = R"toml(# My room
simulation.body = "disc"
scene.wkt = "POLYGON ((0 0, 10 0, 10 4, 0 4, 0 0))"

[[exit]]
area = [9, 0, 10, 4]

[[obstacle]]
area = [5, 1, 6, 2]  # the piano

[[crowd]]
count = 5
area = [0, 0, 3, 4]
)toml";

class Bench : public testing::Test {
protected:
    Bench() {
        bench.open(file);
        settle();
        bench.showing()->transport().pause();
    }

    /// A second passes in each round.
    void settle() {
        do {
            bench.update(++now);
            std::this_thread::yield();
        } while (bench.loader() != nullptr || (bench.isBehind() && !bench.isStuck()));
    }

    void set(const std::string& key, const std::string& value) {
        bench.document()->change("Set", [&](ScenarioText& text) { text.set(key, value); });
    }

    std::size_t people() { return bench.showing()->stage().people.size(); }
    std::string asked() { return bench.question().value_or(Question{}).text; }
    std::string told() { return bench.notice().value_or(Notice{}).text; }

    HeadlessContext context;
    ScratchFolder folder;
    fs::path file = folder.write("room.toml", kRoom);
    Workbench bench{[] {}, {}};
    double now = 0;
};

TEST_F(Bench, AFailedLoadSaysWhyAndKeepsTheScene) {
    const Showing* before = bench.showing();
    bench.open(folder.write("bad.toml", kRoom + "cuont = 3\n"));
    settle();
    EXPECT_NE(told().find("bad.toml:14: crowd.0.cuont"), std::string::npos) << told();
    EXPECT_EQ(bench.showing(), before);
    EXPECT_EQ(bench.preferences().recent, std::vector{file});
}

TEST_F(Bench, ACancelledLoadChangesNothing) {
    bench.open(folder.write("other.toml", kRoom));
    bench.cancelLoad();
    settle();
    EXPECT_EQ(bench.name(), "room");
}

TEST_F(Bench, AChangeOnDiskIsReloadedUnlessThatWouldLoseAnEdit) {
    folder.write("room.toml", kRoom + "[[crowd]]\npositions = [[7, 2]]\n");
    settle();
    EXPECT_EQ(people(), 6);

    set("crowd.0.count", "9");
    settle();
    folder.write("room.toml", kRoom);
    settle();
    EXPECT_NE(asked().find("changed on disk"), std::string::npos);
    bench.answer({});
    EXPECT_EQ(people(), 10);
    bench.save();
    EXPECT_NE(asked().find("Another program"), std::string::npos);
    EXPECT_EQ(readTextFile(file), kRoom);
}

TEST_F(Bench, ClosingWithAnEditAsksAndSavesFirst) {
    set("crowd.0.count", "7");
    settle();
    bench.quit();
    bench.answer({});
    EXPECT_FALSE(bench.hasQuit());
    bench.quit();
    bench.answer(0);
    EXPECT_TRUE(bench.hasQuit());
    EXPECT_EQ(countPeople(readScenario(file)), 7);
    EXPECT_TRUE(readTextFile(file).starts_with("# My room\n"));
}

TEST_F(Bench, ACommentThatWouldGoIsShownFirst) {
    bench.document()->change("Remove", [](ScenarioText& text) { text.remove("obstacle.0"); });
    settle();
    bench.save();
    EXPECT_NE(asked().find("the piano"), std::string::npos);
    EXPECT_EQ(readTextFile(file), kRoom);
}

TEST_F(Bench, AnEditThatCannotBeSimulatedIsNotSavedUnawares) {
    set("crowd.0.count", "5000");
    bench.save();
    while (!bench.question()) settle();
    EXPECT_NE(asked().find("will refuse"), std::string::npos) << asked();
    EXPECT_EQ(people(), 5);
    EXPECT_EQ(readTextFile(file), kRoom);
}

TEST_F(Bench, SlidersOutlastAnEditAndAreSavedAsValues) {
    bench.showing()->intervene({.socialForce = {"", {1.25f}}});
    EXPECT_TRUE(bench.hasUnsaved());
    set("crowd.0.count", "7");
    settle();
    bench.save();
    settle();
    EXPECT_EQ(readScenario(file).socialForce.relaxationTime, 1.25f);
    EXPECT_FALSE(bench.hasUnsaved());
}

TEST_F(Bench, ASliderIsNotSavedWhereTheScenariosOwnEventWouldOverrideIt) {
    set("event.0", "{ time = 0, relaxation_time = 0.3 }");
    settle();
    bench.showing()->intervene({.socialForce = {"", {1.25f}}});
    bench.save();
    EXPECT_EQ(readScenario(file).events.back().socialForce.values[0], 1.25f);
    bench.removeEvents();
    EXPECT_TRUE(bench.document()->scenario().events.empty());
}

TEST_F(Bench, WhatIsDoneDuringALoadIsNeitherLostNorSavedAsTheOtherFile) {
    bench.open(folder.write("other.toml", kRoom + "urgency = 1\n"));
    set("crowd.0.count", "7");
    while (!bench.question()) bench.update(++now);
    EXPECT_EQ(bench.name(), "room");
    bench.answer(0);
    while (bench.name() == "room") bench.update(++now);
    EXPECT_EQ(countPeople(readScenario(file)), 7);

    bench.open(file);
    bench.saveAs();
    while (!bench.loader()->isReady()) std::this_thread::yield();
    bench.update(++now);
    EXPECT_EQ(bench.name(), "other");
}

TEST_F(Bench, AClosedExitOutlastsPlayingAgainAndACancelledSave) {
    set("simulation.duration", "0.2");
    settle();
    bench.showing()->intervene({.closeExit = 0});
    Transport& transport = bench.showing()->transport();
    for (int round = 0; round < 2; ++round) {
        transport.play();
        while (transport.playing()) bench.update(++now);
        EXPECT_EQ(transport.frame().closedExits.size(), 1);
    }
    bench.saveAs();
    bench.answerFile({});
    EXPECT_EQ(bench.showing()->live()->interventions().own().size(), 1);
}

TEST_F(Bench, ClosingAsksAboutAClosedExitAndAboutAFileThatHasGone) {
    fs::remove(file);
    EXPECT_TRUE(bench.hasUnsaved());
    folder.write("room.toml", kRoom);
    EXPECT_FALSE(bench.hasUnsaved());
    bench.showing()->intervene({.closeExit = 0});
    EXPECT_TRUE(bench.hasUnsaved());
}

TEST_F(Bench, AnExampleIsNeverSavedOver) {
    bench.open(shippedFile("assets/scenarios/routes/corridor.toml"));
    settle();
    bench.save();
    ASSERT_TRUE(bench.fileQuestion());
    bench.answerFile(file);
    EXPECT_NE(asked().find("exists already"), std::string::npos);
    EXPECT_EQ(readTextFile(file), kRoom);
}

TEST(Loader, TellsItsProgressAndGivesUpWhenCancelled) {
    std::binary_semaphore begun(0);
    std::binary_semaphore cancelled(0);
    std::binary_semaphore ended(0);
    Loader loader(
        [&] {
            reportProgress("half", 0.5);
            begun.release();
            cancelled.acquire();
            reportProgress("nearly", 0.9);
            return Opened{};
        },
        [&] { ended.release(); });
    begun.acquire();
    EXPECT_EQ(loader.progress(), std::pair(0.5f, std::string("half")));
    loader.cancel();
    cancelled.release();
    ended.acquire();
    EXPECT_THROW(loader.take(), std::runtime_error);
}

TEST(Gallery, HasEveryExampleWithASummaryAndAPicture) {
    const std::vector<Example> examples = findExamples(shippedFile("assets"));
    const auto isScenario = [](const fs::directory_entry& entry) { return entry.path().extension() == ".toml"; };
    EXPECT_EQ(examples.size(),
              std::ranges::count_if(fs::recursive_directory_iterator(shippedFile("assets/scenarios")), isScenario));
    for (const Example& example : examples) {
        EXPECT_FALSE(example.summary.empty()) << example.file;
        EXPECT_TRUE(fs::exists(example.thumbnail)) << example.thumbnail;
    }
}

TEST(Preferences, Version1OpensWholeAndComesBackTheSame) {
    const ScratchFolder folder;
    const fs::path file = shippedFile("tests/formats/version_1/viewer.json");
    const Preferences expected{glm::ivec2(1000, 700), 1.5f, 30, false, {"/plans/b.toml", "/plans/é.toml"}};
    EXPECT_EQ(readPreferences(file), expected);
    writePreferences(folder.path() / "new/viewer.json", expected);
    EXPECT_EQ(readPreferences(folder.path() / "new/viewer.json"), expected);
}

TEST(Preferences, DamagedOnesGiveTheDefaultsAndNewerOnesAreLeftAlone) {
    const ScratchFolder folder;
    for (const char* text : {"", "{\"version\": 1, \"zo", "[1]", R"({"version": 1, "window": "wide"})"}) {
        EXPECT_EQ(readPreferences(folder.write("viewer.json", text)), Preferences{}) << text;
    }
    const std::string newer = R"({"version": 2, "zoom": 2})";
    const fs::path file = folder.write("viewer.json", newer);
    EXPECT_EQ(readPreferences(file), Preferences{});
    writePreferences(file, {});
    EXPECT_EQ(readTextFile(file), newer);
}

}  // namespace
}  // namespace throng::test
