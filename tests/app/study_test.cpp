#include <csignal>
#include <thread>

#include "commands_fixture.hpp"

namespace throng::test {
namespace {

class Studies : public Commands {
protected:
    /// With no recordings, and so no stills, which take longer than the runs.
    static Words study(const std::string& out, const std::string& runs = "4") {
        return {"study", "room.toml", "--out", out, "--runs", runs, "--set", "simulation.output_rate=0"};
    }

    const Words sizes = {"--vary", "crowd.0.count=10,20"};
};

TEST_F(Studies, GiveTheSameTablesWholeInShardsAndAfterAKill) {
    const Words slow = sizes + Words{"--set", "simulation.duration=900", "--set", "crowd.0.delay=200"};
    const Ending whole = throng(study("whole") + slow);
    ASSERT_EQ(whole.status, 0) << whole.err;
    expectWords(whole.out, {"crowd.0.count=20 4 runs: mean 2", "too few runs"});
    expectWords(read("whole/runs.csv"), {"run,seed,crowd.0.count,people,", "\ncase-2-seed-4,4,20,20,20,0,"});

    Process first(folder.path(), study("shards") + slow + Words{"--shard", "1/3"});
    expectWords(throng(study("shards") + slow + Words{"--shard", "3/3"}).out, {"2 of 2 runs done"});
    EXPECT_EQ(first.wait().status, 0);
    EXPECT_EQ(read("shards/runs.csv"), "");
    expectWords(throng(study("shards") + slow).err, {"5 of 8 runs were already done"});

    for (const auto& [signal, after] : {std::pair{SIGKILL, "case-1-seed-2"}, {SIGINT, "case-1-seed-4"}}) {
        Process process(folder.path(), study("killed") + slow + Words{"--threads", "1"});
        while (process.running() && !exists(folder.path() / "killed/runs" / after)) std::this_thread::yield();
        process.send(signal);
        EXPECT_EQ(process.wait().status, signal == SIGINT ? 1 : -SIGKILL);
    }
    folder.write("killed/runs/case-1-seed-1/digest.json", "{\"version\": 1, \"compl");
    EXPECT_EQ(throng(study("killed") + slow).status, 0);
    for (const std::string file : {"/runs.csv", "/summary.json"}) {
        EXPECT_EQ(read("shards" + file), read("whole" + file));
        EXPECT_EQ(read("killed" + file), read("whole" + file));
    }

    EXPECT_EQ(throng({"run", "whole/runs/case-2-seed-3/scenario.toml", "--out", "alone", "--no-report"}).status, 0);
    EXPECT_EQ(read("alone/agents.csv"), read("whole/runs/case-2-seed-3/agents.csv"));
}

TEST_F(Studies, TimesCountFromAnAlarm) {
    const Ending ending =
        throng(study("out", "2") + Words{"--set", "alarm.time=30", "--set", "crowd.0.count=1", "--set",
                                         "crowd.0.area=[6.4, 2.9, 6.6, 3.1]", "--set", "crowd.0.speed=1"});
    expectWords(ending.out, {"from the alarm, 2 runs: mean 6."});
    expectWords(read("out/report.html"), {"Everybody was out after 6.", "count from the alarm"});
    expectWords(read("out/runs.csv"), {",alarm.evacuation_time,"});
}

TEST_F(Studies, AFailedRunLosesNoOther) {
    const Ending ending = throng(study("out", "2") + Words{"--vary", "crowd.0.count=5000,10"});
    EXPECT_EQ(ending.status, 1);
    expectWords(ending.err, {"case-1-seed-2 failed", "more people than fit", "2 of 4 runs failed"});
    expectWords(read("out/runs.csv"),
                {"\ncase-1-seed-1,1,5000,,", "more people than fit", "\ncase-2-seed-2,2,10,10,10,"});
    expectWords(read("out/report.html"), {"2 of the runs failed", "more people than fit", "Times by group"});
}

TEST_F(Studies, BadInputWritesNothingAndAnotherStudyIsNotMixedIn) {
    expectFailure(2, study("out") + Words{"--vary", "crowd.0.count=10,many"}, {"--vary: crowd.0.count", "many"});
    expectFailure(2, study("out") + Words{"--set", "crowd.0.count=5000"}, {"more people than fit"});
    expectFailure(2, study("out", "60000") + sizes, {"100000 runs"});
    expectFailure(2, study("out") + Words{"--shard", "0/2"}, {"--shard 0/2"});
    expectFailure(2, study("."), {"room.toml", "new or empty folder"});

    const Words drawn = {"study", "drawn.toml", "--out", "out", "--runs", "1", "--shard", "1/1"};
    folder.write("drawn.toml", "[simulation]\nduration = 1\n[scene]\nfile = 'a.wkt'");
    folder.write("a.wkt", "POLYGON ((0 0, 8 0, 8 6, 0 0))");
    EXPECT_EQ(throng(drawn).status, 0);
    folder.write("a.wkt", "POLYGON ((0 0, 9 0, 8 6, 0 0))");
    expectWords(throng(drawn).err, {"must not be mixed"});
}

TEST_F(Studies, NamesStayTextInPagesTablesAndTheJobScript) {
    const std::string name = "é '$(touch ran)' `touch ran` \"x.toml";
    folder.write(name, std::string(kRoom) +
                           "[[exit]]\nname = '=1+1'\narea = [7.5, 0, 8, 1]\n[[exit]]\nname = 'a,\"b\"'\n"
                           "area = [7.5, 5, 8, 6]\n");
    const Words named = {"--set", "exit.0.name=<b>A&B</b>", "--set", "simulation.output_rate=0"};
    EXPECT_EQ(throng(Words{"run", name, "--out", "once"} + named).status, 0);
    const Words odd = {"study", name, "--out", "many", "--runs", "2", "--vary", "exit.1.name==1+1,@x", "--slurm", "2"};
    EXPECT_EQ(throng(odd + named).status, 0);
    const std::string job = "sh " + (folder.path() / "many/job.sbatch").string() + " >/dev/null 2>&1";
    for (const std::string task : {"SLURM_ARRAY_TASK_ID=2 ", "SLURM_ARRAY_TASK_ID=0 "}) {
        EXPECT_EQ(std::system((task + job).c_str()), 0);
    }
    EXPECT_FALSE(exists(folder.path() / "ran"));
    for (const std::string page : {"once/report.html", "many/report.html"}) {
        expectWords(read(page), {"<td>&lt;b&gt;A&amp;B&lt;/b&gt;</td>", "<td>=1+1</td>", "<td>a,&quot;b&quot;</td>"});
        EXPECT_EQ(read(page).find("<b>A"), std::string::npos);
    }
    expectWords(read("many/runs.csv"), {",\"exits.a,\"\"b\"\"\",", ",1,'=1+1,", ",2,'@x,"});
    expectWords(read("once/agents.csv"), {",'=1+1,", ",\"a,\"\"b\"\"\",", ",<b>A&B</b>,"});
}

}  // namespace
}  // namespace throng::test
