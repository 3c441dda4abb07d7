#include "study_command.hpp"

#include <fmt/core.h>
#include <sched.h>

#include <cstdio>

#include "exhibits.hpp"
#include "interrupt.hpp"
#include "progress_bar.hpp"
#include "throng/core/log.hpp"
#include "throng/core/parallel.hpp"
#include "throng/results/files.hpp"
#include "throng/sim/simulation.hpp"

namespace throng {
namespace {

/// Those that this process may use, which under a scheduler are not all.
int countCores() {
    cpu_set_t cores{};
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

void requireUninterrupted(const Study::Progress& progress) {
    if (!interrupted()) return;
    throw std::runtime_error(
        fmt::format("interrupted with {} of {} runs done; they are kept, and the same command carries on",
                    progress.done, progress.total));
}

Exhibits exhibitsOf(const Study& study, int index, const CaseResult& result) {
    const RunResult& first = *std::ranges::find(result.runs, "", &RunResult::failure);
    Scenario scenario = study.scenarioOf(index);
    scenario.simulation.seed = first.seed;
    const Simulation simulation(scenario);
    Exhibits exhibits{simulation.stage(), simulation.outcome().floors, study.mapsOf(index)};
    addStillsOf(study.folderOf(first.name), first.digest, exhibits);
    for (Still& still : exhibits.stills) still.caption += fmt::format(", with seed {}", first.seed);
    return exhibits;
}

std::string describe(const Statistics& time) {
    if (time.runs == 0) return "no run was finished";
    if (time.unbounded > 0) return fmt::format("people remained inside in {} of {} runs", time.unbounded, time.runs);
    const double mean = time.mean.value_or(0);
    return fmt::format(
        "{} runs: mean {:.1f}{} s, 95th percentile {:.1f} s; {}", time.runs, mean,
        time.meanInterval.high ? fmt::format(" ± {:.1f}", *time.meanInterval.high - mean) : "", time.p95.value_or(0),
        time.enough ? "enough runs"
                    : fmt::format("too few runs, it takes about {}", time.runsNeeded.value_or(kLeastRuns)));
}

void conclude(const Study& study, const Study::Progress& progress) {
    const StudyPlan& plan = study.plan();
    const std::vector<CaseResult> results = study.results();
    study.writeTables(results);
    replaceFile(plan.out / kReportFile, studyPage(study, results, [&](int index) {
                    requireUninterrupted(progress);
                    return exhibitsOf(study, index, results[index]);
                }));
    std::ptrdiff_t warned = 0;
    for (const CaseResult& result : results) {
        for (std::size_t place = 0; place < result.values.size(); ++place) {
            fmt::print("{}={} ", plan.variations[place].key, result.values[place]);
        }
        fmt::print("{}{}\n", result.hasAlarm() ? "from the alarm, " : "", describe(result.evacuationTime()));
        warned += std::ranges::count_if(result.runs, [](const RunResult& run) { return !run.digest.warnings.empty(); });
    }
    if (warned > 0) logWarning(fmt::format("{} runs gave warnings; the report lists them", warned));
    fmt::print("The report is {}\n", (plan.out / kReportFile).string());
}

}  // namespace

void studyCommand(const StudyArguments& arguments) {
    Study study(arguments.plan);
    if (arguments.slurmShards) {
        const int shards = std::min(*arguments.slurmShards, study.cases() * study.plan().runs);
        return fmt::print(
            "Wrote a job array of {1} shards. This submits it, and then the task that writes the report:\n"
            "  job=$(sbatch --parsable {0}) && sbatch --array=0 --dependency=afterany:$job {0}\n",
            shellWord(study.writeSlurmJob(shards).string()), shards);
    }
    catchInterrupts();
    const int cores = arguments.cores > 0 ? arguments.cores : countCores();
    Study::Progress progress;
    {
        ProgressBar bar;
        progress = study.run(arguments.shard.value_or(Shard()), cores, interrupted, [&bar](const Study::Progress& now) {
            bar.update(static_cast<double>(now.done + now.failed) / now.total,
                       fmt::format("{} of {} runs done, {} failed", now.done, now.total, now.failed));
        });
    }
    requireUninterrupted(progress);
    if (progress.earlier > 0) logInfo(fmt::format("{} of {} runs were already done", progress.earlier, progress.total));
    setThreadCount(cores);
    if (arguments.shard) {
        fmt::print(
            "Shard {}/{}: {} of {} runs done. The same command without --shard writes the tables and the report.\n",
            arguments.shard->index, arguments.shard->count, progress.done, progress.total);
    } else {
        conclude(study, progress);
    }
    std::fflush(stdout);
    if (progress.failed > 0) {
        throw std::runtime_error(
            fmt::format("{} of {} runs failed; the others are kept, and the same command tries these again",
                        progress.failed, progress.total));
    }
}

}  // namespace throng
