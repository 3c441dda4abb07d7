#include "throng/core/installation.hpp"

#include <cstdlib>

namespace throng {

std::string_view productVersion() {
    return THRONG_VERSION;
}

std::filesystem::path shippedFile(std::string_view relative) {
    const char* home = std::getenv("THRONG_HOME");
    return std::filesystem::path(home != nullptr ? home : THRONG_SOURCE_DIR) / relative;
}

}  // namespace throng
