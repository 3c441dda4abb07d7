#include <gtest/gtest.h>
#include <sqlite3.h>

#include <fstream>
#include <sstream>

#include "made_up_run.hpp"
#include "support/test_files.hpp"
#include "tables.hpp"
#include "throng/core/installation.hpp"
#include "throng/core/text_file.hpp"
#include "throng/results/recording.hpp"
#include "throng/results/summary.hpp"

namespace throng::test {
namespace {

namespace fs = std::filesystem;

std::string namesIn(const fs::path& folder) {
    std::vector<std::string> names;
    for (const auto& entry : fs::directory_iterator(folder)) names.push_back(entry.path().filename());
    std::sort(names.begin(), names.end());
    std::string text;
    for (const std::string& name : names) text += name + " ";
    return text;
}

/// Another program, looking at a database.
class Database {
public:
    explicit Database(const fs::path& file) { sqlite3_open_v2(file.c_str(), &handle_, SQLITE_OPEN_READONLY, nullptr); }
    ~Database() { sqlite3_close(handle_); }

    /// Every cell, each followed by a space.
    std::string ask(const char* sql) {
        std::string cells;
        const auto append = [](void* text, int count, char** row, char**) {
            for (int cell = 0; cell < count; ++cell) static_cast<std::string*>(text)->append(row[cell]).append(" ");
            return 0;
        };
        EXPECT_EQ(sqlite3_exec(handle_, sql, append, &cells, nullptr), SQLITE_OK) << sql;
        return cells;
    }

private:
    sqlite3* handle_ = nullptr;
};

std::string bytesOf(const fs::path& file) {
    std::ostringstream bytes;
    bytes << std::ifstream(file, std::ios::binary).rdbuf();
    return bytes.str();
}

TEST(Results, SummaryAndTablesSayWhatHappened) {
    const ScratchFolder folder;
    writeMadeUpRun(folder.path());
    EXPECT_EQ(namesIn(folder.path()),
              "agents.csv forces.csv recording.throng scenario.toml summary.json trajectories.txt "
              "trajectories_floor_0.sqlite trajectories_floor_1.sqlite ");
    EXPECT_EQ(readTextFile(folder.path() / "summary.json"), R"({
  "version": 1,
  "throng_version": ")" + std::string(productVersion()) + R"(",
  "complete": true,
  "people": 2,
  "evacuated": 1,
  "remaining": 1,
  "fallen": 1,
  "repairs": 0,
  "most_ragdolls": 1,
  "harm": {
    "note": "warning bands, not predictions of injury",
    "none": 0,
    "caution": 1,
    "danger": 0,
    "critical": 0,
    "trodden": 1,
    "peak_chest_load": 700.0
  },
  "evacuation_time": null,
  "mean_evacuation_time": 0.5,
  "exits": {
    "=A1, \"x\"": 1,
    "Süd": 0
  },
  "simulated_seconds": 1.033,
  "wall_seconds": 0.25,
  "state_hash": "0000000000000abc",
  "warnings": [
    "a \"quoted\" word"
  ]
}
)");
    EXPECT_EQ(readTextFile(folder.path() / "agents.csv"),
              "id,group,mass,desired_speed,start_time,exit,exit_time,distance,falls,peak_force,peak_part,status,"
              "height,ragdoll_time,peak_chest_load,chest_load_time,peak_trodden_load,trodden_time,harm_warning\n"
              "1,adult,70.0,1.500,0.000,\"'=A1, \"\"x\"\"\",0.500,0.75,0,,,out,1.750,0.000,,,,,\n"
              "2,adult,80.0,1.250,2.000,,,0.00,2,120.0,chest,no_route,1.500,2.000,700.0,1.500,150.0,0.250,caution\n");
    const std::string forces = readTextFile(folder.path() / "forces.csv");
    EXPECT_TRUE(forces.starts_with("id,part,peak_force,mean_force\n2,pelvis,0.00,0.00\n"));
    EXPECT_TRUE(forces.ends_with("\n2,right_toes,900.00,350.25\n"));
    EXPECT_EQ(std::count(forces.begin(), forces.end(), '\n'), 1 + kPartCount);
    EXPECT_EQ(readScenario(folder.path() / "scenario.toml").exits.at(1).name, "Süd");
}

TEST(Results, EvacuationTimeIsTheLastOneOut) {
    const Summary summary = summarize({.people = {{.exitTime = 9}, {.exitTime = 2}, {.exitTime = 4}}});
    EXPECT_EQ(summary.evacuationTime, 9);
    EXPECT_EQ(summary.meanEvacuationTime, 5);
    EXPECT_EQ(summarize({.people = {{}}}).meanEvacuationTime, std::nullopt);
}

TEST(Results, ThoseWhoNeverAppearedAreLeftOutAndLeaveTheTimeOpen) {
    const Outcome outcome{.people = {{.appeared = false}, {.group = "adult", .exitTime = 9}}};
    const Summary summary = summarize(outcome);
    EXPECT_EQ(std::tie(summary.people, summary.remaining, summary.evacuationTime), std::tuple(1, 0, std::nullopt));
    const std::string table = agentsCsv(outcome, {});
    EXPECT_EQ(std::count(table.begin(), table.end(), '\n'), 2);
    EXPECT_NE(table.find("\n2,adult,"), std::string::npos);
}

TEST(Results, LinesAndProbesGiveTheirSeriesAndTheirFigures) {
    // Two a second, but for a scout and a straggler.
    Outcome outcome{.lines = {{"a,b", 2, {{0, 0, -1}}}, {"unused", 1}},
                    .probes = {{"hall", 2, {{0, 0, 0, 0}, {0.1, 1, 0.5f, 2}, {0.2, 5, 2.5f, 0.8f}}}}};
    for (std::uint32_t id = 1; id < 20; ++id) outcome.lines[0].crossings.push_back({id, 5 + 0.5 * id, 1});
    outcome.lines[0].crossings.push_back({20, 40, 1});
    const ScratchFolder folder;
    RunWriter(folder.path(), madeUpScenario(), madeUpStage(), outcome).finish(outcome);

    EXPECT_TRUE(readTextFile(folder.path() / "lines.csv")
                    .starts_with("time,name,id,direction\n0.000,\"a,b\",1,-1\n5.500,\"a,b\",2,1\n"));
    EXPECT_EQ(
        readTextFile(folder.path() / "probes.csv"),
        "time,name,count,density,speed\n0.000,hall,0,0.000,\n0.100,hall,1,0.500,2.000\n0.200,hall,5,2.500,0.800\n");
    std::string summary = readTextFile(folder.path() / "summary.json");
    std::erase_if(summary, [](char letter) { return letter == ' ' || letter == '\n' || letter == '"'; });
    for (const char* figures :
         {"crossings:21,left_to_right:20,right_to_left:1,first_time:0.0,last_time:40.0,flow:0.5,steady_flow:2.0}",
          "last_time:null,flow:null,steady_flow:null}",
          "hall:{area:2.0,mean_density:1.0,peak_density:2.5,mean_speed:1.0}"}) {
        EXPECT_NE(summary.find(figures), std::string::npos) << summary;
    }
    EXPECT_NO_THROW(writeMadeUpRun(folder.path()));
    EXPECT_FALSE(fs::exists(folder.path() / "lines.csv"));
}

TEST(Results, EachVisitedFloorHasADatabaseWithTheSameBytesEveryTime) {
    const ScratchFolder folder;
    writeMadeUpRun(folder.path() / "a");
    writeMadeUpRun(folder.path() / "b");
    EXPECT_EQ(bytesOf(folder.path() / "a/trajectories_floor_1.sqlite"),
              bytesOf(folder.path() / "b/trajectories_floor_1.sqlite"));
    EXPECT_EQ(
        Database(folder.path() / "a/trajectories_floor_0.sqlite").ask("SELECT * FROM trajectory_data WHERE frame >= 5"),
        "5 1 500000.75 5800002.0 1.0 0.0 ");
    Database upper(folder.path() / "a/trajectories_floor_1.sqlite");
    EXPECT_EQ(upper.ask("SELECT * FROM trajectory_data WHERE frame >= 10"), "10 2 500004.0 5799995.0 0.5403 0.8415 ");
    EXPECT_EQ(upper.ask("SELECT value FROM metadata WHERE key IN ('fps', 'version', 'xmax') ORDER BY key"),
              "10 2 500009.0000 ");
    EXPECT_EQ(upper.ask("SELECT count(*), wkt FROM frame_data JOIN geometry ON hash = geometry_hash"),
              "11 POLYGON ((0 0, 5 0, 5 5, 0 0)) ");
}

TEST(Results, ReadingADatabaseDuringTheRunCostsItNoRows) {
    const ScratchFolder folder;
    RunWriter writer(folder.path(), madeUpScenario(), madeUpStage(), madeUpOutcome());
    writer.add(madeUpFrame(0));
    Database reader(folder.path() / "trajectories_floor_1.sqlite");
    EXPECT_EQ(reader.ask("BEGIN; SELECT count(*) FROM trajectory_data"), "1 ");
    for (int step = 1; step <= 45; ++step) writer.add(madeUpFrame(step));
    reader.ask("COMMIT");
    for (int step = 46; step <= 65; ++step) writer.add(madeUpFrame(step));
    EXPECT_EQ(reader.ask("SELECT count(*) FROM trajectory_data"), "21 ");
}

TEST(Results, TrajectoriesAreAtTheChosenRateInTheUsersCoordinates) {
    for (const int rate : {1, 10, 25, 30, 1000}) {
        const ScratchFolder folder;
        writeMadeUpRun(folder.path(), {"simulation.output_rate=" + std::to_string(rate)});
        const std::string text = readTextFile(folder.path() / "trajectories.txt");
        const std::string header = "# framerate: " + std::to_string(rate) + " fps\n# id frame x/m y/m z/m\n";
        ASSERT_NE(text.find(header), std::string::npos);

        std::istringstream rows(text.substr(text.find(header) + header.size()));
        std::array<int, 2> frames{};
        glm::dvec3 point;
        for (int id = 0, frame = 0; rows >> id >> frame >> point.x >> point.y >> point.z;) {
            EXPECT_EQ(frame, frames.at(id - 1)++);
            const glm::dvec3 walker(500000 + 1.5 * frame / rate, 5800002, 0);
            EXPECT_LT(glm::distance(point, id == 1 ? walker : glm::dvec3(500004, 5799995, 3)), 1e-4);
        }
        EXPECT_EQ(frames[0], 1 + rate * kLeavingStep / kStepsPerSecond) << rate;
        EXPECT_EQ(frames[1], 1 + rate * kMadeUpSteps / kStepsPerSecond) << rate;
    }
}

TEST(Results, FilesCanBeReadBeforeTheRunEnds) {
    const ScratchFolder folder;
    RunWriter writer(folder.path(), madeUpScenario(), madeUpStage(), madeUpOutcome());
    for (int step = 0; step <= 7; ++step) writer.add(madeUpFrame(step));
    EXPECT_EQ(Recording(folder.path()).duration(), 0.2);
    EXPECT_TRUE(readTextFile(folder.path() / "trajectories.txt").ends_with("\n2 2 500004.0000 5799995.0000 3.0000\n"));
    EXPECT_NE(readTextFile(folder.path() / "summary.json").find("\"complete\": false"), std::string::npos);
    expectRefusal([&] { writeMadeUpRun(folder.path()); }, {"another run"});
}

TEST(RunFolder, AnEarlierRunIsReplacedOnlyByACompleteOneAndLeavesNothingStale) {
    const ScratchFolder folder;
    writeMadeUpRun(folder.path());
    folder.write("agents.csv.part", "left by a killed run");
    folder.write("trajectories_floor_1.sqlite-journal", "so was this");
    const fs::path video = folder.write("run.mp4", "the earlier run's");
    const std::string earlier = readTextFile(folder.path() / "agents.csv");
    const Scenario scenario = madeUpScenario({"simulation.output_rate=0"});
    RunWriter(folder.path(), scenario, madeUpStage(), {}, video).finish({}, false);
    EXPECT_EQ(readTextFile(folder.path() / "agents.csv"), earlier);
    EXPECT_NO_THROW(Recording{folder.path()});
    EXPECT_EQ(namesIn(folder.path() / "unfinished"), "agents.csv forces.csv scenario.toml summary.json ");

    RunWriter writer(folder.path(), scenario, madeUpStage(), {}, video);
    writer.finish({});
    EXPECT_EQ(namesIn(folder.path()), "agents.csv forces.csv scenario.toml summary.json ");
    EXPECT_FALSE(writer.wantsFrames());
    expectRefusal([&] { Recording{folder.path()}; }, {"output_rate"});
}

TEST(RunFolder, NothingElseIsEverOverwritten) {
    for (const std::string name : {"notes.txt", "scenario.toml", "summary.json"}) {
        const ScratchFolder folder;
        const fs::path file = folder.write(name, "mine");
        expectRefusal([&] { writeMadeUpRun(folder.path()); }, {name, "new or empty folder"});
        expectRefusal([&] { writeMadeUpRun(folder.path() / "new/.."); }, {name});
        expectRefusal([&] { writeMadeUpRun(file / "run"); }, {"not a folder"});
        EXPECT_EQ(namesIn(folder.path()), name + " ");
        EXPECT_EQ(readTextFile(file), "mine");
    }
    const ScratchFolder folder;
    writeMadeUpRun(folder.path());
    folder.write("notes.txt", "mine");
    expectRefusal([&] { writeMadeUpRun(folder.path()); }, {"notes.txt"});
    EXPECT_NO_THROW(Recording{folder.path()});
}

TEST(RunFolder, ARunTooLargeForTheDiskSaysSoFirst) {
    const ScratchFolder folder;
    const fs::path out = folder.path() / "out";
    const double room = static_cast<double>(fs::space(folder.path()).available);
    if (room > 1e13) GTEST_SKIP() << "this disk holds any ten minutes that a scenario can ask for";
    const auto crowdOf = [](const std::string& count) {
        return madeUpScenario({"crowd.0.count=" + count, "simulation.output_rate=1000", "simulation.duration=1e6"});
    };
    expectRefusal([&] { RunWriter(out, crowdOf("1000000"), madeUpStage(), {}); }, {"GB", "free", "output_rate"});
    EXPECT_FALSE(fs::exists(out));
    // A person takes 110 kB a second, so these fill the disk in 10,000 s at most: a warning, not a refusal.
    EXPECT_TRUE(checkRunFolder(out, crowdOf(std::to_string(1 + static_cast<int>(room / 1e9)))));
    EXPECT_FALSE(checkRunFolder(out, madeUpScenario()));
}

}  // namespace
}  // namespace throng::test
