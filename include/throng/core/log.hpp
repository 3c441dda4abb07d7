#pragma once

#include <string_view>

namespace throng {

/// To standard error, a line each.
void logInfo(std::string_view message);
void logWarning(std::string_view message);
void logError(std::string_view message);

}  // namespace throng
