#pragma once

#include <glm/mat4x4.hpp>
#include <optional>

#include "throng/core/geometry.hpp"

namespace throng {

constexpr float kUsualFieldOfView = 0.5f;

/// Looks at a target from a turntable, so the horizon stays level.
struct Camera {
    Vec3 target{0};
    float heading = kPi / 2;  ///< Of the line of sight.
    float pitch = 0.9f;       ///< Below the horizon.
    float distance = 10;
    float fieldOfView = kUsualFieldOfView;  ///< From the bottom of the picture to its top.

    bool operator==(const Camera&) const = default;

    Vec3 ahead() const;
    Vec3 right() const;
    Vec3 up() const;
    Vec3 eye() const { return target - ahead() * distance; }
    /// How many metres the picture's height spans at the target.
    float span() const { return 2 * distance * std::tan(fieldOfView / 2); }
    /// The distance at which the usual lens spans as much.
    float usualDistance() const { return span() / (2 * std::tan(kUsualFieldOfView / 2)); }
};

/// The same span through the lens that goes with the pitch, which is long from overhead, so that it looks like a plan.
Camera withLens(Camera camera);

/// How a camera maps the world onto a picture of some size.
struct Projection {
    Projection(const Camera& camera, Vec2 pictureSize);

    /// From the picture's top left corner. Nothing for a point behind the eye.
    std::optional<Vec2> pixelOf(Vec3 point) const;
    /// Some of the sphere is in the picture, and none of it is too close to draw.
    bool sees(Vec3 centre, float radius) const;

    Vec2 size;
    Vec3 eye;
    float focalLength;  ///< Pixels.
    float nearest;      ///< m. There is no farthest.
    glm::mat4 worldToEye;
    glm::mat4 worldToClip;
};

/// `camera`, moved without turning so that `box` fills the picture below its captions.
Camera fitted(Camera camera, const Box& box, Vec2 pictureSize);

Vec3 cornerOf(const Box& box, int index);
constexpr int kBoxCorners = 8;

}  // namespace throng
