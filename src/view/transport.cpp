#include "transport.hpp"

#include <utility>

#include "throng/state/clock.hpp"

namespace throng {
namespace {

constexpr double kMostLag = 0.5;  // s. Time lost beyond this is not made up for with a spurt.
constexpr double kMeasureSeconds = 1;

}  // namespace

bool Transport::update(double now) {
    bool fresh = false;
    try {
        fresh = playback_.fetch(frame_);
    } catch (const std::exception&) {
        failed_ = true;
        playing_ = false;
        throw;
    }
    if (fresh) shown_ = static_cast<int>(std::lround(frame_.time * kStepsPerSecond));
    if (ended() && target_ >= shown_) playing_ = false;
    if (playing_ && shown_ >= 0) {
        measure(now);
        pace(now);
    } else {
        pacedAt_.reset();
        achieved_.reset();
    }
    return fresh;
}

void Transport::pace(double now) {
    const double stepsPerSecond = speed_ * kStepsPerSecond;
    due_ = std::min(due_ + (now - pacedAt_.value_or(now)) * stepsPerSecond, shown_ + 1 + kMostLag * stepsPerSecond);
    pacedAt_ = now;
    const int step = std::min(static_cast<int>(due_), lastStep().value_or(std::numeric_limits<int>::max()));
    if (step > target_) playback_.request(target_ = step);
}

void Transport::measure(double now) {
    if (pacedAt_) {
        if (now - measuredAt_ < kMeasureSeconds) return;
        achieved_ = static_cast<float>((shown_ - measuredStep_) / (now - measuredAt_) / kStepsPerSecond);
    }
    measuredAt_ = now;
    measuredStep_ = shown_;
}

double Transport::patience() const {
    if (!playing_ || shown_ != target_) return kInfinity;
    return std::max((target_ + 1 - due_) / (speed_ * kStepsPerSecond), 0.0);
}

bool Transport::ended() const {
    const std::optional<int> last = lastStep();
    return failed_ || (last && shown_ >= *last);
}

void Transport::play() {
    if (failed_) {
        restart();
    } else if (ended() && target_ >= shown_) {
        aimAt(0);
    }
    playing_ = true;
    due_ = target_;
}

void Transport::pause() {
    if (std::exchange(playing_, false) && shown_ >= 0) aimAt(playback_.halt(shown_));
}

void Transport::nudge(int direction) {
    pause();
    failed_ = false;
    aimAt(std::clamp(target_ + direction, 0, lastStep().value_or(target_ + 1)));
}

void Transport::seek(int step) {
    failed_ = false;
    aimAt(std::clamp(step, 0, knownStep()));
}

void Transport::restart() {
    playback_.restart();
    rewind();
}

void Transport::rewind() {
    failed_ = false;
    shown_ = -1;
    aimAt(0);
}

void Transport::aimAt(int step) {
    playback_.request(step);
    due_ = target_ = step;
    pacedAt_.reset();
}

}  // namespace throng
