#include "showing.hpp"

#include <fmt/core.h>

#include "selection.hpp"
#include "throng/scenario/events.hpp"

namespace throng {
namespace {

constexpr std::chrono::milliseconds kSlowPicture(60);

}  // namespace

Showing::Showing(std::shared_ptr<Playback> playback, std::shared_ptr<const Signage> signage,
                 const std::filesystem::path& name, const Playback::Wake& wake)
    : playback_(std::move(playback)),
      live_(dynamic_cast<LiveRun*>(playback_.get())),
      routing_(live_ != nullptr ? std::make_shared<Routing>(*live_, name.string() + "-routes", wake)
                                : std::make_shared<Routing>(std::move(signage))),
      transport_(*playback_),
      director_(playback_->stage()),
      renderer_(playback_->stage()),
      storeys_(playback_->stage()) {}

void Showing::succeed(const Showing& earlier) {
    styling_ = earlier.styling_;
    governor_ = earlier.governor_;
    transport_.setSpeed(earlier.transport_.speed());
    if (!earlier.transport_.playing()) transport_.pause();
    if (earlier.director_.cutIsFixed()) director_.fixCut(earlier.director_.cutHeight());
    if (const std::optional<Shot> shot = earlier.director_.shot()) {
        director_.choose(*shot);
    } else {
        Camera camera = earlier.director_.camera();
        camera.target += Vec3(earlier.stage().origin - stage().origin, 0);
        director_.place(camera);
    }
    if (live_ == nullptr || earlier.live_ == nullptr) return;
    live_->compareWith(earlier.live_->previous());
    live_->compareWith(earlier.live_->chronicle());
}

std::shared_ptr<void> Showing::workers() const {
    // A pair is destroyed from its end, and the routing refers to the run.
    return std::make_shared<std::pair<std::shared_ptr<Playback>, std::shared_ptr<Routing>>>(playback_, routing_);
}

bool Showing::update(double now) {
    try {
        const bool planned = watchOptimiser();
        if (!transport_.update(now)) return planned || hasLearnt();
        if (!styling_.coloring) styling_.coloring = naturalColoring(frame());
        trails_->add(frame());
        frameIsDrawn_ = false;
        if (playback_->flaw() != flaw_) notice_ = {flaw_ = playback_->flaw(), true};
    } catch (const std::exception& error) {
        notice_ = {fmt::format("The run stopped: {}", error.what()), true};
    }
    return true;
}

/// The plots, the track and the catching up all move on while the frame stays.
bool Showing::hasLearnt() {
    const Knowledge now{playback_->chronicle(), live_ != nullptr ? live_->catchingUp() : std::nullopt,
                        selected_ ? playback_->trackOf(*selected_).points.size() : 0};
    return std::exchange(knowledge_, now) != now;
}

const Canvas& Showing::draw(Size size, bool hurried, bool busy) {
    const bool governed = styling_.automaticQuality && (hurried || transport_.playing());
    if (styling_.automaticQuality) styling_.looks.quality = Quality::Best;
    director_.arrange(styling_.looks);
    director_.update(frame(), size);
    const bool glides = transport_.playing() && director_.camera() != view_.camera;
    View view{.size = size,
              .camera = director_.camera(),
              .cutHeight = director_.cutHeight(),
              .coloring = coloring(),
              .draft = styling_.automaticQuality && (hurried || glides),
              .water = styling_.water,
              .map = playback_->floodMap(),
              .selected = selected_,
              .routes = routing_->overlay(),
              .looks = styling_.looks,
              .trails = trails_};
    if (governed) view.looks.quality = governor_.quality();
    // Holding a button over a panel is no reason to draw a worse picture of the same thing.
    View lesser = view_;
    lesser.draft = view.draft;
    lesser.looks.quality = view.looks.quality;
    const auto began = std::chrono::steady_clock::now();
    const bool mayRest = frameIsDrawn_ || (busy && began < restsUntil_);
    if (mayRest && (view == view_ || (governed && view == lesser))) return renderer_.picture();

    renderer_.draw(frame(), view);
    glFinish();
    const auto taken = std::chrono::steady_clock::now() - began;
    if (governed) governor_.note(std::chrono::duration<double>(taken).count());
    restsUntil_ = began + (taken > kSlowPicture ? 2 * taken : taken);
    view_ = view;
    frameIsDrawn_ = true;
    return renderer_.picture();
}

void Showing::select(Vec2 pixel, Vec2 pictureSize) {
    selected_ = personAt(frame(), Projection(director_.camera(), pictureSize), exposure(), pixel);
}

void Showing::togglePlay() {
    if (transport_.playing()) {
        transport_.pause();
    } else {
        transport_.play();
    }
}

void Showing::toggleFollowing() {
    if (director_.followed() && (!selected_ || director_.followed() == selected_)) {
        director_.place(director_.camera());
    } else if (selected_) {
        director_.follow(*selected_);
    }
}

bool Showing::watchOptimiser() {
    if (!routing_->update()) return false;
    const Planner::News& news = routing_->news();
    if (news.ended && news.result) {
        live_->repeat();
        transport_.rewind();
    }
    if (news.ended) notice_ = {news.text, !news.result};
    return true;
}

void Showing::toggleOptimiser() {
    if (routing_->isOptimising()) {
        routing_->stop();
    } else if (routing_->canOptimise()) {
        transport_.pause();
        routing_->optimise();
    }
}

void Showing::intervene(const Event& event) {
    if (live_ == nullptr) return;
    // After the last step nothing can act, so a slider begins the next run.
    if (transport_.ended()) {
        if (!tunes(event)) return;
        transport_.restart();
    }
    live_->intervene(event);
}

bool Showing::canSoundAlarm() const {
    return live_ != nullptr && (hasErrands(live_->scenario()) || live_->scenario().alarm.time);
}

void Showing::soundAlarm() {
    if (canSoundAlarm() && !frame().alarm) intervene({.alarm = true});
}

bool Showing::canShove() const {
    const PersonFrame* person = selected_ ? personIn(frame(), *selected_) : nullptr;
    return live_ != nullptr && !transport_.ended() && person != nullptr && person->ragdoll >= 0;
}

void Showing::shove(Vec2 force) {
    if (!selected_ || !canShove()) return;
    intervene({.shove = static_cast<int>(*selected_) + 1, .force = {glm::round(force), 0}});
    transport_.play();
}

}  // namespace throng
