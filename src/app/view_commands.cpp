#include <fmt/core.h>

#include "commands.hpp"
#include "interrupt.hpp"
#include "progress_bar.hpp"
#include "throng/core/installation.hpp"
#include "throng/scenario/scenario_file.hpp"
#include "throng/view/viewer.hpp"

namespace throng {

void viewCommand(const ScenarioArguments& arguments) {
    const std::filesystem::path path =
        arguments.path.empty() ? shippedFile("assets/scenarios/office.toml") : arguments.path;
    std::error_code unreadable;
    if (!std::filesystem::is_directory(path, unreadable) && path.extension() != ".throng") {
        viewLive(readScenario(path, arguments.overrides), arguments.routes);
    } else if (arguments.overrides.empty() && !arguments.routes) {
        viewReplay(path);
    } else {
        throw InputError({path.string()},
                         "--seed, --set and --routes cannot change a finished run; view its scenario.toml");
    }
}

void renderCommand(const std::filesystem::path& runFolder, const RenderOptions& options) {
    catchInterrupts();
    {
        ProgressBar bar;
        renderRun(runFolder, options, [&](int done, int total) {
            if (interrupted()) throw std::runtime_error("interrupted; " + options.output.string() + " was not written");
            if (total > 1) bar.update(static_cast<double>(done) / total, fmt::format("{} of {} pictures", done, total));
        });
    }
    fmt::print("Wrote {}\n", options.output.string());
}

}  // namespace throng
