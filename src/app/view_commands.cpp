#include "commands.hpp"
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

}  // namespace throng
