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
    std::optional<std::filesystem::path> routes;
};

struct RunArguments {
    ScenarioArguments scenario;
    std::filesystem::path out;
    std::optional<std::filesystem::path> video;
    bool report = true;
};

struct RenderArguments {
    std::filesystem::path run;
    RenderOptions options;
    bool progress = false;  ///< Lines on standard output take the place of the bar.
};

struct CheckArguments {
    ScenarioArguments scenario;
    std::optional<std::filesystem::path> out;
};

struct VerifyArguments {
    std::vector<std::string> cases;
    std::vector<std::string> overrides;
    std::filesystem::path out = "out/verification";
};

void viewCommand(const ScenarioArguments& arguments);
void runCommand(const RunArguments& arguments);
void renderCommand(const RenderArguments& arguments);
void checkCommand(const CheckArguments& arguments);
void optimizeCommand(const ScenarioArguments& arguments, const std::filesystem::path& out);
void verifyCommand(const VerifyArguments& arguments);

}  // namespace throng
