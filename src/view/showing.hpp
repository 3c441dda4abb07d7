#pragma once

#include <chrono>
#include <memory>
#include <string>
#include <utility>

#include "director.hpp"
#include "quality_governor.hpp"
#include "renderer.hpp"
#include "routing.hpp"
#include "storeys.hpp"
#include "trails.hpp"
#include "transport.hpp"

namespace throng {

struct Notice {
    std::string text;
    bool failure = false;
};

/// How the user wants things drawn.
struct Styling {
    std::optional<Coloring> coloring;  ///< Until it is chosen, the natural one for the run.
    WaterView water = WaterView::Surface;
    Looks looks;
    bool automaticQuality = true;
};

/// The run in the window: its time, its camera and its picture. It needs an OpenGL context but knows no window.
class Showing {
public:
    /// Plans are saved as `name`-routes-1 and so on. `signage` is a replay's.
    Showing(std::shared_ptr<Playback> playback, std::shared_ptr<const Signage> signage,
            const std::filesystem::path& name, const Playback::Wake& wake);

    /// Takes over the camera and the styling of the same scenario before an edit.
    void succeed(const Showing& earlier);
    /// What has threads. It lasts as long as the result does.
    std::shared_ptr<void> workers() const;

    /// Moves time on. Returns whether there is something new to show.
    bool update(double now);
    /// Brings the picture up to date. `hurried` allows a draft. While the user is `busy`, a slow picture takes half
    /// of the time at most, so that the panels answer.
    const Canvas& draw(Size size, bool hurried, bool busy);
    /// The picture is of an earlier frame, for that reason.
    bool lags() const { return !frameIsDrawn_ && transport_.step() >= 0; }
    /// The last picture was a draft, which a better one should replace once nothing moves.
    bool isDraft() const { return view_.draft || view_.looks.quality != styling_.looks.quality; }
    std::optional<Notice> takeNotice() { return std::exchange(notice_, {}); }

    /// Whoever is at this point of the picture, or nobody.
    void select(Vec2 pixel, Vec2 pictureSize);
    void deselect() { selected_.reset(); }
    std::optional<std::uint32_t> selected() const { return selected_; }
    void togglePlay();
    void toggleFollowing();
    /// Starts the optimiser, or stops it.
    void toggleOptimiser();

    /// These do nothing in a replay, or where they cannot act.
    void intervene(const Event& event);
    bool canSoundAlarm() const;
    void soundAlarm();
    bool canShove() const;
    void shove(Vec2 force);

    const Stage& stage() const { return playback_->stage(); }
    const Frame& frame() const { return transport_.frame(); }
    bool hasWater() const { return frame().water.spacing > 0; }
    Playback& playback() { return *playback_; }
    /// Null in a replay.
    LiveRun* live() const { return live_; }
    Transport& transport() { return transport_; }
    Director& director() { return director_; }
    Routing& routing() { return *routing_; }
    Styling& styling() { return styling_; }
    Coloring coloring() const { return styling_.coloring.value_or(Coloring::Force); }
    /// These two are of the last picture.
    const View& view() const { return view_; }
    Exposure exposure() const { return {storeys_, view_.looks, view_.cutHeight}; }

private:
    using Knowledge = std::tuple<std::shared_ptr<const Chronicle>, std::optional<float>, std::size_t>;

    bool watchOptimiser();
    bool hasLearnt();

    std::shared_ptr<Playback> playback_;
    LiveRun* live_;
    std::shared_ptr<Routing> routing_;
    Transport transport_;
    Director director_;
    Renderer renderer_;
    Storeys storeys_;
    std::shared_ptr<Trails> trails_ = std::make_shared<Trails>();
    QualityGovernor governor_;
    Styling styling_;
    std::optional<std::uint32_t> selected_;
    View view_;
    bool frameIsDrawn_ = false;
    std::chrono::steady_clock::time_point restsUntil_;
    Knowledge knowledge_;
    std::string flaw_;  ///< The last that was told.
    std::optional<Notice> notice_;
};

}  // namespace throng
