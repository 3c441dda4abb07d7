#include "throng/view/viewer.hpp"

#include <fmt/core.h>

#include "bindings.hpp"
#include "captions.hpp"
#include "mouse.hpp"
#include "window.hpp"

namespace throng {
namespace {

/// ImGui takes this many frames to come to rest after the user does something.
constexpr int kSettlingFrames = 3;
/// A draft is replaced by a good picture once the user has kept still for so long, s.
constexpr double kRestSeconds = 0.3;

std::string stateOf(Workbench& bench, Showing& showing) {
    const Transport& transport = showing.transport();
    if (bench.filmPanel().busy()) return "exporting";
    if (showing.routing().isOptimising()) return "optimising";
    if (transport.playing() || !transport.settled()) return "playing";
    const std::string count = headcount(showing.stage(), transport.frame());
    return fmt::format("{} at {:.1f} s{}{}", transport.ended() ? "finished" : "paused", transport.frame().time,
                       count.empty() ? "" : ", ", count);
}

std::string titleOf(Workbench& bench, const Panels& panels) {
    if (bench.question() || bench.fileQuestion())
        return bench.question() ? "A question - throng" : "Which file? - throng";
    if (bench.loader() != nullptr || (bench.isBehind() && !bench.isStuck())) return "Loading - throng";
    if (panels.showsGallery()) return "Examples - throng";
    return fmt::format("{}{}: {} - throng", bench.name(), bench.hasUnsaved() ? "*" : "",
                       stateOf(bench, *bench.showing()));
}

class Viewer {
public:
    Viewer(const Preferences& preferences, std::optional<Opened> opened)
        : window_(preferences.window), bench_(Window::wake, preferences), panels_(bench_), kept_(preferences) {
        if (opened) bench_.adopt(std::move(*opened));
    }

    void run() {
        while (!bench_.hasQuit()) {
            takeInput();
            const bool fresh = bench_.update(Window::now());
            if (fresh || framesOwed_ > 0 || (isResting() && showsDraft())) drawFrame();
            // A box that has just appeared takes a few frames to find its size.
            framesOwed_ = std::max(framesOwed_ - 1, bench_.takeNews() ? kSettlingFrames : 0);
            if (bench_.preferences().recent != kept_.recent) keepPreferences();
        }
        keepPreferences();
        window_.hide();  // Threads may take a while to end.
    }

private:
    bool isPlaying() { return bench_.showing() != nullptr && bench_.showing()->transport().playing(); }
    bool isResting() { return !isPlaying() && Window::now() > hurriedAt_ + kRestSeconds; }
    bool showsDraft() { return !panels_.showsGallery() && bench_.showing()->isDraft(); }

    void takeInput() {
        if (window_.wait(framesOwed_ > 0 ? 0 : bench_.patience())) framesOwed_ = kSettlingFrames;
        for (const KeyPress& press : window_.takeKeys()) obey(press, bench_, panels_);
        if (const auto dropped = window_.takeDropped(); dropped && !bench_.question() && !bench_.fileQuestion()) {
            bench_.open(*dropped);
        }
        if (window_.takeCloseRequest()) bench_.quit();
    }

    void drawFrame() {
        window_.setZoom(bench_.preferences().zoom);
        window_.beginFrame();
        const Canvas* picture = nullptr;
        if (const std::optional<Vec2> area = panels_.show()) {
            Showing& showing = *bench_.showing();
            const bool scrubbed = std::exchange(step_, showing.transport().step()) != showing.transport().step() &&
                                  ImGui::IsAnyItemActive() && !isPlaying();
            if (obeyMouse(showing, panels_, *area) || scrubbed) hurriedAt_ = Window::now();
            picture = &showing.draw(window_.pixelsIn(*area), Window::now() <= hurriedAt_ + kRestSeconds);
            window_.resumeFrame();
            panels_.showOverlays(*area);
        }
        window_.present(picture);
        window_.setTitle(titleOf(bench_, panels_));
    }

    void keepPreferences() {
        bench_.preferences().window = window_.size();
        if (bench_.preferences() != kept_) writePreferences(preferencesFile(), kept_ = bench_.preferences());
    }

    // In this order, so that the threads have ended before the window that they wake is gone.
    Window window_;
    Workbench bench_;
    Panels panels_;
    Preferences kept_;
    int framesOwed_ = kSettlingFrames;
    int step_ = 0;
    double hurriedAt_ = -kRestSeconds;
};

}  // namespace

void view(const ViewOrder& order) {
    std::optional<Opened> opened;
    if (!order.path.empty()) opened = open(order, Window::wake);
    Viewer(readPreferences(preferencesFile()), std::move(opened)).run();
}

}  // namespace throng
