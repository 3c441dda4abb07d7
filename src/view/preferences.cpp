#include "preferences.hpp"

#include <fmt/core.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "draft_file.hpp"
#include "throng/core/log.hpp"
#include "throng/core/text_file.hpp"

namespace throng {
namespace {

constexpr int kVersion = 1;
constexpr std::size_t kMostRecent = 8;

using Json = nlohmann::json;

bool isNewer(const std::filesystem::path& file) {
    try {
        return Json::parse(readTextFile(file)).at("version").get<int>() > kVersion;
    } catch (const std::exception&) {
        return false;
    }
}

}  // namespace

void Preferences::noteOpened(const std::filesystem::path& path) {
    const std::filesystem::path whole = std::filesystem::absolute(path).lexically_normal();
    std::erase(recent, whole);
    recent.insert(recent.begin(), whole);
    recent.resize(std::min(recent.size(), kMostRecent));
}

std::filesystem::path preferencesFile() {
    const auto variable = [](const char* name) {
        const char* value = std::getenv(name);
        return std::filesystem::path(value != nullptr ? value : "");
    };
    const std::filesystem::path chosen = variable("XDG_CONFIG_HOME");
    return (chosen.is_absolute() ? chosen : variable("HOME") / ".config") / "throng/viewer.json";
}

Preferences readPreferences(const std::filesystem::path& file) {
    try {
        if (!std::filesystem::exists(file)) return {};
        if (isNewer(file)) throw std::runtime_error("a newer throng wrote it");
        const Json json = Json::parse(readTextFile(file));
        Preferences read;
        if (json.contains("window")) read.window = {json["window"].at(0).get<int>(), json["window"].at(1).get<int>()};
        read.zoom = std::clamp(json.value("zoom", read.zoom), kLeastZoom, kMostZoom);
        read.sideWidth = std::clamp(json.value("side_width", read.sideWidth), kLeastSideWidth, kMostSideWidth);
        read.plots = json.value("plots", read.plots);
        for (const std::string& path : json.value("recent", std::vector<std::string>())) {
            if (read.recent.size() < kMostRecent) read.recent.emplace_back(path);
        }
        return read;
    } catch (const std::exception& error) {
        logWarning(fmt::format("the layout in {} is not used: {}", file.string(), error.what()));
        return {};
    }
}

void writePreferences(const std::filesystem::path& file, const Preferences& preferences) {
    if (isNewer(file)) return;
    Json json = {{"version", kVersion},
                 {"zoom", preferences.zoom},
                 {"side_width", preferences.sideWidth},
                 {"plots", preferences.plots},
                 {"recent", Json::array()}};
    if (preferences.window) json["window"] = {preferences.window->x, preferences.window->y};
    for (const std::filesystem::path& path : preferences.recent) {
        if (toUtf8(path.string(), "UTF-8")) json["recent"].push_back(path.string());
    }
    try {
        std::filesystem::create_directories(file.parent_path());
        DraftFile draft(file);
        std::ofstream stream(draft.path());
        if (!(stream << json.dump(2) << std::endl)) throw std::runtime_error("it cannot be written");
        draft.publish();
    } catch (const std::exception& error) {
        logWarning(fmt::format("the layout is not kept in {}: {}", file.string(), error.what()));
    }
}

}  // namespace throng
