#pragma once

#include <array>
#include <cstdint>

namespace throng {

/// Names the body, the stride and the meaning of the signals below. Weights fit only the layout they were trained on.
constexpr std::uint32_t kGaitLayout = 2;

constexpr int kObservationSize = 82;
/// Offsets to three waist angles and six angles of each leg, and one to the cadence.
constexpr int kActionSize = 16;
using Observation = std::array<float, kObservationSize>;
using Action = std::array<float, kActionSize>;

/// The top of the range that the policy is trained for, m/s.
constexpr float kFastestRagdoll = 4;

/// Forces that stand in for the hands. Each scales its caps, from 0 (off) to 1.
struct Assists {
    float getUp = 1;
    float handrail = 1;
};

/// How far a body is from doing what it was asked, and from doing it like a person.
struct GaitErrors {
    float velocity = 0;      ///< m/s
    float meanVelocity = 0;  ///< The same without the sway of each step.
    float heading = 0;       ///< rad
    float lean = 0;          ///< One minus the cosine, summed for pelvis and trunk.
    float pose = 0;          ///< Squared distance from the stride's joint angles, rad².
    float slip = 0;          ///< Speed of the soles over the floor, m/s.
    float haste = 0;         ///< The share by which the cadence departs from the stride law.
    float crouch = 0;        ///< How far the hips are lower than the stride has them, m.
    int wrongFeet = 0;       ///< On the floor in mid-swing, or off it in mid-stance.
    bool restless = false;   ///< Stepping when asked to stand.
};

}  // namespace throng
