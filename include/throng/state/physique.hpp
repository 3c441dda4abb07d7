#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <string_view>

namespace throng {

/// How a ragdoll carries its upper body. Recordings and weights store these numbers: add new ones at the end.
enum class GaitStyle : std::uint8_t { Neutral, Young, MiddleAged, Elderly, Patient, Disabled };
constexpr std::array<std::string_view, 6> kGaitStyleNames = {"neutral", "young",   "middle_aged",
                                                             "elderly", "patient", "disabled"};

/// The body that the figure and the skeleton are drawn up for.
constexpr float kAdultHeight = 1.72f;
constexpr float kAdultMass = 70;

/// What sets one person's ragdoll apart.
struct Physique {
    float height = kAdultHeight;
    float mass = kAdultMass;
    float strength = 1;  ///< The joints' greatest torques, over those of a fit adult of this height and mass.
    GaitStyle style = GaitStyle::Neutral;

    /// Scales the adult's lengths.
    float stature() const { return height / kAdultHeight; }
    /// Scales the adult's thicknesses, so that the volume follows the mass.
    float girth() const { return std::sqrt(mass / kAdultMass / stature()); }
};

/// What the gait is trained for.
constexpr Physique kSlightestPhysique{.height = 1.4f, .mass = 40, .strength = 0.6f};
constexpr Physique kLargestPhysique{.height = 2.05f, .mass = 130, .strength = 1.3f};

}  // namespace throng
