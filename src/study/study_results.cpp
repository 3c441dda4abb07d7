// Gathers a study's runs, and writes its tables.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "throng/core/installation.hpp"
#include "throng/results/files.hpp"
#include "throng/study/study.hpp"

namespace throng {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kTablesVersion = 1;

const std::string* figureOf(const RunResult& run, std::string_view name) {
    const auto found = std::ranges::find(run.figures, name, &Figures::value_type::first);
    return found == run.figures.end() ? nullptr : &found->second;
}

/// Of all runs, in the order in which they first come.
std::vector<std::string> figureNames(std::span<const CaseResult> results) {
    std::vector<std::string> names;
    std::map<std::string_view, bool> known;
    for (const CaseResult& result : results) {
        for (const RunResult& run : result.runs) {
            for (const auto& [name, value] : run.figures) {
                if (known.emplace(name, true).second) names.push_back(name);
            }
        }
    }
    return names;
}

/// A negative number is no formula.
std::string cellOf(const std::string& value) {
    const bool number = value.find_first_not_of("0123456789.", value.starts_with('-') ? 1 : 0) == std::string::npos;
    return number ? value : csvText(value);
}

std::string runsCsv(const StudyPlan& plan, const std::vector<CaseResult>& results) {
    const std::vector<std::string> names = figureNames(results);
    std::string text = "run,seed";
    for (const Variation& variation : plan.variations) text += "," + csvText(variation.key);
    for (const std::string& name : names) text += "," + csvText(name);
    text += ",failure\n";
    for (const CaseResult& result : results) {
        for (const RunResult& run : result.runs) {
            text += fmt::format("{},{}", run.name, run.seed);
            for (const std::string& value : result.values) text += "," + cellOf(value);
            std::map<std::string, std::string> figures(run.figures.begin(), run.figures.end());
            for (const std::string& name : names) text += "," + figures[name];
            text += "," + csvText(run.failure) + "\n";
        }
    }
    return text;
}

Json rounded(std::optional<double> number) {
    return number ? Json(std::round(*number * 1000) / 1000) : Json(nullptr);
}

Json jsonOf(const Statistics& statistics) {
    Json json;
    json["mean"] = rounded(statistics.mean);
    json["sd"] = rounded(statistics.sd);
    json["mean_ci95"] = {rounded(statistics.meanInterval.low), rounded(statistics.meanInterval.high)};
    json["p95"] = rounded(statistics.p95);
    json["p95_ci95"] = {rounded(statistics.p95Interval.low), rounded(statistics.p95Interval.high)};
    json["min"] = rounded(statistics.least);
    json["max"] = rounded(statistics.most);
    json["missing"] = statistics.unbounded;
    return json;
}

Json jsonOf(const StudyPlan& plan, const CaseResult& result) {
    Json json;
    json["values"] = Json::object();
    for (std::size_t index = 0; index < result.values.size(); ++index) {
        json["values"][plan.variations[index].key] = result.values[index];
    }
    const Statistics time = result.evacuationTime();
    json["runs"] = time.runs;
    json["failed"] = plan.runs - time.runs;
    json["enough_runs"] = time.enough;
    json["runs_needed"] = time.runsNeeded ? Json(*time.runsNeeded) : Json(nullptr);
    for (const std::string& name : figureNames({&result, 1})) {
        if (name != "state_hash") json[name] = jsonOf(result.statisticsOf(name));
    }
    return json;
}

std::string summaryJson(const StudyPlan& plan, const std::vector<CaseResult>& results) {
    Json json;
    json["version"] = kTablesVersion;
    json["throng_version"] = productVersion();
    json["runs_per_case"] = plan.runs;
    json["first_seed"] = results.front().runs.front().seed;
    for (const CaseResult& result : results) json["cases"].push_back(jsonOf(plan, result));
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace

Statistics CaseResult::statisticsOf(std::string_view figure) const {
    std::vector<std::optional<double>> numbers;
    for (const RunResult& run : runs) {
        if (!run.failure.empty()) continue;
        const std::string* text = figureOf(run, figure);
        numbers.push_back(text == nullptr || text->empty() ? std::nullopt
                                                           : std::optional(std::strtod(text->c_str(), nullptr)));
    }
    return throng::statisticsOf(numbers);
}

bool CaseResult::hasAlarm() const {
    return std::ranges::any_of(runs, [](const RunResult& run) { return run.digest.summary.alarm.has_value(); });
}

Statistics CaseResult::evacuationTime() const {
    return statisticsOf(hasAlarm() ? "alarm.evacuation_time" : "evacuation_time");
}

std::vector<CaseResult> Study::results() const {
    std::vector<CaseResult> all;
    for (int index = 0; index < cases(); ++index) {
        CaseResult& result = all.emplace_back(CaseResult{values_[index]});
        for (int repeat = 0; repeat < plan_.runs; ++repeat) {
            const std::string name = nameOf(index, repeat);
            const RunResult failed{name, firstSeed_ + repeat,
                                   failures_.contains(name) ? failures_.at(name) : "not run"};
            Digest& digest = result.runs.emplace_back(finishedRun(index, repeat).value_or(failed)).digest;
            digest.crowding = {};
            digest.flood = {};
            for (ExitUse& exit : digest.exits) exit.taken = Curve();
        }
    }
    return all;
}

CaseMaps Study::mapsOf(int index) const {
    std::map<std::tuple<int, int, int>, CrowdingCell> sums;
    std::map<std::tuple<int, int, long>, FloodPeak> worst;
    CaseMaps maps;
    float runs = 0;
    for (int repeat = 0; repeat < plan_.runs; ++repeat) {
        const std::optional<RunResult> run = finishedRun(index, repeat);
        if (!run) continue;
        ++runs;
        const Digest& digest = run->digest;
        maps.crowding.cellSize = digest.crowding.cellSize;
        maps.flood = {digest.flood.cellSize, {}, std::max(maps.flood.until, digest.flood.until)};
        for (const CrowdingCell& cell : digest.crowding.cells) {
            CrowdingCell& sum = sums[{cell.floor, cell.square.x, cell.square.y}];
            sum = {cell.floor, cell.square, sum.peak + cell.peak, sum.crowded + cell.crowded,
                   sum.congested + cell.congested};
        }
        for (const FloodPeak& peak : digest.flood.peaks) {
            FloodPeak& kept =
                worst.try_emplace({peak.square.x, peak.square.y, std::lround(peak.bed)}, peak).first->second;
            kept = {kept.square, kept.bed, std::max(kept.depth, peak.depth), std::min(kept.arrival, peak.arrival),
                    std::max(kept.hazardClass, peak.hazardClass)};
        }
    }
    for (const auto& [key, sum] : sums) {
        maps.crowding.cells.push_back(
            {sum.floor, sum.square, sum.peak / runs, sum.crowded / runs, sum.congested / runs});
    }
    for (const auto& [key, peak] : worst) maps.flood.peaks.push_back(peak);
    return maps;
}

void Study::writeTables(const std::vector<CaseResult>& results) const {
    replaceFile(plan_.out / "runs.csv", runsCsv(plan_, results));
    replaceFile(plan_.out / kSummaryFile, summaryJson(plan_, results));
}

}  // namespace throng
