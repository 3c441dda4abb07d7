#include "commands.hpp"
#include "throng/core/error.hpp"
#include "throng/view/viewer.hpp"

namespace throng {

void viewCommand(const ScenarioArguments& arguments) {
    if (arguments.path.empty() && (!arguments.overrides.empty() || arguments.routes)) {
        throw InputError(
            "--seed, --set and --routes need a scenario to act on; name one, or leave them out for the gallery");
    }
    view({arguments.path, arguments.overrides, arguments.routes});
}

}  // namespace throng
