// bench_plans [COUNT [FIRST [KEY=VALUE]...]] runs generated plans, and prints each one in which somebody is stuck or
// goes through a wall. bench_plans --show SEED prints a plan's scenario.
#include "support/plans.hpp"

#include <fmt/core.h>

#include "support/trials.hpp"
#include "throng/core/parallel.hpp"

namespace {

using namespace throng;

int runPlans(std::uint64_t count, std::uint64_t first, const trial::Overrides& overrides) {
    int failed = 0;
    std::size_t people = 0;
    double longest = 0;
    double total = 0;
    for (std::uint64_t seed = first; seed < first + count; ++seed) {
        const trial::WatchedRun run =
            trial::runWatchingWalls(parseScenario(trial::generatedPlan(seed), "plan.toml", overrides));
        const std::size_t stuck = run.outcome.people.size() - trial::countOut(run.outcome);
        people += run.outcome.people.size();
        longest = std::max(longest, trial::lastExitTime(run.outcome));
        total += trial::lastExitTime(run.outcome);
        if (stuck == 0 && run.wallCrossings == 0) continue;
        fmt::print("plan {}: {} stuck, {} steps through a wall\n", seed, stuck, run.wallCrossings);
        ++failed;
    }
    fmt::print("{} plans, {} people, {} plans failed; they took {:.1f} s to empty, and the slowest {:.0f} s\n", count,
               people, failed, total / static_cast<double>(count), longest);
    return failed == 0 ? 0 : 1;
}

}  // namespace

int main(int argumentCount, char** arguments) try {
    const std::vector<std::string> words(arguments + 1, arguments + argumentCount);
    if (words.size() == 2 && words[0] == "--show") {
        fmt::print("{}", trial::generatedPlan(std::stoull(words[1])));
        return 0;
    }
    setThreadCount(1);
    return runPlans(words.empty() ? 1000 : std::stoull(words[0]), words.size() < 2 ? 1 : std::stoull(words[1]),
                    {words.begin() + std::min<std::ptrdiff_t>(2, std::ssize(words)), words.end()});
} catch (const std::exception& error) {
    std::fprintf(stderr, "bench_plans [COUNT [FIRST [KEY=VALUE]...]] | --show SEED: %s\n", error.what());
    return 2;
}
