#include <fmt/core.h>

#include <cstdio>

#include "commands.hpp"
#include "throng/core/log.hpp"
#include "throng/core/text_file.hpp"
#include "throng/report/check.hpp"
#include "throng/results/files.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng {
namespace {

std::string kindOf(const std::filesystem::path& file) {
    return inSmallLetters(file.extension().string());
}

}  // namespace

void checkCommand(const CheckArguments& arguments) {
    const std::filesystem::path& path = arguments.scenario.path;
    const std::vector<std::string>& overrides = arguments.scenario.overrides;
    const std::filesystem::path out = arguments.out.value_or("");
    const std::filesystem::path folder = std::filesystem::absolute(arguments.out.value_or(".")).parent_path();
    if (arguments.out) {
        if ((kindOf(out) != ".png" && kindOf(out) != ".svg") || std::filesystem::is_directory(out)) {
            throw InputError(fmt::format("--out {}: must be a file whose name ends in .png or .svg", out.string()));
        }
        requireWritableFolder(folder);
    }
    const bool isScenario = kindOf(path) == ".toml" || kindOf(path) == ".txt" || kindOf(path).empty();
    const Scenario scenario = isScenario ? readScenario(path, overrides) : scenarioOfScene(path, overrides);
    const Survey survey = surveyOf(scenario);
    fmt::print("{}", surveyText(survey, scenario));
    std::fflush(stdout);
    if (arguments.out) {
        const std::string svg = surveySvg(survey);
        std::filesystem::create_directories(folder);
        replaceFile(out, kindOf(out) == ".svg" ? svg : pngOf(svg));
        fmt::print("Wrote {}\n", out.string());
    }
    std::fflush(stdout);
    for (const std::string& warning : survey.warnings) logWarning(warning);
    if (survey.faults.empty()) return;
    for (std::size_t index = 0; index + 1 < survey.faults.size(); ++index) logError(survey.faults[index]);
    throw InputError(survey.faults.back());
}

}  // namespace throng
