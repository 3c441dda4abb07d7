#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>

/// Videos and stills of a finished run. They need no display.
namespace throng {

/// As typed on the command line: checkRender() says what is wrong with them.
struct RenderOptions {
    std::filesystem::path output;  ///< Ends in .mp4 or .png.
    /// s. The instant of a still, by default the middle of the run; or where a video starts, by default 0.
    std::optional<double> time;
    std::string size = "1280x720";    ///< WIDTHxHEIGHT in pixels.
    std::string camera = "overview";  ///< One of cameraNames().
    std::string color = "auto";       ///< One of colorNames(). "auto" suits the bodies and the scene.
    std::string water = "surface";    ///< One of waterNames().
    std::optional<double> cut;        ///< The height at which the building is cut open, if not the automatic one.
};

/// Separated by commas, for help texts.
std::string cameraNames();
std::string colorNames();
std::string waterNames();

/// Writes nothing. Throws InputError for a bad option, then std::runtime_error, which says what to do, if OpenGL is
/// missing or a video is wanted and ffmpeg is missing. The output's folder need not exist yet.
void checkRender(const RenderOptions& options);

/// Makes the same checks, then draws the run and writes `options.output`, making its folder if need be. A file already
/// there is replaced only once the new one is whole. `progress` hears of every picture; it may throw to cancel.
void renderRun(const std::filesystem::path& runFolder, const RenderOptions& options,
               const std::function<void(int done, int total)>& progress = {});

/// A small still for a report, as the bytes of a JPEG. It throws as renderRun() does.
std::string renderJpeg(const std::filesystem::path& runFolder, double time, std::string_view camera);

}  // namespace throng
