#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace throng {

/// A scenario that comes with throng.
struct Example {
    std::string_view subject;
    std::filesystem::path file;
    std::filesystem::path thumbnail;
    std::string summary;  ///< The comment on the file's first line.
};

/// By subject, the simplest first. `assets` is the folder of that name.
std::vector<Example> findExamples(const std::filesystem::path& assets);

}  // namespace throng
