#include "physics/body_contacts.hpp"

#include <span>

namespace throng::physics {
namespace {

/// A pair that will still be this far apart after the substep needs no contact, m.
constexpr float kClear = 0.005f;

struct CapsuleList {
    std::array<std::uint8_t, kCapsuleCount> indices;
    int count = 0;
};

/// Real people place their feet round each other's, which the gait cannot. So upright people's shins and feet pass,
/// unless both are hemmed in.
CapsuleList capsulesNear(const Body& body, const Body& other) {
    const bool feetCollide = body.down || other.down || (body.hemmedIn && other.hemmedIn);
    CapsuleList list;
    for (std::uint8_t index = 0; index < kCapsuleCount; ++index) {
        if (!feetCollide && isBelowKnee(body.figure.capsules[index].link)) continue;
        if (overlap(body.capsules[index].bounds, other.bounds)) list.indices[list.count++] = index;
    }
    return list;
}

}  // namespace

void collide(const Body& body, const Body& other, int otherIndex, std::vector<Contact>& contacts) {
    const CapsuleList own = capsulesNear(body, other);
    if (own.count == 0) return;
    const CapsuleList others = capsulesNear(other, body);
    for (const std::uint8_t first : std::span(own.indices.data(), own.count)) {
        const PlacedCapsule& a = body.capsules[first];
        for (const std::uint8_t second : std::span(others.indices.data(), others.count)) {
            const PlacedCapsule& b = other.capsules[second];
            if (!overlap(a.bounds, b.bounds)) continue;
            const ClosestPoints nearest = closestPoints(a.from, a.to, b.from, b.to);
            const float distance = glm::distance(nearest.onFirst, nearest.onSecond);
            if (distance > a.reach + b.reach || distance < 1e-5f) continue;

            const Vec3 normal = (nearest.onFirst - nearest.onSecond) / distance;
            const float gap = distance - a.radius - b.radius;
            const Vec3 point = nearest.onSecond + normal * (b.radius + gap / 2);
            const Vec3 relative = body.velocityAt(body.figure.capsules[first].link, point) -
                                  other.velocityAt(other.figure.capsules[second].link, point);
            if (gap + kSubstepSeconds * std::min(glm::dot(relative, normal), 0.0f) > kClear) continue;
            contacts.push_back({point, normal, gap, Vec3(0), 0, first, second, otherIndex});
        }
    }
}

}  // namespace throng::physics
