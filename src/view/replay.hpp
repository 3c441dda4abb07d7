#pragma once

#include <utility>

#include "playback.hpp"
#include "throng/results/recording.hpp"
#include "throng/state/clock.hpp"

namespace throng {

class Replay : public Playback {
public:
    Replay(const std::filesystem::path& runFolder, Wake wake) : recording_(runFolder), wake_(std::move(wake)) {}

    const Stage& stage() const override { return recording_.stage(); }
    void restart() override {
        fetched_.reset();
        request(0);
    }
    std::optional<int> lastStep() const override { return std::lround(recording_.duration() * kStepsPerSecond); }
    bool canGoBack() const override { return true; }
    std::shared_ptr<const FloodMap> floodMap() const override { return recording_.floodMap(); }

    int request(int step) override {
        step_ = step;
        if (fetched_ != step_) wake_();
        return step_;
    }

    bool fetch(Frame& frame) override {
        if (fetched_ == step_) return false;
        fetched_ = step_;
        const double time = static_cast<double>(step_) / kStepsPerSecond;
        recording_.frameAt(time, read_);
        std::swap(frame, read_);
        frame.time = time;
        return true;
    }

private:
    Recording recording_;
    Wake wake_;
    Frame read_;  ///< So that a damaged frame leaves the caller's whole.
    int step_ = 0;
    std::optional<int> fetched_;
};

}  // namespace throng
