#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace throng {

struct ViewOrder {
    std::filesystem::path path;                   ///< A scenario, a run, or a plan or model. Empty for the gallery.
    std::vector<std::string> overrides;           ///< KEY=VALUE
    std::optional<std::filesystem::path> routes;  ///< A plan for people to follow.
};

/// The window. Call it from the main thread; it returns when the user closes it. Bad input throws InputError before a
/// window opens, unless finding it takes so long that the window is there to show it. Without a display or OpenGL it
/// throws std::runtime_error, which says what to do.
void view(const ViewOrder& order);

}  // namespace throng
