#include "throng/core/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_color_sinks.h>

namespace throng {
namespace {

spdlog::logger& logger() {
    static spdlog::logger instance = [] {
        spdlog::logger made("throng", std::make_shared<spdlog::sinks::stderr_color_sink_mt>());
        made.set_pattern("%^%l%$: %v");
        return made;
    }();
    return instance;
}

}  // namespace

void logInfo(std::string_view message) {
    logger().log(spdlog::level::info, message);
}

void logWarning(std::string_view message) {
    logger().log(spdlog::level::warn, message);
}

void logError(std::string_view message) {
    logger().log(spdlog::level::err, message);
}

}  // namespace throng
