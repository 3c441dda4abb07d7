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
    int alike = 0;
    std::array<int, 3> beaten{};
    for (const auto& [funnel, midpoint, minimal] : paths) {
        beaten[0] += minimal.turning < midpoint.turning - kTie ? 1 : 0;
        const int wins = minimal.turning < funnel.turning - kTie ? 1 : 0;
        beaten[1] += wins;
        if (minimal.end != funnel.end) continue;
        ++alike;
        beaten[2] += wins;
    }
    fmt::print(" {} | {} | {} of {} |\n", beaten[0], beaten[1], beaten[2], alike);
}

}  // namespace

int main(int argumentCount, char** arguments) try {
    setThreadCount(1);
    fmt::print(
        "| Plan | Paths | `funnel` | m | `midpoint` | m | `minimal_rotation` | m | It beats `midpoint` | It beats "
        "`funnel` | To the same point |\n");
    fmt::print("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|\n");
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
