#include <fmt/core.h>

#include "commands.hpp"
#include "interrupt.hpp"
#include "progress_bar.hpp"
#include "throng/routes/plan_folder.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng {

void optimizeCommand(const ScenarioArguments& arguments, const std::filesystem::path& out) {
    const Scenario scenario = readScenario(arguments.path, arguments.overrides);
    checkPlanFolder(out);
    catchInterrupts();
    Optimisation optimisation;
    {
        ProgressBar bar;
        const auto progress = [&](const OptimiserProgress& now) {
            bar.update((now.simulation - 1 + now.shareDone) / now.mostSimulations,
                       fmt::format("{}{}simulation {} of at most {}, {:.0f} s", now.zone, now.zone.empty() ? "" : ": ",
                                   now.simulation, now.mostSimulations, now.time));
            return !interrupted();
        };
        // An earlier optimisation stays until this one has something to show.
        const auto update = [&](const Optimisation& soFar) {
            if (!soFar.generations.empty()) writePlanFolder(out, scenario, soFar);
        };
        optimisation = optimise(scenario, {progress, update});
        if (optimisation.complete) bar.update(1, "done");
    }
    if (optimisation.generations.empty())
        throw std::runtime_error("interrupted in the first simulation; nothing was written");
    writePlanFolder(out, scenario, optimisation);
    fmt::print("{}", describe(scenario, optimisation));
    if (!optimisation.complete)
        throw std::runtime_error(
            fmt::format("interrupted; the best plan so far is {}", (out / "routes.json").string()));
    fmt::print("The plan and its map are in {}\n", out.string());
}

}  // namespace throng
