#include "camera.hpp"

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

namespace throng {
namespace {

constexpr float kNearestShare = 0.04f;  // Of the distance to the target.

// Shares of the picture that a fitted scene leaves free. The captions are at the top.
constexpr float kSideMargin = 0.06f;
constexpr float kBottomMargin = 0.055f;
constexpr float kTopMargin = 0.14f;

}  // namespace

Vec3 Camera::ahead() const {
    return {directionOf(heading) * std::cos(pitch), -std::sin(pitch)};
}

Vec3 Camera::right() const {
    return {-leftOf(directionOf(heading)), 0};
}

Vec3 Camera::up() const {
    return glm::cross(right(), ahead());
}

Camera withLens(Camera camera) {
    constexpr float kNarrowsFrom = 1.25f;
    constexpr float kPlanFieldOfView = 0.12f;
    const float span = camera.span();
    camera.fieldOfView =
        glm::mix(kUsualFieldOfView, kPlanFieldOfView, glm::smoothstep(kNarrowsFrom, kPi / 2, camera.pitch));
    camera.distance = span / (2 * std::tan(camera.fieldOfView / 2));
    return camera;
}

Projection::Projection(const Camera& camera, Vec2 pictureSize)
    : size(pictureSize),
      eye(camera.eye()),
      focalLength(size.y * camera.distance / camera.span()),
      nearest(kNearestShare * camera.distance),
      worldToEye(glm::lookAt(eye, camera.target, camera.up())),
      worldToClip(glm::infinitePerspective(camera.fieldOfView, size.x / size.y, nearest) * worldToEye) {}

std::optional<Vec2> Projection::pixelOf(Vec3 point) const {
    const Vec3 seen = worldToEye * glm::vec4(point, 1);
    if (-seen.z < nearest) return std::nullopt;
    return size / 2.0f + Vec2(seen.x, -seen.y) * focalLength / -seen.z;
}

bool Projection::sees(Vec3 centre, float radius) const {
    const Vec3 seen = worldToEye * glm::vec4(centre, 1);
    const Vec2 reach = size / 2.0f * (radius - seen.z) / focalLength + radius;
    return -seen.z > radius + nearest && std::abs(seen.x) < reach.x && std::abs(seen.y) < reach.y;
}

Vec3 cornerOf(const Box& box, int index) {
    return glm::mix(box.min, box.max, glm::bvec3((index & 1) != 0, (index & 2) != 0, (index & 4) != 0));
}

Camera fitted(Camera camera, const Box& box, Vec2 pictureSize) {
    // Each margin is a plane through the eye, which slides in until it touches a corner of the box.
    const float tangent = std::tan(camera.fieldOfView / 2);
    const float sideSlope = tangent * pictureSize.x / pictureSize.y * (1 - 2 * kSideMargin);
    const Vec2 lowSlope(sideSlope, tangent * (1 - 2 * kBottomMargin));
    const Vec2 highSlope(sideSlope, tangent * (1 - 2 * kTopMargin));
    const Vec3 centre = (box.min + box.max) / 2.0f;
    Vec2 low(kInfinity);
    Vec2 high(-kInfinity);
    for (int index = 0; index < kBoxCorners; ++index) {
        const Vec3 corner = cornerOf(box, index) - centre;
        const Vec2 across(glm::dot(corner, camera.right()), glm::dot(corner, camera.up()));
        const float depth = glm::dot(corner, camera.ahead());
        low = glm::min(low, across + lowSlope * depth);
        high = glm::max(high, across - highSlope * depth);
    }
    const Vec2 needed = (high - low) / (lowSlope + highSlope);
    camera.distance = std::max(needed.x, needed.y);
    const Vec2 shift = (low + high + (lowSlope - highSlope) * camera.distance) / 2.0f;
    camera.target = centre + camera.right() * shift.x + camera.up() * shift.y;
    return camera;
}

}  // namespace throng
