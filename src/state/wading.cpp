#include "throng/state/wading.hpp"

namespace throng {
namespace {

/// The mass that the feet still bear, kg, with Xia's fit of a body's volume to its mass.
float massOnFeet(float depth, const Physique& physique) {
    const float volume = 1.015e-3f * physique.mass - 4.927e-3f;
    return std::max(physique.mass - kWaterDensity * volume * submergedShare(depth, physique), 0.0f);
}

}  // namespace

float submergedShare(float depth, const Physique& physique) {
    const float level = std::clamp(depth / physique.height, 0.0f, 1.0f);
    return level * (0.633f * level + 0.367f);
}

float topplingSpeed(float depth, const Physique& physique, ToppleCurve curve) {
    if (depth < kFilmDepth) return kInfinity;
    const auto [alpha, beta] = curve == ToppleCurve::Cautious ? std::pair(3.472f, 0.188f) : std::pair(7.867f, 0.462f);
    return alpha * std::pow(depth / physique.height, beta) * std::sqrt(massOnFeet(depth, physique) / kWaterDensity) /
           depth;
}

float slidingSpeed(float depth, const Physique& physique) {
    if (depth < kFilmDepth) return kInfinity;
    return 7.975f * std::pow(depth / physique.height, 0.018f) *
           std::sqrt(massOnFeet(depth, physique) / (kWaterDensity * physique.height * depth));
}

float criticalSpeed(float depth, const Physique& physique) {
    if (depth >= floatingDepth(physique)) return 0;
    return std::min(slidingSpeed(depth, physique), topplingSpeed(depth, physique, ToppleCurve::Cautious));
}

float floatingDepth(const Physique& physique) {
    constexpr float kShoulders = 0.82f;  // Of the height.
    return kShoulders * physique.height;
}

bool canStandUp(const WaterColumn& water, const Physique& physique) {
    constexpr float kShareOfCritical = 0.7f;  // These two are assumptions.
    constexpr float kShareOfFloating = 0.9f;
    return water.depth < kShareOfFloating * floatingDepth(physique) &&
           glm::length(Vec2(water.velocity)) < kShareOfCritical * criticalSpeed(water.depth, physique);
}

float publishedWadingSpeed(float depth, float waterSpeed) {
    const float specificForce = waterSpeed * waterSpeed * depth / kGravity + depth * depth / 2;  // m²
    return 0.53f * std::pow(specificForce, -0.19f);
}

float wadingSpeed(const WaterColumn& water, float drySpeed) {
    constexpr float kShallowestTrial = 0.2f;  // m; below it the law fades out.
    constexpr float kFastestCounted = 1.67f;  // m/s; nobody runs in water.
    if (water.depth < kFilmDepth) return drySpeed;
    // Against a drag that grows with its square, speed follows the root of the effort.
    const float vigour = std::sqrt(std::min(drySpeed, kFastestCounted) / kUsualWalkingSpeed);
    const float wading = vigour * publishedWadingSpeed(water.depth, glm::length(Vec2(water.velocity)));
    const float share = std::min((water.depth - kFilmDepth) / (kShallowestTrial - kFilmDepth), 1.0f);
    return glm::mix(drySpeed, std::min(wading, drySpeed), share);
}

float wadingSpeedAlong(Vec2 ahead, const WaterColumn& water, float drySpeed) {
    constexpr float kShuffle = 0.25f;  // m/s; an assumption.
    const float speed = wadingSpeed(water, drySpeed);
    const float against = std::max(-glm::dot(Vec2(water.velocity), ahead), 0.0f);
    return std::min(speed, std::max(std::max(criticalSpeed(water.depth), speed) - against, kShuffle));
}

}  // namespace throng
