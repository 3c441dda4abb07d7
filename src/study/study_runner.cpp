#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <csignal>
#include <list>

#include "throng/core/child_process.hpp"
#include "throng/core/log.hpp"
#include "throng/core/parallel.hpp"
#include "throng/results/files.hpp"
#include "throng/results/run_writer.hpp"
#include "throng/sim/simulation.hpp"
#include "throng/study/study.hpp"

namespace throng {
namespace {

namespace fs = std::filesystem;

constexpr int kPollMilliseconds = 100;

/// Of what a killed run left, unless another shard is at work there: the run is then refused for that.
void clearUnlessInUse(const fs::path& folder) {
    const int lock = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (lock < 0) return;
    if (flock(lock, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) {
        for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
            if (isRunFile(entry)) fs::remove(entry.path());
        }
    }
    close(lock);
}

void simulateInto(const fs::path& folder, const Scenario& scenario, const Simulation* sibling,
                  const std::function<bool()>& interrupted) {
    const auto made =
        sibling != nullptr ? std::make_unique<Simulation>(scenario, *sibling) : std::make_unique<Simulation>(scenario);
    Simulation& simulation = *made;
    clearUnlessInUse(folder);
    const Outcome start = simulation.outcome();
    RunWriter writer(folder, scenario, simulation.stage(), start);
    CrowdWatch watch(simulation.stage(), start.floors);
    for (Frame frame;; simulation.step()) {
        const bool watched = watch.isDue(simulation.time());
        if (watched || writer.wantsFrames()) simulation.capture(frame);
        if (watched) watch.read(frame);
        writer.add(frame);
        if (simulation.finished() || interrupted()) break;
    }
    const Outcome outcome = simulation.outcome();
    const bool complete = simulation.finished() && outcome.failure.empty();
    writer.finish(outcome, complete);
    if (!complete) throw std::runtime_error(outcome.failure.empty() ? "interrupted" : outcome.failure);
    replaceFile(folder / kDigestFile, digestJson(digestOf(outcome, simulation.stage(), watch, true)));
}

}  // namespace

/// Builds each case's building once, and forks a process for each of its runs.
class Study::Runner {
public:
    Runner(Study& study, const std::function<bool()>& interrupted, const std::function<void(const Progress&)>& show)
        : study_(study), interrupted_(interrupted), show_(show) {}

    Progress run(Shard shard, int cores) {
        std::vector<Job> jobs;
        for (int number = shard.index - 1; number < study_.cases() * study_.plan_.runs; number += shard.count) {
            const Job job{number / study_.plan_.runs, number % study_.plan_.runs};
            if (!study_.finishedRun(job.index, job.repeat)) jobs.push_back(job);
            ++progress_.total;
        }
        progress_.done = progress_.earlier = progress_.total - static_cast<int>(jobs.size());
        if (progress_.earlier == 0 && !jobs.empty()) requireOneGoodCase(jobs.front().index);
        study_.claimFolder();

        const int threads = std::max(cores / std::max(static_cast<int>(jobs.size()), 1), 1);
        for (const Job& job : jobs) {
            while (std::ssize(workers_) >= cores) collect();
            if (interrupted_()) break;
            start(job, threads);
        }
        while (!workers_.empty()) collect();
        return progress_;
    }

private:
    struct Job {
        int index = 0;  ///< Of the case.
        int repeat = 0;
    };

    struct Worker {
        Worker(std::string runName, const std::function<std::string()>& work)
            : name(std::move(runName)), process(work) {}

        std::string name;
        ChildProcess process;
    };

    /// Returns why it could not be built. Its runs are still tried, since another seed may find room for everybody.
    std::optional<std::string> prepare(int index) {
        if (index == prepared_) return std::nullopt;
        prepared_ = index;
        scenario_ = study_.scenarioOf(index);
        sibling_.reset();
        try {
            sibling_ = std::make_unique<Simulation>(scenario_);
        } catch (const InputError& error) {
            return error.what();
        }
        return std::nullopt;
    }

    /// If none can start, the fault is the scenario's, and nothing is written.
    void requireOneGoodCase(int first) {
        const std::optional<std::string> fault = prepare(first);
        if (!fault) return;
        for (int index = 0; index < study_.cases(); ++index) {
            if (index != first && !prepare(index)) return;
        }
        throw InputError(*fault);
    }

    void start(Job job, int threads) {
        prepare(job.index);
        const std::string name = study_.nameOf(job.index, job.repeat);
        workers_.emplace_back(name, [&] {
            setThreadCount(threads);
            scenario_.simulation.seed += job.repeat;
            if (job.repeat > 0 && !study_.plan_.trajectories) scenario_.simulation.outputRate = 0;
            simulateInto(study_.folderOf(name), scenario_, sibling_.get(), interrupted_);
            return std::string();
        });
    }

    void collect() {
        using Kind = ChildProcess::Ending::Kind;
        show_(progress_);
        std::vector<const ChildProcess*> processes;
        for (const Worker& worker : workers_) {
            processes.push_back(&worker.process);
            if (interrupted_()) worker.process.send(SIGTERM);
        }
        const int index = ChildProcess::firstToEnd(processes, kPollMilliseconds);
        if (index < 0) return;
        const auto worker = std::next(workers_.begin(), index);
        const auto [how, text] = worker->process.wait();
        if (how == Kind::Done) {
            ++progress_.done;
        } else if (!interrupted_()) {
            ++progress_.failed;
            const std::string cause = how == Kind::Killed ? "its process ended: " + text : text;
            logWarning(fmt::format("{} failed: {}", worker->name, cause));
            study_.failures_[worker->name] = cause;
        }
        workers_.erase(worker);
        show_(progress_);
    }

    Study& study_;
    const std::function<bool()>& interrupted_;
    const std::function<void(const Progress&)>& show_;
    Progress progress_;
    int prepared_ = -1;
    Scenario scenario_;
    std::unique_ptr<Simulation> sibling_;
    std::list<Worker> workers_;
};

Study::Progress Study::run(Shard shard, int cores, const std::function<bool()>& interrupted,
                           const std::function<void(const Progress&)>& show) {
    setThreadCount(1);  // A forked process could not use threads that this one had started.
    return Runner(*this, interrupted, show).run(shard, cores);
}

}  // namespace throng
