#pragma once

#include "reel.hpp"
#include "render_request.hpp"
#include "trails.hpp"

namespace throng {

/// Turns instants of one run into images. It needs a current OpenGL context.
class Studio {
public:
    /// `view` has this run's share of the picture. `cameras` hold the one that the options name, if it is not built
    /// in. Throws InputError for an option that does not suit the run.
    Studio(Reel& reel, View view, std::span<const CameraPose> cameras, const RenderOptions& options,
           const RenderRequest& request);

    /// Past the end of the run, it shows the last instant. Times must not go back.
    const Image& shoot(double time);

private:
    void checkSubjects(const RenderOptions& options) const;
    void checkWater();
    void direct(std::span<const CameraPose> cameras, const RenderOptions& options, std::optional<Shot> shot);
    /// From instants of their own, so that they are the same in a still and at every speed.
    void layTrails(double time);

    Reel& reel_;
    Renderer renderer_;
    Director director_;
    View view_;
    float widening_;  ///< So that a named camera shows as much across half of the picture as across the whole.
    std::shared_ptr<Trails> trails_;
    double nextFootprint_ = 0;  ///< In intervals.
    Frame frame_;
    Image image_;
};

}  // namespace throng
