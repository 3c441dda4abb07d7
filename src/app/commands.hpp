#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "throng/view/render.hpp"

/// What each command does once its arguments have been parsed. They report failure by throwing.
namespace throng {

struct ScenarioArguments {
    std::filesystem::path path;
    std::vector<std::string> overrides;  ///< KEY=VALUE, with --seed among them.
};

struct RunArguments {
    ScenarioArguments scenario;
    std::filesystem::path out;
    std::optional<std::filesystem::path> video;
};

void viewCommand(const ScenarioArguments& arguments);
void runCommand(const RunArguments& arguments);
void renderCommand(const std::filesystem::path& runFolder, const RenderOptions& options);

}  // namespace throng
