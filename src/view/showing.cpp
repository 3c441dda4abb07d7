#include "showing.hpp"

#include <fmt/core.h>

#include "selection.hpp"
#include "throng/core/log.hpp"
#include "throng/state/clock.hpp"

namespace throng {

Showing::Showing(std::unique_ptr<Playback> playback, std::optional<Tuning> tuning, std::filesystem::path videoName,
                 Routing routing)
    : playback_(std::move(playback)),
      tuning_(std::move(tuning)),
      videoName_(std::move(videoName)),
      routing_(std::move(routing)),
      transport_(*playback_),
      director_(playback_->stage()),
      renderer_(playback_->stage()) {}

Showing::~Showing() {
    stopRecording();
}

bool Showing::update(double now) {
    try {
        const bool planned = watchOptimiser();
        if (!transport_.update(now)) return planned;
        if (!coloring_) coloring_ = naturalColoring(transport_.frame());
        frameIsDrawn_ = false;
    } catch (const std::exception& error) {
        stopRecording();
        report(fmt::format("The run stopped: {}", error.what()), true);
    }
    return true;
}

const Canvas& Showing::draw(Size size, bool hurried) {
    if (recording()) size = view_.size;
    director_.update(transport_.frame(), size);
    const View view{size,
                    director_.camera(),
                    director_.cutHeight(),
                    coloring(),
                    hurried && !recording(),
                    waterView_,
                    playback_->floodMap(),
                    selected_,
                    routing_.overlay()};
    if (!frameIsDrawn_ || view != view_) renderer_.draw(transport_.frame(), view);
    view_ = view;
    frameIsDrawn_ = true;
    if (recording()) recordPicture();
    return renderer_.picture();
}

void Showing::select(Vec2 pixel, Vec2 pictureSize) {
    selected_ = personAt(transport_.frame(), Projection(director_.camera(), pictureSize), director_.cutHeight(), pixel);
}

void Showing::soundAlarm() {
    if (tuning_ && tuning_->soundAlarm) tuning_->soundAlarm();
}

bool Showing::watchOptimiser() {
    if (!routing_.update()) return false;
    const Planner::News& news = routing_.news();
    if (news.ended && news.result) restart();
    if (news.ended) report(news.text, !news.result);
    return true;
}

void Showing::toggleOptimiser() {
    if (routing_.isOptimising()) {
        routing_.stop();
    } else if (tuning_ && routing_.canOptimise()) {
        notice_.reset();
        transport_.pause();
        routing_.optimise(tuning_->current);
    }
}

void Showing::togglePlay() {
    if (transport_.playing()) {
        transport_.pause();
    } else {
        transport_.play();
    }
}

void Showing::restart() {
    stopRecording();
    if (notice_ && notice_->failure) notice_.reset();
    transport_.restart();
}

void Showing::toggleRecording() {
    if (recording()) {
        stopRecording();
        return;
    }
    if (view_.size == Size(0)) return;
    try {
        take_ = std::make_unique<Take>(videoName_.string() + ".mp4", view_.size);
    } catch (const std::exception& error) {
        report(fmt::format("Cannot record: {}", error.what()), true);
        return;
    }
    notice_.reset();
    take_->nextStep = transport_.lockSteps();
    transport_.play();
}

double Showing::recordedSeconds() const {
    return take_ ? static_cast<double>(take_->pictures) / kStepsPerSecond : 0;
}

void Showing::recordPicture() {
    if (transport_.step() < take_->nextStep) return;
    try {
        renderer_.read(take_->image);
        take_->encoder.add(take_->image);
    } catch (const std::exception& error) {
        take_.reset();
        transport_.unlockSteps();
        report(fmt::format("The recording failed: {}", error.what()), true);
        return;
    }
    take_->nextStep = transport_.step() + 1;
    ++take_->pictures;
    if (transport_.ended()) stopRecording();
}

void Showing::stopRecording() {
    const double seconds = recordedSeconds();
    const std::unique_ptr<Take> take = std::move(take_);
    transport_.unlockSteps();
    if (!take || take->pictures == 0) return;
    try {
        take->encoder.finish();
        report(fmt::format("Saved {:.1f} s of video as {}", seconds, take->file.publishNumbered().string()), false);
    } catch (const std::exception& error) {
        report(fmt::format("The recording failed: {}", error.what()), true);
    }
}

void Showing::report(const std::string& text, bool failure) {
    notice_ = {text, failure};
    news_ = true;
    (failure ? logError : logInfo)(text);
}

}  // namespace throng
