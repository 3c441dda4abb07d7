#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "camera.hpp"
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

private:
    void placeCut(const Frame& frame);
    void follow(const Frame& frame);

    Box bounds_;
    std::optional<Shot> shot_;
    Camera camera_;
    std::optional<float> fixedCut_;
    float peoplesCut_ = 0;
    float watersCut_ = -kInfinity;
    float waterTop_ = -kInfinity;  ///< The highest so far, so that waves do not make the cut bob.
    std::vector<float> exitHeights_;
    bool peopled_;
    std::optional<float> framedTop_;  ///< The height up to which a shot frames the scene; set by its first frame.

    std::optional<double> followedAt_;
    Vec3 knot_{0};   ///< The densest part of the crowd, which may jump.
    Vec3 eased_{0};  ///< Trails the knot, and the camera trails this: so it starts and stops gently.
};

}  // namespace throng
