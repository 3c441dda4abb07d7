#include "throng/routes/plan_folder.hpp"

#include <fmt/core.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "map_picture.hpp"
#include "throng/core/installation.hpp"
#include "throng/results/files.hpp"
#include "throng/routes/plan_file.hpp"
#include "throng/study/plot.hpp"

namespace throng {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

constexpr int kSummaryVersion = 1;
constexpr std::string_view kSummaryFormat = "throng optimisation";
constexpr std::array<std::string_view, 7> kFiles = {"summary.json", "routes.json",   "shortest.json",  "widest.json",
                                                    "map.svg",      "remaining.svg", "generations.svg"};

double rounded(double number) {
    return std::round(number * 1000) / 1000;
}

Json jsonOf(const Generation& generation) {
    return {{"evacuation_time", generation.remaining > 0 ? Json() : Json(rounded(generation.last))},
            {"mean_evacuation_time", generation.remainingOverTime.size() < 2 ? Json() : Json(rounded(generation.mean))},
            {"remaining", generation.remaining},
            {"local_adjustment", generation.isAdjustment},
            {"step_seconds", std::round(generation.stepSeconds * 1e6) / 1e6}};
}

Json jsonOf(const std::vector<Generation>& generations) {
    Json list = Json::array();
    for (const Generation& generation : generations) list.push_back(jsonOf(generation));
    return list;
}

std::string summaryOf(const Scenario& scenario, const Optimisation& optimisation) {
    Json json = {{"format", kSummaryFormat},
                 {"version", kSummaryVersion},
                 {"throng_version", productVersion()},
                 {"complete", optimisation.complete},
                 {"aim", scenario.routes.aim == Aim::Last ? "last" : "mean"},
                 {"seed", scenario.simulation.seed},
                 {"people", countPeople(scenario)},
                 {"best", optimisation.best ? Json(*optimisation.best) : Json()},
                 {"evacuation_time", Json()},
                 {"mean_evacuation_time", Json()},
                 {"lower_bound", optimisation.lowerBound ? Json(rounded(*optimisation.lowerBound)) : Json()},
                 {"exits", Json::object()},
                 {"zone_times", Json::object()},
                 {"generations", jsonOf(optimisation.generations)},
                 {"zones", Json::array()}};
    if (optimisation.best) {
        const Generation& best = optimisation.generations[*optimisation.best];
        for (const char* key : {"evacuation_time", "mean_evacuation_time"}) json[key] = jsonOf(best)[key];
        for (std::size_t exit = 0; exit < best.byExit.size(); ++exit)
            json["exits"][scenario.exits[exit].name] = best.byExit[exit];
        for (std::size_t zone = 0; zone < best.zoneTimes.size(); ++zone)
            json["zone_times"][scenario.zones[zone].name] = rounded(best.zoneTimes[zone]);
    }
    for (const auto& [name, generations] : optimisation.zones)
        json["zones"].push_back({{"name", name}, {"generations", jsonOf(generations)}});
    return json.dump(2) + "\n";
}

Plot remainingPlot(const Optimisation& optimisation) {
    Plot plot{"Time, s", "People remaining"};
    if (optimisation.generations.empty()) return plot;
    const std::vector<glm::dvec2>& first = optimisation.generations.front().remainingOverTime;
    plot.series.push_back({"shortest paths", Series::Style::Line, first});
    if (optimisation.best > 0)
        plot.series.push_back(
            {"the plan", Series::Style::Line, optimisation.generations[*optimisation.best].remainingOverTime});
    if (const std::optional<double> bound = optimisation.lowerBound)
        plot.series.push_back({"lower bound", Series::Style::Guide, {{*bound, 0}, {*bound, first.front().y}}});
    return plot;
}

Plot generationsPlot(const Optimisation& optimisation) {
    Plot plot{"Generation", "Time, s", {{"last person"}, {"mean"}}};
    double number = 0;
    for (const Generation& generation : optimisation.generations) {
        plot.series[0].points.emplace_back(number, generation.remaining > 0 ? NAN : generation.last);
        plot.series[1].points.emplace_back(number++, generation.mean);
    }
    if (const std::optional<double> bound = optimisation.lowerBound)
        plot.series.push_back(
            {"lower bound", Series::Style::Guide, {{0, *bound}, {std::max(number - 1, 1.0), *bound}}});
    return plot;
}

bool holdsOurSummary(const fs::path& folder) {
    std::string head(100, '\0');
    std::ifstream(folder / kFiles[0]).read(head.data(), std::ssize(head));
    return head.find(kSummaryFormat) != std::string::npos;
}

}  // namespace

void checkPlanFolder(const fs::path& folder) {
    const Source source{"--out " + folder.string()};
    try {
        requireWritableFolder(folder);
        const fs::path target = fs::weakly_canonical(fs::absolute(folder));
        if (!fs::exists(target)) return;
        for (const fs::directory_entry& entry : fs::directory_iterator(target)) {
            std::string name = entry.path().filename();
            if (name.ends_with(kPartialSuffix)) name.resize(name.size() - kPartialSuffix.size());
            if (holdsOurSummary(target) && !entry.is_symlink() && std::ranges::count(kFiles, name) > 0) continue;
            throw InputError(source,
                             fmt::format("it holds {}, which is not part of an earlier optimisation; give a new "
                                         "or empty folder",
                                         entry.path().filename().string()));
        }
    } catch (const fs::filesystem_error& error) {
        throw InputError(source, error.code().message());
    }
}

void writePlanFolder(const fs::path& folder, const Scenario& scenario, const Optimisation& optimisation) {
    const auto textOf = [&](const RoutePlan& plan) { return formatPlan(*optimisation.map, scenario.exits, plan); };
    const std::array<std::string, kFiles.size()> contents = {
        summaryOf(scenario, optimisation),     textOf(optimisation.plan),
        textOf(optimisation.shortest),         textOf(optimisation.widest),
        routes::mapOf(scenario, optimisation), svgOf(remainingPlot(optimisation)),
        svgOf(generationsPlot(optimisation))};
    fs::create_directories(folder);
    for (std::size_t index = 0; index < kFiles.size(); ++index) replaceFile(folder / kFiles[index], contents[index]);
}

}  // namespace throng
