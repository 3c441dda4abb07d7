#include "throng/study/verification.hpp"

#include <gtest/gtest.h>

#include "support/test_files.hpp"
#include "throng/core/installation.hpp"
#include "throng/core/text_file.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng::test {
namespace {

namespace fs = std::filesystem;
using Words = std::vector<std::string>;

Words namesOf(const Words& words) {
    Words names;
    for (const CaseBrief& brief : selectCases(words)) names.emplace_back(brief.name);
    return names;
}

void expectFailure(const std::string& name, const Words& overrides, std::string_view words) {
    const Finding finding = verifyCase(selectCases(Words{name}).front(), overrides).finding;
    EXPECT_EQ(finding.verdict, Verdict::Fail) << name << ": " << finding.result;
    EXPECT_NE(finding.result.find(words), std::string::npos) << name << ": " << finding.result;
}

TEST(Verification, CasesAreNamedLoosely) {
    EXPECT_EQ(namesOf({"IMO4", "RiMEA_01", "imo-04", "rimea 10"}), (Words{"rimea-01", "rimea-10", "imo-04"}));
    EXPECT_EQ(namesOf({"rimea-12"}), (Words{"rimea-12a", "rimea-12b", "rimea-12c", "rimea-12d"}));
    EXPECT_EQ(namesOf({"imo"}).size(), 12);
    EXPECT_EQ(namesOf({"RIMEA"}).size(), 16 + 3);
    EXPECT_EQ(namesOf({}), namesOf({"imo", "water", "rimea"}));
    EXPECT_EQ(namesOf({"Kleefsman", "martin_moyce"}), namesOf({"water"}));
    for (const std::string word : {"rimea-17", "imo-120", "", "../imo-01"}) {
        expectRefusal([&] { namesOf({"imo-1", word}); }, {"no such case", "quick", "rimea-16"});
    }
}

TEST(Verification, EveryScenarioReadsAndKeepsTheModelsDefaults) {
    for (const CaseBrief& brief : selectCases({})) {
        EXPECT_TRUE(fs::exists(shippedFile("assets/verification") / (std::string(brief.name) + ".toml"))) << brief.name;
    }
    for (const fs::directory_entry& entry : fs::directory_iterator(shippedFile("assets/verification"))) {
        if (entry.path().extension() != ".toml") continue;
        for (const Exit& exit : readScenario(entry).exits) EXPECT_FALSE(exit.maxFlow) << entry;
        EXPECT_EQ(readTextFile(entry).find("social_force"), std::string::npos) << entry;
    }
}

TEST(Verification, TheQuickCasesPass) {
    for (const CaseBrief& brief : selectCases(Words{"quick"})) {
        const Finding finding = verifyCase(brief).finding;
        EXPECT_NE(finding.verdict, Verdict::Fail) << brief.name << ": " << finding.result;
        EXPECT_FALSE(finding.plots.empty()) << brief.name;
    }
}

TEST(Verification, ASpoiltScenarioFailsItsCase) {
    expectFailure("rimea-1", {"crowd.0.speed=2"}, "20.0");
    expectFailure("imo-1", {"crowd.0.speed=0.8"}, "for 40 m");
    expectFailure("imo-1", {"simulation.duration=10"}, "never crossed");
    expectFailure("imo-2", {"crowd.0.stair_up=0.8"}, "for 10 m");
    expectFailure("imo-4", {"crowd.0.group=young", "crowd.0.count=30"}, "people/s");
    expectFailure("imo-5", {"crowd.0.delay=3"}, "not all from 10 to 100 s");
    expectFailure("imo-6", {"obstacle.0.area=[10, 5, 12, 6]"}, "20 of 20 people were still inside");
    expectFailure("imo-7", {"crowd.0.speed=1.295"}, "variance 0.000");
    expectFailure("imo-9", {"crowd.0.count=5", "crowd.0.area=[0, 0, 30, 3]"}, "1.00 times as long");
    expectFailure("rimea-12b", {"crowd.0.count=1", "crowd.0.area=[19.7, 4, 20, 6]"}, "at 5.");
    expectFailure("imo-10", {"crowd.0.exit=second"}, "13 by the main exit");
    expectFailure("imo-11", {"crowd.0.count=5"}, "stair 0 %");
    expectFailure("rimea-11", {"crowd.0.count=5"}, "0 by the far one");
    expectFailure("rimea-13", {"crowd.0.count=5", "crowd.0.stair_down=0.3"}, "down 0.");
    expectFailure("rimea-14", {"simulation.duration=1"}, "still inside");
    expectFailure("martin-moyce", {"flood.spacing=0.019", "flood.roughness=0.001", "simulation.duration=0.1"},
                  "never reached");
    expectFailure("kleefsman", {"flood.spacing=0.1", "flood.water.0.box.5=0.25", "simulation.duration=1.5"}, "P1 -");
}

TEST(Plot, PointsLandWhereTheAxesSay) {
    // The axes run from 0 to 10 and from 0 to 1, over 406 by 220 pixels whose top left corner is at (58, 30).
    const double nan = std::numeric_limits<double>::quiet_NaN();
    const std::string svg = svgOf({"x", "y", {{"", Series::Style::Line, {{0, 0}, {5, 0.5}, {nan, 0}, {9, 0.9}}}}});
    EXPECT_NE(svg.find("\"M58.0 250.0L261.0 140.0M423.4 52.0\""), std::string::npos) << svg;
    for (const bool plan : {false, true}) {
        const std::string empty = svgOf({.plan = plan});
        EXPECT_EQ(empty.find("nan"), std::string::npos) << empty;
    }
}

TEST(Report, TextStaysText) {
    constexpr const char* kTrap = "<script>\"&";
    const std::vector<CaseReport> reports = {
        {{kTrap, kTrap, kTrap, kTrap}, {Verdict::Fail, kTrap, {{kTrap, kTrap, {{kTrap}}}}}, {kTrap}}};
    const ScratchFolder folder;
    const std::string page = readTextFile(writeVerificationReport(folder.path(), reports, Words{kTrap}));
    EXPECT_EQ(page.find("<script"), std::string::npos);
    for (const char* words : {"&lt;script&gt;&quot;&amp;", "not a certification", "1 failed", "were changed"}) {
        EXPECT_NE(page.find(words), std::string::npos) << words;
    }
}

TEST(Report, ReplacesOnlyAnEarlierReport) {
    const ScratchFolder folder;
    const auto write = [&folder] { writeVerificationReport(folder.path() / "new" / "..", {}); };
    write();
    write();
    const fs::path notes = folder.write("notes.txt", "mine");
    expectRefusal(write, {"notes.txt", "new or empty folder"});
    expectRefusal([&] { checkReportFolder(notes / "below"); }, {"not a folder"});
    fs::remove(notes);
    const fs::path own = folder.write("report.html", "<!DOCTYPE html>mine");
    expectRefusal(write, {"report.html"});
    EXPECT_EQ(readTextFile(own), "<!DOCTYPE html>mine");
}

}  // namespace
}  // namespace throng::test
