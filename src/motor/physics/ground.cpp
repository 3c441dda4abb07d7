#include "physics/ground.hpp"

#include "physics/face.hpp"

namespace throng::physics {

float Ground::floorAt(Vec2 point, float ceiling, float otherwise) const {
    if (level) return faces.front()->corners[0].z;
    float highest = -kInfinity;
    for (const Face* face : faces) {
        const Box& bounds = face->bounds;
        if (point.x < bounds.min.x || point.x > bounds.max.x || point.y < bounds.min.y || point.y > bounds.max.y)
            continue;
        const Vec3 corner = face->corners[0];
        const float height = corner.z - glm::dot(point - Vec2(corner), Vec2(face->normal)) / face->normal.z;
        if (height > highest && height <= ceiling && face->isUnder({point, height})) highest = height;
    }
    return highest > -kInfinity ? highest : otherwise;
}

float Ground::topAt(Vec2 point, float ceiling, float otherwise) const {
    constexpr float kHalfFoot = 0.05f;  // m; a limb just beside the point is in the way too.
    float highest = floorAt(point, ceiling, otherwise);
    for (const PlacedCapsule& capsule : fallen) {
        const Vec3 along = capsule.to - capsule.from;
        const Vec2 flat(along);
        const float share = glm::dot(point - Vec2(capsule.from), flat) / std::max(glm::dot(flat, flat), 1e-6f);
        const Vec3 nearest = capsule.from + along * std::clamp(share, 0.0f, 1.0f);
        const Vec2 aside = point - Vec2(nearest);
        const float width = capsule.radius + kHalfFoot;
        const float top = nearest.z + capsule.radius;
        if (glm::dot(aside, aside) < width * width && top <= ceiling) highest = std::max(highest, top);
    }
    return highest;
}

}  // namespace throng::physics
