#include "replay.hpp"

#include <chrono>
#include <utility>

#include "throng/state/clock.hpp"

namespace throng {
namespace {

constexpr int kMostReadings = 3000;
constexpr int kLeastStride = 3;  // Steps. Runs are usually recorded ten times a second.
constexpr std::chrono::milliseconds kBetweenReports(250);

int lastStepOf(const Recording& recording) {
    return static_cast<int>(std::lround(recording.duration() * kStepsPerSecond));
}

}  // namespace

/// One reading from the first frame to the last.
struct Replay::Pass {
    int step = 0;
    bool ended = false;
};

Replay::Replay(const std::filesystem::path& runFolder, Wake wake)
    : recording_(runFolder, Recording::Flaws::Unlogged),
      wake_(std::move(wake)),
      thread_([this, runFolder](const std::stop_token& stop) { readThrough(stop, runFolder); }) {}

void Replay::request(int step) {
    step_ = step;
    if (fetched_ != step_) wake_();
}

int Replay::knownStep() const {
    return lastStepOf(recording_);
}

void Replay::restart() {
    fetched_.reset();
    request(0);
}

bool Replay::fetch(Frame& frame) {
    if (fetched_ == step_) return false;
    fetched_ = step_;
    recording_.frameAt(timeOf(step_), read_);
    std::swap(frame, read_);
    frame.time = timeOf(std::min(step_, knownStep()));
    return true;
}

std::shared_ptr<const Chronicle> Replay::chronicle() const {
    const std::lock_guard lock(mutex_);
    return chronicle_;
}

const Track& Replay::trackOf(std::uint32_t id) {
    const std::lock_guard lock(mutex_);
    if (selections_ == 0 || track_.id != id) {
        ++selections_;
        track_ = newPoints_ = {id};
        orders_.notify_one();
    }
    track_.points.insert(track_.points.end(), newPoints_.points.begin(), newPoints_.points.end());
    newPoints_.points.clear();
    return track_;
}

/// For a quarter of a second.
void Replay::readOn(Recording& recording, Pass& pass, const std::function<void(const Frame&, bool)>& take) {
    const auto until = std::chrono::steady_clock::now() + kBetweenReports;
    const int stride = kLeastStride * (1 + lastStepOf(recording) / (kLeastStride * kMostReadings));
    Frame frame;
    try {
        while (!pass.ended && std::chrono::steady_clock::now() < until) {
            recording.frameAt(timeOf(pass.step), frame);
            const int last = lastStepOf(recording);
            frame.time = timeOf(std::min(pass.step, last));
            pass.ended = pass.step >= last;
            take(frame, pass.ended);
            pass.step = std::min(pass.step + stride, last);
        }
    } catch (const std::exception&) {
        pass.ended = true;  // The replay says why when it gets there.
    }
}

void Replay::readThrough(const std::stop_token& stop, const std::filesystem::path& runFolder) {
    std::optional<Recording> recording;
    try {
        recording.emplace(runFolder, Recording::Flaws::Unlogged);
    } catch (const std::exception&) {
        return;  // It has gone since it was opened: it still plays, without plots.
    }
    Chronicle chronicle;
    Pass all;
    Pass one{.ended = true};
    std::unique_lock lock(mutex_);
    int selection = 0;
    while (orders_.wait(lock, stop, [&] { return selection != selections_ || !one.ended || !all.ended; }) &&
           !stop.stop_requested()) {
        if (std::exchange(selection, selections_) != selections_) one = {};
        Track track{newPoints_.id};
        lock.unlock();
        if (one.ended) {
            readOn(*recording, all, [&](const Frame& frame, bool last) { chronicle.add(frame, last); });
        } else {
            readOn(*recording, one, [&](const Frame& frame, bool) { track.add(frame); });
        }
        lock.lock();
        chronicle_ = std::make_shared<Chronicle>(chronicle);
        if (selection == selections_)
            newPoints_.points.insert(newPoints_.points.end(), track.points.begin(), track.points.end());
        wake_();
    }
}

}  // namespace throng
