#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "run_folder.hpp"
#include "tables.hpp"
#include "throng/core/installation.hpp"
#include "throng/results/summary.hpp"

namespace throng {
namespace {

using Json = nlohmann::ordered_json;

/// Of the summary and the tables beside it.
constexpr int kResultsVersion = 1;

/// To three decimals, as in the tables.
Json rounded(std::optional<double> number) {
    return number ? Json(std::round(*number * 1000) / 1000) : Json(nullptr);
}

/// How many reached each exit, or each refuge.
Json goalCounts(const Outcome& outcome, std::span<const std::string> names, std::optional<int> PersonOutcome::*goal) {
    std::vector<int> counts(names.size());
    for (const PersonOutcome& person : outcome.people) {
        if (const std::optional<int>& index = person.*goal) ++counts.at(*index);
    }
    Json json = Json::object();
    for (std::size_t index = 0; index < counts.size(); ++index) json[names[index]] = counts[index];
    return json;
}

Json floodFigures(const FloodOutcome& flood, int sweptAway) {
    // To the cubic millimetre: a laboratory's dam break holds under a litre.
    const auto volume = [](double cubicMetres) { return std::round(cubicMetres * 1e9) / 1e9; };
    std::array<int, 6> cellsInClass{};
    float deepest = 0;
    for (const FloodPeak& peak : flood.peaks) {
        ++cellsInClass.at(peak.hazardClass - 1);
        deepest = std::max(deepest, peak.depth);
    }
    Json json;
    json["particles"] = flood.particles;
    json["volume"] = volume(flood.balance.present);
    json["initial_volume"] = volume(flood.balance.initial);
    json["inflow_volume"] = volume(flood.balance.inflow);
    json["drained_volume"] = volume(flood.balance.drained);
    json["lost_volume"] = volume(flood.balance.lost);
    json["swept_away"] = sweptAway;
    json["greatest_depth"] = rounded(deepest);
    json["cell_size"] = std::round(flood.cellSize * 1e6) / 1e6;
    for (std::size_t index = 0; index < cellsInClass.size(); ++index) {
        json["hazard_areas"][fmt::format("H{}", index + 1)] =
            rounded(cellsInClass[index] * std::pow(flood.cellSize, 2));
    }
    return json;
}

/// Null for discs, which sense nothing.
Json harmFigures(const Outcome& outcome) {
    if (outcome.mostRagdolls == 0) return nullptr;
    const HarmCounts counts = countHarm(outcome.people);
    Json json;
    json["note"] = kHarmCaveat;
    for (std::size_t band = 0; band < counts.inBand.size(); ++band)
        json[std::string(kHarmBandNames[band])] = counts.inBand[band];
    json["trodden"] = counts.trodden;
    json["peak_chest_load"] = rounded(counts.peakChestLoad);
    return json;
}

Json lineFigures(const LineRecord& line) {
    const std::vector<Crossing>& all = line.crossings;
    const auto rightwards =
        std::count_if(all.begin(), all.end(), [](const Crossing& one) { return one.direction > 0; });
    Json json;
    json["length"] = rounded(line.length);
    json["crossings"] = all.size();
    json["left_to_right"] = rightwards;
    json["right_to_left"] = std::ssize(all) - rightwards;
    json["first_time"] = all.empty() ? Json(nullptr) : rounded(all.front().time);
    json["last_time"] = all.empty() ? Json(nullptr) : rounded(all.back().time);
    json["flow"] = rounded(flowOf(all));
    json["steady_flow"] = rounded(steadyFlowOf(all));
    return json;
}

Json probeFigures(const ProbeRecord& probe) {
    const ProbeMeans means = meansOf(probe.samples, {0, kInfinity});
    float peak = 0;
    for (const ProbeSample& sample : probe.samples) peak = std::max(peak, sample.density);
    Json json;
    json["area"] = rounded(probe.area);
    json["mean_density"] = rounded(means.density);
    json["peak_density"] = rounded(peak);
    json["mean_speed"] = rounded(means.speed);
    return json;
}

}  // namespace

std::string summaryJson(const Outcome& outcome, std::span<const std::string> exitNames, bool complete) {
    const Summary summary = summarize(outcome);
    Json json;
    json["version"] = kResultsVersion;
    json[std::string(kProductKey)] = productVersion();
    json["complete"] = complete;
    if (!outcome.failure.empty()) json["failure"] = outcome.failure;
    json["people"] = summary.people;
    json["evacuated"] = summary.evacuated;
    json["remaining"] = summary.remaining;
    json["fallen"] = summary.fallen;
    json["repairs"] = outcome.repairs;
    json["most_ragdolls"] = outcome.mostRagdolls;
    json["harm"] = harmFigures(outcome);
    json["evacuation_time"] = rounded(summary.evacuationTime);
    json["mean_evacuation_time"] = rounded(summary.meanEvacuationTime);
    if (summary.alarm) {
        json["alarm"] = {{"time", rounded(summary.alarm->time)},
                         {"inside", summary.alarm->inside},
                         {"evacuation_time", rounded(summary.alarm->evacuationTime)},
                         {"mean_evacuation_time", rounded(summary.alarm->meanEvacuationTime)}};
    }
    json["exits"] = goalCounts(outcome, exitNames, &PersonOutcome::exit);
    if (!outcome.refuges.empty()) json["refuges"] = goalCounts(outcome, outcome.refuges, &PersonOutcome::refuge);
    if (outcome.flood) json["flood"] = floodFigures(*outcome.flood, summary.sweptAway);
    for (const LineRecord& line : outcome.lines) json["lines"][line.name] = lineFigures(line);
    for (const ProbeRecord& probe : outcome.probes) json["probes"][probe.name] = probeFigures(probe);
    json["simulated_seconds"] = rounded(outcome.simulatedSeconds);
    json["wall_seconds"] = outcome.wallSeconds;
    json["state_hash"] = fmt::format("{:016x}", outcome.stateHash);
    json["warnings"] = outcome.warnings;
    if (!complete) {
        json["warnings"].push_back(
            fmt::format("the run had not finished: these are the results at {:.1f} s", outcome.simulatedSeconds));
    }
    // A warning may quote a path that is not UTF-8.
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace throng
