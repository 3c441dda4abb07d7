#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

#include "commands.hpp"
#include "exhibits.hpp"
#include "interrupt.hpp"
#include "progress_bar.hpp"
#include "throng/core/log.hpp"
#include "throng/results/files.hpp"
#include "throng/results/run_writer.hpp"
#include "throng/results/summary.hpp"
#include "throng/routes/plan_file.hpp"
#include "throng/scenario/scenario_file.hpp"
#include "throng/sim/simulation.hpp"

namespace throng {
namespace {

/// How stale the tables of a killed run can be, in seconds of real time.
constexpr double kCheckpointSeconds = 10;
/// They are written less often where that would take more than this share of the time, as with a very large crowd.
constexpr double kCheckpointShare = 0.02;

void checkVideo(const std::filesystem::path& video, const Scenario& scenario) {
    const Source source{fmt::format("--video {}", video.string())};
    if (video.extension() != ".mp4") throw InputError(source, "must end in .mp4");
    if (scenario.simulation.outputRate == 0) {
        throw InputError(source, "simulation.output_rate = 0 records nothing to film; it must be above 0");
    }
    checkRender({.output = video});
}

void showProgress(const Simulation& simulation, double duration, ProgressBar& bar) {
    const std::size_t people = simulation.stage().people.size();
    // The run ends with the time or with the people, whichever runs out first.
    const double shareOut = people == 0 ? 0 : simulation.evacuated() / static_cast<double>(people);
    const bool done = simulation.finished() && simulation.outcome().failure.empty();
    bar.update(done ? 1 : std::max(simulation.time() / duration, shareOut),
               people == 0 ? fmt::format("{:.1f} of {:g} s", simulation.time(), duration)
                           : fmt::format("{:.1f} s, {} of {} out, {} fell", simulation.time(), simulation.evacuated(),
                                         people, simulation.fallen()));
}

void simulate(Simulation& simulation, double duration, RunWriter& writer, std::optional<CrowdWatch>& watch) {
    ProgressBar bar;
    Pace checkpoints(kCheckpointSeconds);
    Frame frame;
    while (true) {
        const bool watched = watch && watch->isDue(simulation.time());
        if (watched || writer.wantsFrames()) simulation.capture(frame);
        if (watched) watch->read(frame);
        writer.add(frame);
        showProgress(simulation, duration, bar);
        if (simulation.finished() || interrupted()) return;
        if (checkpoints.due()) {
            const Pace writing(0);
            writer.checkpoint(simulation.outcome());
            checkpoints = Pace(std::max(kCheckpointSeconds, writing.elapsed() / kCheckpointShare));
        }
        simulation.step();
    }
}

void printPeople(const Outcome& outcome) {
    const Summary summary = summarize(outcome);
    const auto unlessNone = [](int count, std::string_view before, std::string_view after) {
        return count > 0 ? fmt::format("{}{} {}", before, count, after) : "";
    };
    const bool canFall = outcome.mostRagdolls > 0 || outcome.flood;
    fmt::print("{} of {} people out{} after {:.1f} s{}{}{}.\n", summary.evacuated, summary.people,
               unlessNone(summary.safe, " or safe (", "at a refuge)"),
               summary.evacuationTime.value_or(outcome.simulatedSeconds),
               unlessNone(summary.remaining, "; ", "still inside"),
               unlessNone(summary.sweptAway, ", ", "of them swept away"),
               canFall ? fmt::format("; {} fell", summary.fallen) : "");
    if (summary.alarm && summary.alarm->evacuationTime) {
        fmt::print("The {} who were inside at the alarm, at {:.1f} s, were out {:.1f} s after it.\n",
                   summary.alarm->inside, summary.alarm->time, *summary.alarm->evacuationTime);
    }
}

void printWater(const FloodOutcome& flood, double seconds) {
    const WaterBalance& balance = flood.balance;
    fmt::print(
        "{:.5g} m³ of water in {} particles after {:.1f} s: {:.5g} at the start, {:.5g} flowed in, {:.5g} drained, "
        "{:.5g} left the scene.\n",
        balance.present, flood.particles, seconds, balance.initial, balance.inflow, balance.drained, balance.lost);
}

void printResult(const Outcome& outcome, const std::filesystem::path& folder) {
    if (!outcome.people.empty() || !outcome.flood) printPeople(outcome);
    if (outcome.flood) printWater(*outcome.flood, outcome.simulatedSeconds);
    fmt::print("Results are in {}\n", folder.string());
    std::fflush(stdout);
}

void writeReport(const Scenario& scenario, const Stage& stage, const Outcome& outcome, const CrowdWatch& watch,
                 bool complete, const std::filesystem::path& folder) {
    const Digest digest = digestOf(outcome, stage, watch, complete);
    Exhibits exhibits{stage, outcome.floors, {digest.crowding, digest.flood}, {}, "the run was interrupted."};
    if (!interrupted()) addStillsOf(folder, digest, exhibits);
    replaceFile(folder / kReportFile, runPage(scenario, folder, digest, exhibits));
}

}  // namespace

void runCommand(const RunArguments& arguments) {
    // All that can be refused comes before the first file is written, and the cheap checks before the slow.
    const Scenario scenario = readScenario(arguments.scenario.path, arguments.scenario.overrides);
    const std::filesystem::path video = arguments.video.value_or("");
    if (const auto warning = checkRunFolder(arguments.out, scenario, video)) logWarning(*warning);
    if (arguments.video) checkVideo(video, scenario);
    std::optional<PlanFile> plan;
    if (arguments.scenario.routes) plan = readPlan(*arguments.scenario.routes);
    Simulation simulation(scenario);
    if (plan) simulation.follow(guideFor(*plan, simulation.premises(), scenario.exits));

    catchInterrupts();
    RunWriter writer(arguments.out, scenario, simulation.stage(), simulation.outcome(), video);
    if (plan) replaceFile(writer.folder() / kRoutesFile, plan->text);
    std::optional<CrowdWatch> watch;
    if (arguments.report) watch.emplace(simulation.stage(), simulation.outcome().floors);
    simulate(simulation, scenario.simulation.duration, writer, watch);
    const Outcome outcome = simulation.outcome();
    const bool complete = simulation.finished() && outcome.failure.empty();
    writer.finish(outcome, complete);
    if (watch) writeReport(scenario, simulation.stage(), outcome, *watch, complete, writer.folder());
    for (const std::string& warning : outcome.warnings) logWarning(warning);
    if (!complete) {
        throw std::runtime_error(fmt::format(
            "{}; the results so far are in {}{}",
            outcome.failure.empty() ? fmt::format("interrupted at {:.1f} s", simulation.time()) : outcome.failure,
            writer.folder().string(), writer.folder() == arguments.out ? "" : ", and the earlier run is as it was"));
    }
    printResult(outcome, arguments.out);
    if (arguments.video) renderCommand({arguments.out, {.output = video}});
}

}  // namespace throng
