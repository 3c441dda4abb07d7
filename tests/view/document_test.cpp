#include "document.hpp"

#include <gtest/gtest.h>

#include "support/test_files.hpp"
#include "throng/core/text_file.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng {
namespace {

namespace fs = std::filesystem;

/// In Latin-1, so that each byte is a character.
std::string room(std::string_view count) {
    return "# Caf\xe9\n[scene]\nwkt = 'POLYGON ((0 0, 9 0, 9 6, 0 6, 0 0))'\n[[exit]]\narea = [8, 0, 9, 6] # east\n"
           "[[crowd]]\ncount = " +
           std::string(count) + " # seats\narea = [1, 1, 5, 5]\n";
}

std::string bytesOf(const fs::path& file) {
    return readFileBytes(file, {}, 1);
}

void setCount(Document& document, const std::string& count) {
    document.change("count " + count, [&](ScenarioText& text) { text.set("crowd.0.count", count); });
}

std::string replaced(const std::string& text, char from, const std::string& to) {
    std::string result;
    for (const char character : text) result += character == from ? to : std::string(1, character);
    return result;
}

std::string widened(const std::string& text, std::size_t before, std::size_t after) {
    std::string result;
    for (const char character : text) result += std::string(before, '\0') + character + std::string(after, '\0');
    return result;
}

TEST(Document, SavesInTheFilesOwnEncodingAndLineEnds) {
    using Form = std::function<std::string(const std::string&)>;
    const Form utf8 = [](const std::string& text) { return replaced(text, '\xe9', "é"); };
    const std::vector<Form> forms = {
        utf8,
        [](const std::string& text) { return text; },
        [&](const std::string& text) { return "\xef\xbb\xbf" + replaced(utf8(text), '\n', "\r\n") + "\x1a"; },
        [&](const std::string& text) { return replaced(utf8(text), '\n', "\r"); },
        [&](const std::string& text) { return "# mixed\r\n" + utf8(text); },
        [](const std::string& text) { return "\xff\xfe" + widened(replaced(text, '\n', "\r\n"), 0, 1); },
        [](const std::string& text) { return widened(text, 1, 0); },
        [](const std::string& text) { return std::string("\xff\xfe\0\0", 4) + widened(text, 0, 3); },
    };
    const test::ScratchFolder folder;
    for (const Form& form : forms) {
        const fs::path file = folder.write("room.toml", form(room("5")));
        Document document(file);
        setCount(document, "12");
        document.save();
        EXPECT_EQ(bytesOf(file), form(room("12")));
    }
}

TEST(Document, UndoesAndRedoes) {
    Document document = Document::blank();
    const std::uint64_t first = document.revision();
    setCount(document, "20");
    EXPECT_FALSE(document.canUndo());
    test::expectRefusal([&] { setCount(document, "-1"); }, {"crowd.0.count", "whole number"});
    EXPECT_EQ(document.revision(), first);

    setCount(document, "7");
    setCount(document, "8");
    document.undo();
    EXPECT_EQ(countPeople(document.scenario()), 7);
    EXPECT_EQ(document.undoLabel(), "count 7");
    EXPECT_EQ(document.redoLabel(), "count 8");
    document.redo();
    EXPECT_EQ(countPeople(document.scenario()), 8);
    document.revert();
    EXPECT_FALSE(document.canRedo());
    EXPECT_TRUE(document.dirty());
    document.undo();
    EXPECT_FALSE(document.dirty());
    EXPECT_GT(document.revision(), first);
}

TEST(Document, NamesTheCommentsThatSavingWouldDrop) {
    const test::ScratchFolder folder;
    Document document(folder.write("room.toml", room("5")));
    document.change("delete", [](ScenarioText& text) { text.remove("crowd.0"); });
    EXPECT_EQ(document.lostComments(), std::vector<std::string>{"# seats"});
    document.undo();
    EXPECT_TRUE(document.lostComments().empty());
}

TEST(Document, DoesNotOverwriteAnotherProgramsWork) {
    const test::ScratchFolder folder;
    const fs::path file = folder.write("room.toml", room("5"));
    Document document(file);
    fs::last_write_time(file, fs::last_write_time(file) + std::chrono::seconds(5));
    EXPECT_FALSE(document.changedOnDisk());
    folder.write("room.toml", room("66"));
    EXPECT_TRUE(document.changedOnDisk());
    document.ignoreChangeOnDisk();
    EXPECT_FALSE(document.changedOnDisk());
    EXPECT_THROW(document.save(), ChangedOnDisk);
    EXPECT_EQ(bytesOf(file), room("66"));
    document.save(true);
    EXPECT_EQ(bytesOf(file), room("5"));
}

TEST(Document, KeepsLinksAndPermissions) {
    const test::ScratchFolder folder;
    const fs::path file = folder.write("room.toml", room("5"));
    const fs::perms own = fs::perms::owner_read | fs::perms::owner_write;
    fs::permissions(file, own);
    fs::create_symlink(file, folder.path() / "link.toml");
    Document document(folder.path() / "link.toml");
    setCount(document, "6");
    document.save();
    EXPECT_EQ(bytesOf(file), room("6"));
    EXPECT_EQ(fs::status(file).permissions(), own);
    EXPECT_THROW(document.saveAs(folder.path() / "missing/room.toml"), std::runtime_error);
    EXPECT_EQ(document.path().filename(), "link.toml");
}

TEST(Document, ItsHistoryFollowsItToAnotherFolder) {
    const test::ScratchFolder folder;
    Document document = Document::ofScene(folder.write("plan.wkt", "POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))"));
    document.change("exit", [](ScenarioText& text) { text.append("exit", {{"area", "[3, 0, 4, 3]"}}); });
    fs::create_directory(folder.path() / "work");
    document.saveAs(folder.path() / "work/a.toml");
    EXPECT_EQ(readScenario(document.path()).exits.size(), 1U);
    document.undo();
    EXPECT_EQ(document.source().get("scene.file"), "\"../plan.wkt\"");
    document.redo();
    EXPECT_FALSE(document.dirty());
    folder.write("plan.wkt", "POLYGON ((0 0, 40 0, 4 3, 0 3, 0 0))");
    EXPECT_TRUE(document.changedOnDisk());
}

TEST(Document, APlanByItselfKeepsItsOverridesAndIsBlamedByName) {
    const test::ScratchFolder folder;
    const fs::path plan = folder.write("plan.wkt", "POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))");
    const Document document = Document::ofScene(plan, {"scene.scale=2"});
    EXPECT_EQ(document.text(), "version = 1\n\n[scene]\nfile = \"plan.wkt\"\nscale = 2\n");
    EXPECT_TRUE(fs::equivalent(document.scenario().scene.source.file, plan));
    EXPECT_EQ(document.scenario().scene.source.line, 0);
}

TEST(Document, SavesOverridesOnlyIfTheFileNeedsThem) {
    const test::ScratchFolder folder;
    const fs::path file = folder.write("room.toml", "scene.wkt = 'POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))'\n");
    Document document(file, {"exit.0.area=[3, 0, 4, 3]"});
    document.save();
    EXPECT_TRUE(readScenario(file).exits.empty());
    document.writeCopy(folder.path() / "copy.toml", [](ScenarioText& text) { text.set("simulation.seed", "9"); });
    EXPECT_EQ(readScenario(folder.path() / "copy.toml").exits.size(), 1U);
    EXPECT_EQ(readScenario(folder.path() / "copy.toml").simulation.seed, 9U);
    document.change("crowd", [](ScenarioText& text) { text.append("crowd", {{"positions", "[[1, 1]]"}}); });
    document.save();
    EXPECT_EQ(readScenario(file).exits.size(), 1U);
}

}  // namespace
}  // namespace throng
