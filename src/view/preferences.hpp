#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "throng/core/geometry.hpp"

namespace throng {

constexpr float kLeastZoom = 0.75f;
constexpr float kMostZoom = 3;
/// In heights of the font.
constexpr float kLeastSideWidth = 23;
constexpr float kMostSideWidth = 45;

/// What the viewer remembers from one start to the next.
struct Preferences {
    std::optional<glm::ivec2> window;
    float zoom = 1;
    float sideWidth = kLeastSideWidth;
    bool plots = true;
    std::vector<std::filesystem::path> recent;  ///< The latest first.

    void noteOpened(const std::filesystem::path& path);
    bool operator==(const Preferences&) const = default;
};

/// throng/viewer.json in the user's folder of settings.
std::filesystem::path preferencesFile();
/// These two throw nothing, and warn instead. A file of a newer version is neither read nor replaced.
Preferences readPreferences(const std::filesystem::path& file);
void writePreferences(const std::filesystem::path& file, const Preferences& preferences);

}  // namespace throng
