#include <fmt/core.h>

#include "limits.hpp"
#include "settings.hpp"
#include "throng/scenario/cameras.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng {
namespace {

std::string rowOf(const Setting& setting) {
    std::string fallback = setting.fallback;
    if (fallback != kRequired && fallback != kOptional) fallback = "`" + fallback + "`";
    return fmt::format("| `{}` | {} | {} | {} | {} |\n", setting.key, fallback, setting.field.unit,
                       setting.field.allowed, setting.meaning);
}

std::string linesOf(const Settings& settings, const std::filesystem::path& folder) {
    std::string text;
    for (const Setting& setting : settings) {
        const std::string value = setting.field.write(folder);
        if (!value.empty()) text += fmt::format("{} = {}\n", setting.key, value);
    }
    return text;
}

}  // namespace

std::string formatScenario(const Scenario& scenario, const std::filesystem::path& folder) {
    Scenario bound = scenario;  // Settings bind to members that they could change.
    std::string text = fmt::format("version = {}\n", kScenarioVersion);
    for (const Section& section : sections()) {
        for (std::size_t index = 0; index < section.size(bound); ++index) {
            text += "\n" + section.heading() + "\n" + linesOf(section.bind(bound, index), folder);
        }
        if (!section.bindForGroup) continue;
        for (const GroupForce& own : scenario.groupForces) {
            text +=
                "\n" + section.headingFor(own.group) + "\n" + linesOf(section.bindForGroup(bound, own.group), folder);
        }
    }
    return text;
}

std::string formatCamera(const CameraPose& pose) {
    CameraPose bound = pose;
    return "[[camera]]\n" + linesOf(settingsOf(bound), {});
}

std::string scenarioReference() {
    std::string text;
    for (const Section& section : sections()) {
        text += fmt::format("\n### `{}`\n\n{}", section.heading(), section.meaning);
        if (section.repeated()) text += fmt::format(" Up to {} of them.", section.most);
        text += "\n\n| Key | Default | Unit | Allowed | Meaning |\n|---|---|---|---|---|\n";
        for (const Setting& setting : section.describe()) text += rowOf(setting);
    }
    return text;
}

}  // namespace throng
