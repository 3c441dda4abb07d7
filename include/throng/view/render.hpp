#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

/// Videos and stills of a run. They need no display.
namespace throng {

/// As typed on the command line: checkRender() says what is wrong with them.
struct RenderOptions {
    std::filesystem::path output;  ///< Ends in .mp4, .gif or .png.
    /// s. The instant of a still, by default the middle of the run; or where a video starts, by default 0.
    std::optional<double> time;
    std::string size = "1280x720";    ///< WIDTHxHEIGHT in pixels.
    std::string camera = "overview";  ///< One of cameraNames(), or a [[camera]]'s name.
    std::string color = "auto";       ///< One of colorNames(). "auto" suits the bodies and the scene.
    std::string water = "surface";    ///< One of waterNames().
    std::optional<double> cut;        ///< The height at which the building is cut open, if not the automatic one.

    std::optional<double> until;  ///< s. Where a video ends, if the run has not by then.
    double speed = 1;             ///< Simulated seconds in a second of video.
    std::optional<int> frameRate;
    bool numbered = false;  ///< Replaces nothing: takes the first free name of NAME-1.EXT, NAME-2.EXT and so on.

    std::filesystem::path cameras;  ///< A file of [[camera]] tables, which come before the run's own.
    std::optional<int> follow;      ///< A person's id, from 1.
    /// These change a built-in camera, or the view of somebody followed. The angles are in degrees.
    std::optional<double> heading;
    std::optional<double> pitch;
    std::optional<double> distance;

    std::string show;           ///< Any of overlayNames(), separated by commas.
    std::string map = "none";   ///< One of mapNames().
    std::optional<int> storey;  ///< The only one to show, from 1 at the bottom.
    double spread = 0;
    std::optional<double> wallHeight;
    std::optional<int> mark;  ///< A person's id, from 1.
    bool plan = true;         ///< Draws the route plan that the run follows.

    bool clock = true;
    bool counter = true;
    bool legend = true;
    std::string caption;

    std::filesystem::path beside;  ///< A second run or scenario, for the right half of the picture.
    std::string besideCaption;

    /// For a scenario, which is simulated as it is filmed. They do not touch the one beside it.
    std::vector<std::string> overrides;
    std::optional<std::filesystem::path> routes;
};

struct RenderProgress {
    int done = 0;     ///< Pictures.
    int total = 0;    ///< At most: a scenario may end sooner, and so may a damaged recording.
    double time = 0;  ///< How far a scenario has been simulated while there is no picture yet, s.
};

/// Separated by commas, for help texts.
std::string cameraNames();
std::string colorNames();
std::string waterNames();
std::string overlayNames();
std::string mapNames();

/// Writes nothing. Throws InputError for a bad option, then std::runtime_error, which says what to do, if OpenGL is
/// missing or a video is wanted and ffmpeg is missing. The output's folder need not exist yet.
void checkRender(const RenderOptions& options);

/// Makes the same checks, then draws a run's folder, a recording or a scenario, and returns the file that it wrote,
/// making its folder if need be. A file already there is replaced only once the new one is whole. `progress` hears of
/// every picture, and again during a long wait; it may throw to cancel. No file is made before it hears of the first.
std::filesystem::path renderRun(const std::filesystem::path& run, const RenderOptions& options,
                                const std::function<void(const RenderProgress&)>& progress = {});

/// A small still for a report, as the bytes of a JPEG. It throws as renderRun() does.
std::string renderJpeg(const std::filesystem::path& runFolder, double time, std::string_view camera);

}  // namespace throng
