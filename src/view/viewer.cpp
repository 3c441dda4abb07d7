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
/// The window waits so long for what the command names, so that bad input ends the command instead.
constexpr std::chrono::milliseconds kQuickLoad(1500);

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
    explicit Viewer(const Preferences& preferences)
        : window_(preferences.window), bench_(Window::wake, preferences), panels_(bench_), kept_(preferences) {}

    Workbench& bench() { return bench_; }

    void run() {
        while (!bench_.hasQuit()) {
            takeInput();
            const bool fresh = bench_.update(Window::now());
            if (fresh || framesOwed_ > 0 || needsBetterPicture()) drawFrame();
            // A box that has just appeared takes a few frames to find its size.
            framesOwed_ = std::max(framesOwed_ - 1, bench_.takeNews() ? kSettlingFrames : 0);
            if (bench_.preferences().recent != kept_.recent) keepPreferences();
        }
        keepPreferences();
        window_.hide();  // Threads may take a while to end.
    }

private:
    bool isPlaying() { return bench_.showing() != nullptr && bench_.showing()->transport().playing(); }
    bool isHurried() const { return Window::now() <= hurriedAt_ + kRestSeconds; }
    bool lags() { return !panels_.showsGallery() && bench_.showing()->lags(); }
    bool needsBetterPicture() {
        return lags() || (!panels_.showsGallery() && bench_.showing()->isDraft() && !isPlaying() && !isHurried());
    }

    void takeInput() {
        if (window_.wait(framesOwed_ > 0 || lags() ? 0 : bench_.patience())) framesOwed_ = kSettlingFrames;
        for (const KeyPress& press : window_.takeKeys()) {
            float& zoom = bench_.preferences().zoom;
            const float before = zoom;
            obey(press, bench_, panels_);
            // A step counts from the size that the user sees.
            const float most = window_.mostZoom();
            if (zoom != before)
                zoom = std::clamp(std::min(before, most) + zoom - before, std::min(kLeastZoom, most), most);
        }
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
            picture = &showing.draw(window_.pixelsIn(*area), isHurried(), framesOwed_ > 0);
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
    std::shared_ptr<Loader> loader;
    std::optional<Opened> opened;
    if (!order.path.empty()) {
        loader = std::make_shared<Loader>([order] { return open(order, Window::wake); }, Window::wake);
        if (loader->waitFor(kQuickLoad)) opened = std::exchange(loader, nullptr)->take();
    }
    std::optional<Viewer> viewer;
    try {
        viewer.emplace(readPreferences(preferencesFile()));
    } catch (const std::runtime_error&) {
        if (loader) loader->take();  // Bad input is told first.
        throw;
    }
    if (opened) viewer->bench().adopt(*std::exchange(opened, {}));
    if (loader) viewer->bench().await(std::move(loader), order.path);
    viewer->run();
}

}  // namespace throng
