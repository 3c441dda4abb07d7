#include "throng/core/installation.hpp"

#include <cstdlib>

namespace throng {
namespace {

namespace fs = std::filesystem;

fs::path& suggestedFolder() {
    static fs::path folder;
    return folder;
}

fs::path shippedFolder() {
    if (const char* home = std::getenv("THRONG_HOME")) return home;
    std::error_code absent;
    const fs::path installed = fs::read_symlink("/proc/self/exe", absent).parent_path().parent_path() / "share/throng";
    for (const fs::path& folder : {installed, suggestedFolder()}) {
        if (!folder.empty() && fs::is_directory(folder / "models", absent)) return folder;
    }
    return THRONG_SOURCE_DIR;
}

}  // namespace

std::string_view productVersion() {
    return THRONG_VERSION;
}

fs::path shippedFile(std::string_view relative) {
    return shippedFolder() / relative;
}

void suggestShippedFolder(const fs::path& folder) {
    suggestedFolder() = folder;
}

}  // namespace throng
