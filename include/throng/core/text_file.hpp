#pragma once

#include <filesystem>
#include <string>

#include "throng/core/error.hpp"

namespace throng {

/// The file as UTF-8 with "\n" line ends, however it was saved. Throws InputError, pointing at `namedAt` if another
/// file gave the path.
std::string readTextFile(const std::filesystem::path& path, const Source& namedAt = {});

}  // namespace throng
