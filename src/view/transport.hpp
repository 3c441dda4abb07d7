#pragma once

#include <array>

#include "playback.hpp"

namespace throng {

constexpr std::array<float, 8> kSpeeds = {0.1f, 0.25f, 0.5f, 1.0f, 2.0f, 4.0f, 8.0f, 16.0f};

/// Play, pause, step and seek: it paces a playback by the wall clock, and holds the frame to show.
class Transport {
public:
    explicit Transport(Playback& playback) : playback_(playback) {}

    /// `now` is the wall clock, s. Returns whether the frame is new. Passes a playback's failure on, and stops.
    bool update(double now);
    /// How long update() can wait, s, unless the playback wakes it.
    double patience() const;

    const Frame& frame() const { return frame_; }
    /// Of the frame; -1 while a restart is under way.
    int step() const { return shown_; }
    bool playing() const { return playing_; }
    bool ended() const;
    /// The frame is the one that was asked for.
    bool settled() const { return shown_ == target_ || (ended() && target_ > shown_); }

    /// At the end, this shows the same run again.
    void play();
    void pause();
    /// Pauses, and goes one step on or back.
    void nudge(int direction);
    /// To a step that is known.
    void seek(int step);
    /// Keeps playing if it was.
    void restart();
    /// The same for a playback that has been restarted already.
    void rewind();

    float speed() const { return speed_; }
    void setSpeed(float speed) { speed_ = speed; }
    /// Simulated seconds per second, lately. Nothing until measured.
    std::optional<float> achievedSpeed() const { return achieved_; }

    int knownStep() const { return playback_.knownStep(); }
    std::optional<int> lastStep() const { return playback_.lastStep(); }

private:
    void aimAt(int step);
    void pace(double now);
    void measure(double now);

    Playback& playback_;
    Frame frame_;
    int shown_ = -1;
    int target_ = 0;
    double due_ = 0;  ///< The step that the wall clock has reached.
    bool playing_ = true;
    bool failed_ = false;
    float speed_ = 1;
    std::optional<double> pacedAt_;

    double measuredAt_ = 0;
    int measuredStep_ = 0;
    std::optional<float> achieved_;
};

}  // namespace throng
