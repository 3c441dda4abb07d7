#include <fmt/core.h>

#include "sections.hpp"
#include "throng/core/installation.hpp"

namespace throng {
namespace {

std::string whyLeft(const Digest& digest) {
    const std::map<std::string, std::string> words = {{"waiting", "yet to start"},
                                                      {"walking", "still on the way"},
                                                      {"fallen", "down after a fall"},
                                                      {"no_route", "with no route to an exit"},
                                                      {"swept_away", "swept away"}};
    Texts parts;
    for (const auto& [status, count] : digest.left) {
        parts.push_back(fmt::format("{} {}", count, words.contains(status) ? words.at(status) : status));
    }
    return joined(parts);
}

std::string headline(const Digest& digest) {
    const Summary& summary = digest.summary;
    const std::string cut = digest.complete ? "" : "The run was cut short. ";
    if (summary.people == 0)
        return fmt::format("{}{} were simulated, with nobody in the scene.", cut, duration(digest.seconds));
    if (summary.alarm && summary.alarm->evacuationTime) {
        return fmt::format(
            "{}Everybody who was inside when the alarm sounded ({}) was out {} after it. It sounded at "
            "{} s, and the other times here count from the start of the run.",
            cut, peopleCount(summary.alarm->inside), duration(*summary.alarm->evacuationTime),
            figure(summary.alarm->time));
    }
    if (summary.evacuationTime) {
        return fmt::format("{}Everybody ({}) was {} after {}.", cut, peopleCount(summary.people),
                           summary.safe > 0 ? fmt::format("out or at a refuge ({})", summary.safe) : "out",
                           duration(*summary.evacuationTime));
    }
    if (summary.remaining == 0) {
        return fmt::format("{}After {}, {} had come and got out, and more were yet to come.", cut,
                           duration(digest.seconds), peopleCount(summary.people));
    }
    return fmt::format("{}{} of {} did not get out in {}: {}.", cut, summary.remaining, peopleCount(summary.people),
                       duration(digest.seconds), whyLeft(digest));
}

Texts findingsOf(const Digest& digest, const Exhibits& exhibits) {
    Texts findings = {headline(digest)};
    if (digest.halfOut) {
        findings.push_back(
            fmt::format("Half were out after {} s{}.", figure(digest.halfOut),
                        digest.mostOut ? fmt::format(", and 95 % after {} s", figure(digest.mostOut)) : ""));
    }
    std::ranges::copy(commonFindings(std::array{&digest}, &exhibits), std::back_inserter(findings));
    if (digest.summary.people > 0) {
        findings.emplace_back(
            "This is one run. Another seed places people elsewhere and gives other times, so base a decision on a "
            "study of many (throng study).");
    }
    return findings;
}

/// The legend has room for a few short names.
Plot exitPlot(const Digest& digest) {
    constexpr std::size_t kMostCurves = 4;
    constexpr std::size_t kRoom = 40;
    std::vector<ExitUse> exits = digest.exits;
    std::erase_if(exits, [](const ExitUse& exit) { return exit.count == 0; });
    std::ranges::stable_sort(exits, std::greater(), &ExitUse::count);
    Plot plot{"time (s)", exits.size() > kMostCurves ? "people out by the busiest exits" : "people out by each exit"};
    exits.resize(std::min(exits.size(), kMostCurves));
    for (const ExitUse& exit : exits) {
        std::size_t length = std::min(exit.name.size(), kRoom / exits.size());
        while (length < exit.name.size() && (exit.name[length] & 0xc0) == 0x80) ++length;  // Not inside a letter.
        plot.series.push_back(
            {exit.name.substr(0, length) + (length < exit.name.size() ? "…" : ""), Series::Style::Line, exit.taken});
    }
    return plot;
}

}  // namespace

std::string runPage(const Scenario& scenario, const std::filesystem::path& folder, const Digest& digest,
                    const Exhibits& exhibits) {
    const std::array runs = {&digest};
    Page page("Evacuation report: " + exhibits.stage.title,
              fmt::format("One run, with seed {}, by throng {}", scenario.simulation.seed, productVersion()));
    page.findings(findingsOf(digest, exhibits), !digest.complete || digest.summary.remaining > 0);
    page.heading("Warnings");
    if (digest.warnings.empty()) page.paragraph("None.");
    if (!digest.warnings.empty()) page.list(digest.warnings);
    if (digest.summary.people > 0) {
        page.heading("People remaining over time");
        std::vector<Plot> plots = {{"time (s)", "people inside", {{"", Series::Style::Line, digest.inside}}}};
        if (digest.summary.evacuated > 0) plots.push_back(exitPlot(digest));
        page.plots(plots);
        addExits(page, runs, 2);
        addGroups(page, runs, 2);
    }
    addMaps(page, runs, exhibits, 2);
    if (digest.summary.people > 0) addHarm(page, runs, 2);
    addStills(page, exhibits, 2);
    addInputs(page, scenario);
    page.heading("To reproduce it");
    page.paragraph(
        fmt::format("With version {} of throng on the same kind of processor, this command in the run's folder gives "
                    "the state hash {} again:",
                    productVersion(), digest.stateHash));
    page.code(fmt::format("throng run scenario.toml --seed {} --out ../again", scenario.simulation.seed));
    addScenarioText(page, scenario, folder);
    return page.finish();
}

}  // namespace throng
