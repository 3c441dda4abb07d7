#pragma once

#include <string_view>

#include "mocap/landmarks.hpp"

namespace throng::mocap {

/// The clips in `folder` and below that show `role`, in the order of their paths. A role is "walk", "run" or a
/// style's name. A clip has it if the catalogue says so, or if it lies in a folder of that name. Throws InputError if
/// there is none, or one cannot be read.
std::vector<Motion> readMotions(const std::filesystem::path& folder, std::string_view role);

}  // namespace throng::mocap
