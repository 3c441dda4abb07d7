#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "throng/scenario/scenario.hpp"

namespace throng {

/// In a run's folder: the cameras that were saved during its replays. It outlasts the run.
constexpr std::string_view kCamerasFile = "cameras.toml";

/// The [[camera]] tables of a scenario, or of a file that has no others. The rest is not looked at, so a scene's file
/// may have gone. Throws InputError.
std::vector<CameraPose> readCameras(const std::filesystem::path& file);
std::vector<CameraPose> parseCameras(std::string_view text, const std::filesystem::path& file);

/// One table, with its heading.
std::string formatCamera(const CameraPose& pose);
/// A whole file, with its version.
std::string formatCameras(std::span<const CameraPose> poses);

}  // namespace throng
