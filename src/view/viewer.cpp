#include "throng/view/viewer.hpp"

#include <GLFW/glfw3.h>
#include <fmt/core.h>

#include "captions.hpp"
#include "live_run.hpp"
#include "panels.hpp"
#include "replay.hpp"
#include "route_marks.hpp"
#include "window.hpp"

namespace throng {
namespace {

/// ImGui takes this many frames to come to rest after the user does something.
constexpr int kSettlingFrames = 3;

void changeSpeed(Transport& transport, int direction) {
    const std::ptrdiff_t index = std::find(kSpeeds.begin(), kSpeeds.end(), transport.speed()) - kSpeeds.begin();
    transport.setSpeed(kSpeeds[std::clamp<std::ptrdiff_t>(index + direction, 0, kSpeeds.size() - 1)]);
}

void obey(const KeyPress& press, Showing& showing, Window& window) {
    if (press.control) {
        if (press.key == GLFW_KEY_Q) window.close();
        return;
    }
    if (press.repeat && press.key != GLFW_KEY_LEFT && press.key != GLFW_KEY_RIGHT) return;
    const auto nextColoring = (static_cast<std::size_t>(showing.coloring()) + 1) % kColoringNames.size();
    const auto nextWaterView = (static_cast<std::size_t>(showing.waterView()) + 1) % kWaterViewNames.size();
    switch (press.key) {
        case GLFW_KEY_SPACE:
            return showing.togglePlay();
        case GLFW_KEY_RIGHT:
            return showing.transport().nudge(1);
        case GLFW_KEY_LEFT:
            return showing.transport().nudge(-1);
        case GLFW_KEY_R:
        case GLFW_KEY_BACKSPACE:
            return showing.restart();
        case GLFW_KEY_EQUAL:
            return changeSpeed(showing.transport(), 1);
        case GLFW_KEY_MINUS:
            return changeSpeed(showing.transport(), -1);
        case GLFW_KEY_1:
        case GLFW_KEY_HOME:
            return showing.director().choose(Shot::Overview);
        case GLFW_KEY_2:
            return showing.director().choose(Shot::Top);
        case GLFW_KEY_3:
            return showing.director().choose(Shot::Close);
        case GLFW_KEY_C:
            return showing.setColoring(static_cast<Coloring>(nextColoring));
        case GLFW_KEY_W:
            return showing.setWaterView(static_cast<WaterView>(nextWaterView));
        case GLFW_KEY_A:
            return showing.soundAlarm();
        case GLFW_KEY_O:
            return showing.toggleOptimiser();
        case GLFW_KEY_V:
            return showing.toggleRecording();
        case GLFW_KEY_ESCAPE:
            return showing.dismissNotice();
        default:
            return;
    }
}

/// Returns whether the mouse is moving the camera.
bool steer(Director& director, Vec2 picture) {
    const ImGuiIO& io = ImGui::GetIO();
    if (io.WantCaptureMouse || !ImGui::IsMousePosValid()) return false;
    if (io.MouseWheel != 0) director.zoom(io.MouseWheel, (fromGui(io.MousePos) - picture / 2.0f) / picture.y);
    const bool left = ImGui::IsMouseDragging(ImGuiMouseButton_Left);
    const bool other =
        ImGui::IsMouseDragging(ImGuiMouseButton_Right) || ImGui::IsMouseDragging(ImGuiMouseButton_Middle);
    const Vec2 drag = fromGui(io.MouseDelta) / picture.y;
    if (drag != Vec2(0)) {
        if (other || (left && io.KeyShift)) {
            director.pan(drag);
        } else if (left) {
            director.orbit(drag);
        }
    }
    return left || other || io.MouseWheel != 0;
}

/// A click that was no drag selects.
void pick(Showing& showing, Vec2 picture) {
    const ImGuiIO& io = ImGui::GetIO();
    const bool dragged =
        io.MouseDragMaxDistanceSqr[ImGuiMouseButton_Left] > io.MouseDragThreshold * io.MouseDragThreshold;
    if (io.WantCaptureMouse || dragged || !ImGui::IsMouseReleased(ImGuiMouseButton_Left)) return;
    showing.select(fromGui(io.MousePos), picture);
}

std::string titleOf(Showing& showing) {
    const Transport& transport = showing.transport();
    std::string state = showing.recording() ? "recording" : "playing";
    if (showing.routing().isOptimising()) {
        state = "optimising";
    } else if (!transport.playing() && transport.settled()) {
        const std::string count = headcount(showing.stage(), transport.frame());
        state = fmt::format("{} at {:.1f} s{}{}", transport.ended() ? "finished" : "paused", transport.frame().time,
                            count.empty() ? "" : ", ", count);
    }
    return fmt::format("{}: {} - throng", showing.stage().title, state);
}

void show(std::unique_ptr<Playback> playback, std::optional<Tuning> tuning, const std::filesystem::path& videoName,
          Routing routing) {
    Window window(kPanelGlyphs + std::filesystem::absolute(videoName).string());
    // Made second, so that the simulation's thread has ended before the window that it wakes is gone.
    Showing showing(std::move(playback), std::move(tuning), videoName, std::move(routing));
    int framesOwed = kSettlingFrames;
    while (!window.closing()) {
        if (window.wait(framesOwed > 0 ? 0 : showing.transport().patience())) framesOwed = kSettlingFrames;
        for (const KeyPress& press : window.takeKeys()) obey(press, showing, window);
        if (!showing.update(Window::now()) && framesOwed == 0) continue;
        framesOwed = std::max(framesOwed - 1, 0);

        window.beginFrame();
        const Vec2 area = showPanels(showing);
        pick(showing, area);
        const bool following = showing.director().shot() == Shot::Close && showing.transport().playing();
        const bool hurried = steer(showing.director(), area) || following;
        window.present(showing.draw(window.pixelsIn(area), hurried), area);
        // A notice may come after the panels were laid out.
        if (showing.takeNews()) framesOwed = kSettlingFrames;
        window.setTitle(titleOf(showing));
    }
}

}  // namespace

void viewLive(const Scenario& scenario, const std::optional<std::filesystem::path>& routes) {
    auto run =
        std::make_unique<LiveRun>(scenario, Window::wake, routes ? std::optional(readPlan(*routes)) : std::nullopt);
    Tuning tuning{scenario.socialForce, scenario.socialForce,
                  [&live = *run](const SocialForce& socialForce) { live.tune(socialForce); }};
    if (hasErrands(scenario) || scenario.alarm.time) tuning.soundAlarm = [&live = *run] { live.soundAlarm(); };
    tuning.hasSliders = scenario.simulation.steering == Steering::SocialForce;
    const std::string name = "throng-" + scenario.file.stem().string();
    Routing routing(*run, scenario, name + "-routes", Window::wake);
    show(std::move(run), std::move(tuning), name, std::move(routing));
}

void viewReplay(const std::filesystem::path& runFolder) {
    auto replay = std::make_unique<Replay>(runFolder, Window::wake);
    const std::filesystem::path folder = std::filesystem::canonical(runFolder);
    const std::filesystem::path name =
        (std::filesystem::is_directory(folder) ? folder : folder.parent_path()).filename();
    show(std::move(replay), std::nullopt, "throng-" + name.string(), Routing(signageIn(folder)));
}

}  // namespace throng
