#include "physics/displacement.hpp"

#include <array>

#include "throng/state/water.hpp"

namespace throng::physics {
namespace {

/// A round slice across a capsule's axis.
struct Slice {
    float along;  ///< From the middle of the capsule.
    float thickness;
    float radius;
};

/// The share of a circle that lies below a level, which runs from -1 at its bottom to 1 at its top.
float shareOfCircle(float level) {
    const float clamped = std::clamp(level, -1.0f, 1.0f);
    const float square = clamped * clamped;
    // Within 0.003 of (asin x + x sqrt(1 - x²)) / pi, and a half at x = 1.
    return 0.5f + clamped * (0.6366f - square * (0.0941f + square * 0.0425f));
}

}  // namespace

Vec3 Displacement::buoyancy() const {
    return {0, 0, kWaterDensity * kGravity * volume};
}

float volumeOf(const PlacedCapsule& capsule) {
    return kPi * capsule.radius * capsule.radius * (glm::distance(capsule.from, capsule.to) + capsule.radius * 4 / 3);
}

Displacement displacementOf(const PlacedCapsule& capsule, float surface) {
    const Vec3 middle = (capsule.from + capsule.to) / 2.0f;
    const float radius = capsule.radius;
    const auto [lower, upper] = std::minmax(capsule.from.z, capsule.to.z);
    if (surface <= lower - radius) return {0, middle};
    if (surface >= upper + radius) return {volumeOf(capsule), middle};

    const float length = glm::distance(capsule.from, capsule.to);
    const Vec3 axis = length > 0 ? (capsule.to - capsule.from) / length : Vec3(0, 0, 1);
    const float lying = glm::length(Vec2(axis));
    // Half of the capsule. Each slice of the dome has the radius that keeps its volume.
    const std::array<Slice, 5> slices = {{{length / 8, length / 4, radius},
                                          {length * 3 / 8, length / 4, radius},
                                          {length / 2 + radius / 6, radius / 3, radius * std::sqrt(26.0f / 27)},
                                          {length / 2 + radius / 2, radius / 3, radius * std::sqrt(20.0f / 27)},
                                          {length / 2 + radius * 5 / 6, radius / 3, radius * std::sqrt(8.0f / 27)}}};
    float volume = 0;
    float moment = 0;
    for (const Slice& slice : slices) {
        const float whole = kPi * slice.radius * slice.radius * slice.thickness;
        // The radius of an upright circle over which the slice's volume has the same spread.
        const float reach = std::max(glm::length(Vec2(slice.radius * lying, 0.577f * slice.thickness * axis.z)), 1e-6f);
        for (const float along : {-slice.along, slice.along}) {
            const float wet = whole * shareOfCircle((surface - middle.z - along * axis.z) / reach);
            volume += wet;
            moment += wet * along;
        }
    }
    return {volume, volume > 0 ? middle + axis * (moment / volume) : middle};
}

}  // namespace throng::physics
