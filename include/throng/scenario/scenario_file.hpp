#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

#include "throng/scenario/scenario.hpp"

namespace throng {

/// Reads and validates. Each override is KEY=VALUE, such as "crowd.0.count=80". Throws InputError.
Scenario readScenario(const std::filesystem::path& file, std::span<const std::string> overrides = {});

/// The same for text in memory. `file` names it in messages, and paths are relative to its folder.
Scenario parseScenario(std::string_view text, const std::filesystem::path& file = "scenario.toml",
                       std::span<const std::string> overrides = {});

/// One that holds only this plan or model.
Scenario scenarioOfScene(const std::filesystem::path& file, std::span<const std::string> overrides = {});

/// TOML with every default written out, and with paths that hold for a file in `folder`.
std::string formatScenario(const Scenario& scenario, const std::filesystem::path& folder);

/// Every setting with its default, unit, range and meaning, as the Markdown tables that end docs/scenario.md.
std::string scenarioReference();

}  // namespace throng
