#pragma once

#include <array>
#include <map>
#include <optional>
#include <string_view>

#include "camera_path.hpp"
#include "storeys.hpp"
#include "throng/state/frame.hpp"
#include "throng/state/stage.hpp"

namespace throng {

enum class Shot { Overview, Top, Close };
constexpr std::array<std::string_view, 3> kShotNames = {"overview", "top", "close"};

/// Decides, frame by frame, where the camera is and at what height the building is cut open.
class Director {
public:
    explicit Director(const Stage& stage, Shot shot = Shot::Overview);

    /// Takes effect at the next update.
    void choose(Shot shot);
    /// Nothing once the user has moved the camera off it. The close shot may be turned and zoomed, and still follows.
    std::optional<Shot> shot() const { return shot_; }

    /// Keeps a person in the middle of the picture, and stays where they leave. It may be turned and zoomed meanwhile.
    void follow(std::uint32_t id);
    std::optional<std::uint32_t> followed() const { return followed_; }
    /// Goes with a named camera until the user moves off it.
    void take(CameraPath path);
    const std::optional<CameraPath>& path() const { return path_; }
    /// Stands still there.
    void place(const Camera& camera);
    /// Changes the chosen shot, or the view of somebody followed. The distance is that of the usual lens.
    void aim(std::optional<float> heading, std::optional<float> pitch, std::optional<float> distance);
    /// Tells it which storeys are shown, and where. Call it before update().
    void arrange(const Looks& looks);

    /// Drags are in heights of the picture, rightwards and downwards.
    void orbit(Vec2 drag);
    void pan(Vec2 drag);
    /// Towards the point that is `offset` from the middle of the picture, in the same measure.
    void zoom(float notches, Vec2 offset);

    /// With nothing, the cut stays at waist height over the highest floor that anybody is on, and over the water.
    void fixCut(std::optional<float> height) { fixedCut_ = height; }
    bool cutIsFixed() const { return fixedCut_.has_value(); }

    void update(const Frame& frame, Vec2 pictureSize);

    const Camera& camera() const { return camera_; }
    float cutHeight() const { return fixedCut_.value_or(std::max(peoplesCut_, watersCut_)); }
    const Box& bounds() const { return bounds_; }
    /// The stage's.
    glm::dvec2 origin() const { return origin_; }

private:
    /// The one person whom the camera follows, if they are there. No storey above them may hide them.
    const PersonFrame* starIn(const Frame& frame) const;
    void placeCut(const Frame& frame);
    void frameScene(const Frame& frame, Vec2 pictureSize);
    /// Fits the box to the picture, and turns about a point at the height `pivot`.
    void frameBox(float bottom, float top, float pivot, Vec2 pictureSize);
    void followCrowd(const Frame& frame, double elapsed);
    void track(std::uint32_t id, const Frame& frame, double elapsed);
    std::optional<Vec3> whereIs(std::uint32_t id) const;
    /// Leaves the camera where it is, and to the user.
    void release();
    bool tracking() const { return shot_ == Shot::Close || followed_; }

    Box bounds_;
    glm::dvec2 origin_;
    Storeys storeys_;
    Looks looks_;
    std::optional<std::uint32_t> followed_;
    std::optional<CameraPath> path_;
    std::map<std::uint32_t, Vec3> tracks_;  ///< Where those who are followed were last seen, smoothed.
    std::optional<float> fixedDistance_;
    std::optional<Shot> shot_;
    Camera camera_;
    std::optional<float> fixedCut_;
    float peoplesCut_ = 0;
    float watersCut_ = -kInfinity;
    float waterTop_ = -kInfinity;  ///< The highest so far, so that waves do not make the cut bob.
    std::vector<float> exitHeights_;
    Box wayOut_;  ///< Of the floors that are as high as the lowest exit, or higher.
    bool peopled_;
    std::optional<float> framedTop_;  ///< The height up to which a shot frames the scene; set by its first frame.

    std::optional<double> followedAt_;
    Vec3 knot_{0};   ///< The densest part of the crowd, which may jump.
    Vec3 eased_{0};  ///< Trails the knot, and the camera trails this: so it starts and stops gently.
};

}  // namespace throng
