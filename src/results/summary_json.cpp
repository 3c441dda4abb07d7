#include <fmt/core.h>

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

/// To the millisecond, as in agents.csv.
Json seconds(std::optional<double> time) {
    return time ? Json(std::round(*time * 1000) / 1000) : Json(nullptr);
}

Json exitCounts(const Outcome& outcome, std::span<const std::string> exitNames) {
    std::vector<int> counts(exitNames.size());
    for (const PersonOutcome& person : outcome.people) {
        if (person.exit) ++counts.at(*person.exit);
    }
    Json exits = Json::object();
    for (std::size_t exit = 0; exit < counts.size(); ++exit) exits[exitNames[exit]] = counts[exit];
    return exits;
}

}  // namespace

std::string summaryJson(const Outcome& outcome, std::span<const std::string> exitNames, bool complete) {
    const Summary summary = summarize(outcome);
    Json json;
    json["version"] = kResultsVersion;
    json[std::string(kProductKey)] = productVersion();
    json["complete"] = complete;
    json["people"] = summary.people;
    json["evacuated"] = summary.evacuated;
    json["remaining"] = summary.remaining;
    json["fallen"] = summary.fallen;
    json["repairs"] = outcome.repairs;
    json["most_ragdolls"] = outcome.mostRagdolls;
    json["evacuation_time"] = seconds(summary.evacuationTime);
    json["mean_evacuation_time"] = seconds(summary.meanEvacuationTime);
    json["exits"] = exitCounts(outcome, exitNames);
    json["simulated_seconds"] = seconds(outcome.simulatedSeconds);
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
