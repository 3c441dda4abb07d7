#pragma once

#include <filesystem>

#include "throng/scenario/scenario.hpp"

/// The window. Call these from the main thread; they return when the user closes it. Bad input throws InputError before
/// a window opens. Without a display or OpenGL they throw std::runtime_error, which says what to do.
namespace throng {

/// Simulates the scenario while the user watches and tunes it. `routes` is a plan for people to follow.
void viewLive(const Scenario& scenario, const std::optional<std::filesystem::path>& routes = {});

/// Replays the finished run in `runFolder`.
void viewReplay(const std::filesystem::path& runFolder);

}  // namespace throng
