#pragma once

#include <functional>
#include <memory>
#include <string>
#include <utility>

#include "director.hpp"
#include "draft_file.hpp"
#include "renderer.hpp"
#include "routing.hpp"
#include "throng/scenario/scenario.hpp"
#include "transport.hpp"
#include "video_encoder.hpp"

namespace throng {

/// The coefficients of a live run.
struct Tuning {
    SocialForce initial;
    SocialForce current;
    std::function<void(const SocialForce&)> apply;
    std::function<void()> soundAlarm;  ///< Empty where everybody evacuates from the start.
    bool hasSliders = true;            ///< False under a steering that takes no notice of them.
};

struct Notice {
    std::string text;
    bool failure = false;
};

/// What is open in the window, and all that the controls can do to it. It needs an OpenGL context but knows no window.
class Showing {
public:
    /// Videos are called `videoName`-1.mp4 and so on.
    Showing(std::unique_ptr<Playback> playback, std::optional<Tuning> tuning, std::filesystem::path videoName,
            Routing routing = Routing(nullptr));
    /// Saves a video that is still being recorded.
    ~Showing();
    Showing(const Showing&) = delete;
    Showing& operator=(const Showing&) = delete;

    /// Moves time on. Returns whether there is something new to show.
    bool update(double now);
    /// Brings the picture up to date, and adds it to the video if it is of a new step. While recording, the picture
    /// keeps the size it began with. `hurried` allows a draft.
    const Canvas& draw(Size size, bool hurried);

    /// Whoever is at this point of the picture, or nobody.
    void select(Vec2 pixel, Vec2 pictureSize);
    std::optional<std::uint32_t> selected() const { return selected_; }
    void soundAlarm();
    void togglePlay();
    void restart();
    void toggleRecording();
    bool recording() const { return take_ != nullptr; }
    double recordedSeconds() const;

    const Stage& stage() const { return playback_->stage(); }
    Transport& transport() { return transport_; }
    Director& director() { return director_; }
    Coloring coloring() const { return coloring_.value_or(Coloring::Force); }
    void setColoring(Coloring coloring) { coloring_ = coloring; }
    bool hasWater() const { return transport_.frame().water.spacing > 0; }
    WaterView waterView() const { return waterView_; }
    void setWaterView(WaterView view) { waterView_ = view; }
    /// Nothing in a replay.
    std::optional<Tuning>& tuning() { return tuning_; }
    Routing& routing() { return routing_; }
    /// Starts the optimiser, or stops it.
    void toggleOptimiser();
    /// That of the last picture.
    const View& view() const { return view_; }

    const std::optional<Notice>& notice() const { return notice_; }
    void dismissNotice() { notice_.reset(); }
    /// Whether there has been a new notice since the last call.
    bool takeNews() { return std::exchange(news_, false); }

private:
    /// A video being recorded.
    struct Take {
        Take(const std::filesystem::path& name, Size size) : file(name), encoder(file.path(), size.x, size.y) {}

        DraftFile file;
        VideoEncoder encoder;
        Image image;
        int nextStep = 0;
        int pictures = 0;
    };

    bool watchOptimiser();
    void recordPicture();
    void stopRecording();
    void report(const std::string& text, bool failure);

    std::unique_ptr<Playback> playback_;
    std::optional<Tuning> tuning_;
    std::filesystem::path videoName_;
    Routing routing_;
    Transport transport_;
    Director director_;
    Renderer renderer_;
    std::optional<Coloring> coloring_;
    WaterView waterView_ = WaterView::Surface;
    std::optional<std::uint32_t> selected_;
    View view_;
    bool frameIsDrawn_ = false;
    std::unique_ptr<Take> take_;
    std::optional<Notice> notice_;
    bool news_ = false;
};

}  // namespace throng
