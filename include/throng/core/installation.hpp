#pragma once

#include <filesystem>
#include <string_view>

namespace throng {

std::string_view productVersion();

/// Where a shipped file such as "models/gait.weights" should be: under $THRONG_HOME if that is set, else in
/// share/throng beside the program's bin, in the suggested folder, or in the source tree. The caller says what to do
/// when it is missing.
std::filesystem::path shippedFile(std::string_view relative);

/// For a program that uses the installed library. Call it before any thread starts.
void suggestShippedFolder(const std::filesystem::path& folder);

}  // namespace throng
