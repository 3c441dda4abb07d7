#pragma once

#include <cstdint>

#include "throng/state/physique.hpp"
#include "throng/state/water.hpp"

/// The published laws for people in water. docs/wading.md gives the sources.
namespace throng {

/// Shallower water does nothing to anybody, m.
constexpr float kFilmDepth = 0.02f;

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

/// The share of a standing body's volume that is under water.
float submergedShare(float depth, const Physique& physique);

/// Postacchini et al. (2018), m/s. It grows without bound as the depth shrinks.
float publishedWadingSpeed(float depth, float waterSpeed);
/// Of someone whose free speed on a dry floor is `drySpeed`, and never more than that.
float wadingSpeed(const WaterColumn& water, float drySpeed);

}  // namespace throng
