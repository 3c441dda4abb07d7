#include <fmt/core.h>

#include <numeric>

#include "sections.hpp"
#include "throng/core/installation.hpp"

namespace throng {
namespace {

constexpr std::size_t kMostCasesInDetail = 12;
constexpr std::size_t kMostCurves = 5;

struct Case {
    int index = 0;
    std::string label;  ///< Its varied values.
    std::vector<const Digest*> runs;
    Statistics time;

    std::string title() const { return fmt::format("Case {} ({})", index + 1, label); }
};

std::vector<Case> casesOf(const StudyPlan& plan, const std::vector<CaseResult>& results) {
    std::vector<Case> cases;
    for (const CaseResult& result : results) {
        Case one{.index = static_cast<int>(cases.size()), .time = result.evacuationTime()};
        for (std::size_t place = 0; place < result.values.size(); ++place) {
            one.label +=
                fmt::format("{}{} = {}", place > 0 ? ", " : "", plan.variations[place].key, result.values[place]);
        }
        for (const RunResult& run : result.runs) {
            if (run.failure.empty()) one.runs.push_back(&run.digest);
        }
        cases.push_back(one);
    }
    return cases;
}

std::string describe(const Interval& interval) {
    if (!interval.low) return figure({});
    return interval.high ? fmt::format("{} to {}", figure(interval.low), figure(interval.high))
                         : "from " + figure(interval.low);
}

std::string verdictOn(const Statistics& time) {
    if (time.runs == 0) return "No run was finished.";
    if (time.unbounded > 0) {
        return fmt::format("In {} of {} runs not everybody got out, so there is no mean evacuation time.",
                           time.unbounded, time.runs);
    }
    if (time.runs == 1)
        return fmt::format("In the one run, everybody was out after {}.", duration(time.mean.value_or(0)));
    return fmt::format("Everybody was out after {} on average, and within {} in 95 % of the {} runs.",
                       duration(time.mean.value_or(0)), duration(time.p95.value_or(0)), time.runs);
}

std::string enoughRuns(const std::vector<Case>& cases) {
    const std::string rule = fmt::format("at least {} of each case, as the IMO asks, and a mean known to within {:g} %",
                                         kLeastRuns, 100 * kWantedPrecision);
    if (std::ranges::all_of(cases, [](const Case& one) { return one.time.enough; }))
        return "Enough runs were made: " + rule + ".";
    int needed = kLeastRuns;
    bool tooFew = false;
    for (const Case& one : cases) {
        needed = std::max(needed, one.time.runsNeeded.value_or(0));
        tooFew = tooFew || one.time.runs < one.time.runsNeeded.value_or(kLeastRuns);
    }
    if (!tooFew) return "Whether enough runs were made cannot be said of a case in which people remain inside.";
    return fmt::format(
        "Too few runs were made. It takes {}: about {} here. The same command with more --runs keeps those already "
        "made.",
        rule, needed);
}

Texts findingsOf(const std::vector<Case>& cases, int failed, bool alarm, const std::optional<Exhibits>& only) {
    Texts findings;
    std::vector<Case> timed = cases;
    std::erase_if(timed, [](const Case& one) { return !one.time.mean; });
    if (cases.size() == 1) {
        findings = {verdictOn(cases[0].time)};
    } else if (timed.size() < cases.size()) {
        findings = {fmt::format("In {} of {} cases, people remained inside or no run was finished.",
                                cases.size() - timed.size(), cases.size())};
    } else {
        const auto [best, worst] = std::ranges::minmax(timed, {}, [](const Case& one) { return one.time.mean; });
        findings = {fmt::format(
            "Everybody got out in every run that was finished. The mean time ranges from {} s ({}) to {} s ({}).",
            figure(best.time.mean), best.label, figure(worst.time.mean), worst.label)};
        if (!worst.time.meanInterval.low || worst.time.meanInterval.low <= best.time.meanInterval.high) {
            findings.emplace_back("The confidence intervals of those two overlap, so the difference may be chance.");
        }
    }
    if (alarm) findings.front() += " Evacuation times count from the alarm.";
    if (cases.size() > 1 && cases.size() <= kMostCasesInDetail) {
        for (const Case& one : cases) findings.push_back(one.title() + ". " + verdictOn(one.time));
    }
    if (failed > 0)
        findings.push_back(
            fmt::format("{} of the runs failed, and the figures leave them out. The warnings say why.", failed));
    findings.push_back(enoughRuns(cases));
    if (only) std::ranges::copy(commonFindings(cases[0].runs, &*only), std::back_inserter(findings));
    return findings;
}

/// Warnings that differ only in their numbers are one.
void addWarnings(Page& page, const std::vector<CaseResult>& results) {
    std::map<std::string, std::pair<int, std::string>> kinds;
    const auto add = [&](const std::string& run, std::string text) {
        const std::string whole = fmt::format("{}: {}", run, text);
        std::erase_if(
            text, [](char letter) { return std::string_view("-0123456789").find(letter) != std::string_view::npos; });
        ++kinds.try_emplace(text, 0, whole).first->second.first;
    };
    for (const CaseResult& result : results) {
        for (const RunResult& run : result.runs) {
            if (!run.failure.empty()) add(run.name, "failed: " + run.failure);
            for (const std::string& warning : run.digest.warnings) add(run.name, warning);
        }
    }
    std::vector<Texts> rows;
    rows.reserve(kinds.size());
    for (const auto& [kind, found] : kinds) rows.push_back({found.second, std::to_string(found.first)});
    page.heading("Warnings");
    if (rows.empty()) return page.paragraph("None, in any run.");
    page.table({"Warning, as in the first run that gave it", "Runs"}, rows);
}

void addTimes(Page& page, const std::vector<Case>& cases) {
    std::vector<Texts> rows;
    rows.reserve(cases.size());
    for (const auto& [index, label, runs, time] : cases) {
        rows.push_back({label.empty() ? "all" : fmt::format("{}: {}", index + 1, label), std::to_string(time.runs),
                        figure(time.mean), describe(time.meanInterval), figure(time.sd), figure(time.p95),
                        describe(time.p95Interval), describe({time.least, time.most}), time.enough ? "yes" : "no"});
    }
    page.heading("Evacuation time");
    page.note(
        "Seconds until the last person is out, from the alarm if one sounds. Intervals are at 95 % confidence. A dash "
        "stands for what the runs "
        "cannot give: the 95th percentile's upper limit takes 72 runs, and people who remain leave no mean.");
    page.table(
        {"Case", "Runs", "Mean", "Its interval", "SD", "95th percentile", "Its interval", "Range", "Enough runs"},
        rows);
}

double insideAt(const Curve& curve, double time) {
    const auto after = std::ranges::find_if(curve, [time](glm::dvec2 point) { return point.x > time; });
    if (after == curve.begin() || after == curve.end())
        return curve.empty() ? 0 : (after == curve.end() ? curve.back() : *after).y;
    return glm::mix(after[-1].y, after->y, (time - after[-1].x) / (after->x - after[-1].x));
}

Plot remainingPlot(Runs runs) {
    constexpr int kPoints = 150;
    const double end = std::ranges::max(runs, {}, &Digest::seconds)->seconds;
    Plot plot{"time (s)",
              "people inside",
              {{"mean", Series::Style::Line}, {"fewest and most", Series::Style::Guide}, {"", Series::Style::Guide}}};
    for (int index = 0; index <= kPoints; ++index) {
        const double time = end * index / kPoints;
        std::vector<double> counts;
        counts.reserve(runs.size());
        for (const Digest* run : runs) counts.push_back(insideAt(run->inside, time));
        plot.series[0].points.emplace_back(
            time, std::accumulate(counts.begin(), counts.end(), 0.0) / static_cast<double>(runs.size()));
        plot.series[1].points.emplace_back(time, std::ranges::min(counts));
        plot.series[2].points.emplace_back(time, std::ranges::max(counts));
    }
    return plot;
}

Plot convergencePlot(Runs runs) {
    constexpr std::size_t kMostPoints = 100;
    Plot plot{
        "runs made",
        "evacuation time (s)",
        {{"mean", Series::Style::Line}, {"95th percentile", Series::Style::Line}, {"each run", Series::Style::Dots}}};
    std::vector<std::optional<double>> times;
    for (const Digest* run : runs) {
        const Summary& summary = run->summary;
        times.push_back(summary.alarm ? summary.alarm->evacuationTime : summary.evacuationTime);
        if ((runs.size() - times.size()) % (runs.size() / kMostPoints + 1) != 0) continue;
        const Statistics soFar = statisticsOf(times);
        const std::array values = {soFar.mean, soFar.p95, times.back()};
        for (std::size_t index = 0; index < values.size(); ++index) {
            plot.series[index].points.emplace_back(times.size(), values[index].value_or(NAN));
        }
    }
    return plot;
}

void addComparison(Page& page, const std::vector<Case>& cases) {
    Plot remaining{"time (s)", "people inside, mean"};
    Plot times{
        "case", "evacuation time (s)", {{"mean", Series::Style::Dots}, {"95th percentile", Series::Style::Dots}}};
    for (const Case& one : cases) {
        times.series[0].points.emplace_back(one.index + 1, one.time.mean.value_or(NAN));
        times.series[1].points.emplace_back(one.index + 1, one.time.p95.value_or(NAN));
        if (one.runs.empty() || cases.size() > kMostCurves) continue;
        remaining.series.push_back(
            {fmt::format("case {}", one.index + 1), Series::Style::Line, remainingPlot(one.runs).series[0].points});
    }
    page.plots({remaining.series.empty() ? times : remaining});
}

void addCase(Page& page, const Case& one, const Exhibits& exhibits, bool alone) {
    const int level = alone ? 2 : 3;
    if (!alone) {
        Texts findings = commonFindings(one.runs, &exhibits);
        findings.insert(findings.begin(), verdictOn(one.time));
        page.heading(one.title());
        page.list(findings);
    }
    const bool hasPeople = one.runs.front()->summary.people > 0;
    if (hasPeople) {
        page.heading("People remaining over time, and how the figures settle", level);
        page.plots({remainingPlot(one.runs), convergencePlot(one.runs)});
        addExits(page, one.runs, level);
        addGroups(page, one.runs, level);
    }
    addMaps(page, one.runs, exhibits, level);
    if (hasPeople) addHarm(page, one.runs, level);
    addStills(page, exhibits, level);
}

}  // namespace

std::string studyPage(const Study& study, const std::vector<CaseResult>& results,
                      const std::function<Exhibits(int)>& exhibitsOf) {
    const StudyPlan& plan = study.plan();
    const std::vector<Case> cases = casesOf(plan, results);
    const Scenario scenario = study.scenarioOf(0);
    const std::uint64_t seed = scenario.simulation.seed;
    int failed = 0;
    for (const Case& one : cases) failed += plan.runs - one.time.runs;
    std::optional<Exhibits> only;
    if (cases.size() == 1 && !cases[0].runs.empty()) only = exhibitsOf(0);

    Page page("Evacuation study: " + plan.scenario.stem().string(),
              fmt::format("{} runs{}, with seeds {} to {}, by throng {}", plan.runs,
                          cases.size() > 1 ? fmt::format(" of each of {} cases", cases.size()) : "", seed,
                          seed + plan.runs - 1, productVersion()));
    page.findings(findingsOf(cases, failed, std::ranges::any_of(results, &CaseResult::hasAlarm), only),
                  failed > 0 || std::ranges::any_of(cases, [](const Case& one) { return !one.time.mean; }));
    addWarnings(page, results);
    addTimes(page, cases);
    if (cases.size() > 1) addComparison(page, cases);
    if (cases.size() > kMostCasesInDetail) {
        page.paragraph(fmt::format("The first {} cases follow in detail. runs.csv and summary.json have them all.",
                                   kMostCasesInDetail));
    }
    for (const Case& one : std::span(cases).first(std::min(cases.size(), kMostCasesInDetail))) {
        if (!one.runs.empty()) addCase(page, one, only ? *only : exhibitsOf(one.index), cases.size() == 1);
    }
    addInputs(page, scenario);
    if (cases.size() > 1)
        page.paragraph("These are the inputs of case 1. The other cases differ from it only in the varied values.");
    page.heading("To reproduce it");
    page.paragraph(
        fmt::format("With version {} of throng on the same kind of processor, this gives the same figures. Each folder "
                    "under runs/ holds its scenario.toml, with its seed.",
                    productVersion()));
    std::string command = "throng";
    for (const std::string& word : study.command()) command += " " + shellWord(word);
    page.code(command);
    addScenarioText(page, scenario, plan.out);
    return page.finish();
}

}  // namespace throng
