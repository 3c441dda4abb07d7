#pragma once

#include <cstdint>

#include "throng/state/physique.hpp"
#include "throng/state/water.hpp"

/// The published laws for people in water. docs/wading.md gives the sources.
namespace throng {

/// Shallower water does nothing to anybody, m.
constexpr float kFilmDepth = 0.02f;

/// Covers the adult who lies in it, m.
constexpr float kLyingDepth = 0.25f;
/// With full lungs, kg/m³.
constexpr float kBodyDensity = 970;
/// Of a limb across the flow.
constexpr float kDragCoefficient = 1.1f;
/// Of a sole or a body on a floor under water.
constexpr float kWetFriction = 0.46f;
/// The drag on the adult ragdoll as it swims, over the square of its speed, N s²/m².
constexpr float kSwimmingResistance = 190;

/// On a dry floor, of the person whom the laws are taken to describe, m/s.
constexpr float kUsualWalkingSpeed = 1.34f;

/// A value of People::afloat: the water has carried them over the scene's edge, and they leave the run.
constexpr std::uint8_t kCarriedOff = 2;

/// Two fits by Xia et al. (2014) of one formula for toppling.
enum class ToppleCurve : std::uint8_t { Cautious, Upper };

/// These three are speeds of the water, m/s, and infinite in a film.
float topplingSpeed(float depth, const Physique& physique, ToppleCurve curve);
float slidingSpeed(float depth, const Physique& physique);
/// At which a person loses their footing: the lesser of sliding and cautious toppling, and 0 out of their depth.
float criticalSpeed(float depth, const Physique& physique = {});

/// Water above the shoulders lifts a person off their feet, m.
float floatingDepth(const Physique& physique = {});

/// Getting up bares more of the body to the flow than standing does, so it takes a slower one, for kCalmSeconds.
bool canStandUp(const WaterColumn& water, const Physique& physique);
constexpr float kCalmSeconds = 0.7f;

inline float bodyVolume(const Physique& physique) {
    return physique.mass / kBodyDensity;
}
/// The share of a standing body's volume that is under water.
float submergedShare(float depth, const Physique& physique);

/// Postacchini et al. (2018), m/s. It grows without bound as the depth shrinks.
float publishedWadingSpeed(float depth, float waterSpeed);
/// Of someone whose free speed on a dry floor is `drySpeed`, and never more than that.
float wadingSpeed(const WaterColumn& water, float drySpeed);
/// The same along the unit vector `ahead`. Against a current, nobody pushes through the water at a speed that would
/// topple the adult, unless that means slowing to less than a shuffle.
float wadingSpeedAlong(Vec2 ahead, const WaterColumn& water, float drySpeed);

}  // namespace throng
