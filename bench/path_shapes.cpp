// Prints the table of path shapes in docs/model.md, for the scenarios that are named and for generated plans.

#include <fmt/core.h>

#include <glm/trigonometric.hpp>

#include "support/paths.hpp"
#include "support/plans.hpp"
#include "support/trials.hpp"
#include "throng/core/parallel.hpp"

namespace {

using namespace throng;

constexpr int kStarts = 200;
constexpr std::uint64_t kGeneratedPlans = 20;

void printRow(const std::string& name, const std::vector<trial::PathCosts>& paths) {
    fmt::print("| {} | {} |", name, paths.size());
    for (std::size_t shape = 0; shape < trial::kPathShapes.size(); ++shape) {
        trial::PathCost sum;
        for (const trial::PathCosts& costs : paths) {
            sum.turning += costs[shape].turning;
            sum.length += costs[shape].length;
        }
        const auto count = static_cast<float>(paths.size());
        fmt::print(" {:.0f}° | {:.1f} |", glm::degrees(sum.turning) / count, sum.length / count);
    }
    constexpr float kTie = 0.02f;  // rad
    const auto beats = [&](std::size_t other) {
        return std::ranges::count_if(
            paths, [&](const trial::PathCosts& costs) { return costs[2].turning < costs[other].turning - kTie; });
    };
    fmt::print(" {} | {} |\n", beats(0), beats(1));
}

}  // namespace

int main(int argumentCount, char** arguments) try {
    setThreadCount(1);
    fmt::print(
        "| Plan | Paths | `funnel` | m | `midpoint` | m | `minimal_rotation` | m | Turns less than `funnel` | than "
        "`midpoint` |\n");
    fmt::print("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n");
    for (const char* file : std::span(arguments + 1, arguments + argumentCount))
        printRow(std::filesystem::path(file).stem(), trial::pathCostsIn(readScenario(file), kStarts));
    std::vector<trial::PathCosts> generated;
    for (std::uint64_t seed = 1; seed <= kGeneratedPlans; ++seed) {
        const auto paths = trial::pathCostsIn(parseScenario(trial::generatedPlan(seed), "plan.toml"), kStarts / 4);
        generated.insert(generated.end(), paths.begin(), paths.end());
    }
    printRow(fmt::format("{} generated", kGeneratedPlans), generated);
} catch (const std::exception& error) {
    std::fprintf(stderr, "bench_path_shapes [SCENARIO]...: %s\n", error.what());
    return 2;
}
