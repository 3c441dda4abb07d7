#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "throng/scenario/scenario.hpp"

namespace throng {

class Director;
struct View;

/// What the window shows, as an export needs it.
struct Footage {
    std::filesystem::path runFolder;  ///< Of a replay: the folder, or the recording in it. Empty for a live run.
    /// Of a live run: writes, to this file, a scenario that repeats it. It may throw.
    std::function<void(const std::filesystem::path&)> writeScenario;
    std::string routes;               ///< The text of the routes.json that a live run follows, if any.
    std::filesystem::path name;       ///< Exports are called NAME-1.mp4 and so on, unless the user names them.
    std::vector<CameraPose> cameras;  ///< Of a live run. The panel reads a replay's itself.
    /// Adds one to a live run's scenario, and may throw. A replay's are kept in its folder.
    std::function<void(const CameraPose&)> addCamera;
    std::string title = "live";  ///< What its pictures call a live run.
};

/// The controls for cameras and exports. An export is a `throng render` in a process of its own, so it outlasts
/// whatever the window had open when it began.
class FilmPanel {
public:
    enum class Take { Video, Still };

    struct Notice {
        std::string text;
        bool failure = false;
    };

    /// `wake` is called, from another thread, when an export has news. `program` is the throng that renders.
    explicit FilmPanel(std::function<void()> wake, std::filesystem::path program = "/proc/self/exe");
    /// Cancels an export.
    ~FilmPanel();
    FilmPanel(const FilmPanel&) = delete;
    FilmPanel& operator=(const FilmPanel&) = delete;

    /// Into the current ImGui window. `now` is the time on show, and `end` is as far as the run is known, s.
    void show(const Footage& footage, Director& director, const View& current, double now, double end);
    /// With the panel's settings. It throws nothing: a refusal becomes a notice.
    void start(Take take, const Footage& footage, const Director& director, const View& current, double now,
               double end);
    void cancel();

    bool busy() const;
    /// From 0 to 1.
    float progress() const;
    /// Such as "12 of 300 pictures".
    std::string status() const;
    /// Call it in every frame, whether the panel is shown or not: it also notices that an export has ended.
    std::optional<Notice> takeNotice();

private:
    class Desk;
    std::unique_ptr<Desk> desk_;
};

}  // namespace throng
