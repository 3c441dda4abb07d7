#pragma once

#include "film_panel.hpp"
#include "render_request.hpp"

namespace throng {

/// What the user has chosen for an export, beside the view itself.
struct ExportSettings {
    Medium medium = Medium::Mp4;
    double from = 0;              ///< s. Also the instant of a still.
    std::optional<double> until;  ///< Nothing for the end of the run.
    Size size{1280, 720};
    double speed = 1;
    Lettering lettering;
    std::string beside;
    std::string name;  ///< Instead of the footage's.
};

/// With its ending, but without the number that it will get.
std::filesystem::path outputOf(const ExportSettings& settings, const Footage& footage);

/// The arguments after `render` that film what the window shows. Writes the files that they name into `folder`.
std::vector<std::string> exportArguments(const ExportSettings& settings, const Footage& footage,
                                         std::span<const CameraPose> cameras, const Director& director,
                                         const View& view, const std::filesystem::path& folder);

}  // namespace throng
