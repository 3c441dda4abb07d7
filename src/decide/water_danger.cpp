#include "throng/decide/water_danger.hpp"

#include "throng/state/wading.hpp"

namespace throng {

float dangerOf(const WaterColumn& water, const Physique& physique) {
    constexpr float kHarmlessDrift = 0.3f;  // m/s; it takes the critical speed's place for a swimmer.
    if (water.depth < kFilmDepth) return 0;
    const float critical = std::max(criticalSpeed(water.depth, physique), kHarmlessDrift);
    return std::max(glm::length(Vec2(water.velocity)) / critical,
                    std::min(water.depth / floatingDepth(physique), 1.0f));
}

float costOfWading(const WaterColumn& water, float danger) {
    constexpr float kPenaltyAtLimit = 50;  // An assumption.
    const float worry = std::max(danger - kWorryingDanger, 0.0f) / (1 - kWorryingDanger);
    const float penalty = kPenaltyAtLimit * std::min(worry * worry, danger);
    return kUsualWalkingSpeed / wadingSpeed(water, kUsualWalkingSpeed) * (1 + penalty);
}

}  // namespace throng
