#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "throng/results/digest.hpp"
#include "throng/scenario/scenario.hpp"
#include "throng/study/statistics.hpp"

/// Many runs of a scenario. A case is one combination of the varied values, and every case has the same seeds.
namespace throng {

constexpr int kMostStudyRuns = 100'000;
constexpr int kMostCases = 1000;

struct Variation {
    std::string key;
    std::vector<std::string> values;
};

/// From KEY=A,B,C. Commas in brackets, braces or quotes belong to a value. Throws InputError.
Variation parseVariation(const std::string& text);

struct StudyPlan {
    std::filesystem::path scenario;
    std::filesystem::path out;
    int runs = 1;  ///< Of each case.
    std::vector<std::string> overrides;
    std::vector<Variation> variations;
    bool trajectories = false;  ///< For every run, and not only for the first of each case.
};

/// Takes every `count`th run, from the `index`th. Both count from 1.
struct Shard {
    int index = 1;
    int count = 1;
};

struct RunResult {
    std::string name;  ///< Of its folder under runs/.
    std::uint64_t seed = 0;
    std::string failure;  ///< Empty if it is done; the rest is then filled in.
    Figures figures;
    Digest digest;  ///< Without its maps.
};

struct CaseResult {
    std::vector<std::string> values;  ///< One for each variation.
    std::vector<RunResult> runs;

    /// Of a figure of summary.json, over the runs that are done.
    Statistics statisticsOf(std::string_view figure) const;
    /// Whether one sounded in any run.
    bool hasAlarm() const;
    /// Until the last person was out. It counts from the alarm, if there is one.
    Statistics evacuationTime() const;
};

/// Of all the runs of a case: the mean of the crowding, and the worst of the flood.
struct CaseMaps {
    CrowdingMap crowding;
    FloodMap flood;
};

class Study {
public:
    struct Progress {
        int total = 0;    ///< In this shard.
        int earlier = 0;  ///< Found done.
        int done = 0;     ///< With those.
        int failed = 0;
    };

    /// Reads every case's scenario, and writes nothing. Throws InputError, also if the folder holds something else.
    explicit Study(StudyPlan plan);

    const StudyPlan& plan() const { return plan_; }
    int cases() const { return static_cast<int>(values_.size()); }
    /// With the first seed.
    Scenario scenarioOf(int index) const;
    std::filesystem::path folderOf(const std::string& runName) const;
    /// The words after `throng` that repeat it, with the paths as they were given.
    std::vector<std::string> command() const;

    /// Does the shard's runs that are not done yet, each in a process of its own and `cores` at a time. Call it before
    /// any parallel loop. `interrupted` is also asked in those processes.
    Progress run(Shard shard, int cores, const std::function<bool()>& interrupted,
                 const std::function<void(const Progress&)>& show);

    std::vector<CaseResult> results() const;
    CaseMaps mapsOf(int index) const;
    /// runs.csv and summary.json.
    void writeTables(const std::vector<CaseResult>& results) const;
    /// Writes a Slurm job array with a task for each shard, and returns its path.
    std::filesystem::path writeSlurmJob(int shards) const;

private:
    class Runner;

    std::string nameOf(int index, int repeat) const;
    std::optional<RunResult> finishedRun(int index, int repeat) const;
    void checkFolder() const;
    void claimFolder() const;

    StudyPlan plan_;
    std::vector<std::vector<std::string>> values_;  ///< By case.
    std::uint64_t firstSeed_ = 0;
    std::string fingerprint_;  ///< Of all that decides a seed's result.
    std::map<std::string, std::string> failures_;
};

/// As a shell would need it, so that it stays one word and nothing in it is run.
std::string shellWord(std::string_view text);

}  // namespace throng
