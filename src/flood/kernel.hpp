#pragma once

#include "throng/core/geometry.hpp"
#include "throng/core/lanes.hpp"

/// Lengths here are in spacings, so a particle's volume is 1.
namespace throng::flood {

constexpr float kSupport = 2;

template <class Real>
struct KernelValue {
    Real weight;
    Real fall;  ///< Of the weight, for each unit of distance.
};

/// The cubic spline of Monaghan and Lattanzio (1985). On a cubic lattice its weights add up to 1.0000.
template <class Real>
KernelValue<Real> kernelAt(const Real& distance) {
    const Real outer = max(Real(2) - distance, Real(0));
    const Real inner = max(Real(1) - distance, Real(0));
    const Real outerPart = outer * outer * Real(0.25f / kPi);
    const Real innerPart = inner * inner * Real(1 / kPi);
    return {outerPart * outer - innerPart * inner, (outerPart - innerPart) * Real(3)};
}

constexpr float kOwnWeight = 1 / kPi;
constexpr float kSteepestFall = 1 / kPi;

/// Water that has settled packs a little closer than a lattice of the same fill. With this it keeps its volume.
constexpr float kRestFill = 0.994f;

/// What a flat wall adds to a particle's weights. At half a spacing that is what the mirror image of the particle's
/// layer would add. The reach is fitted, so that the layer on a floor has the hydrostatic pressure.
inline KernelValue<float> wallAt(float distance) {
    constexpr float kNextLayer = 0.15f;
    constexpr float kReach = 0.9f;
    constexpr float kRestingDepth = kReach - 0.5f;
    const float depth = std::max(kReach - distance, 0.0f) / kRestingDepth;
    return {kNextLayer * depth * depth * depth, 3 * kNextLayer / kRestingDepth * depth * depth};
}

/// A weight over a disc of unit radius, by the squared distance from its centre. It integrates to 1.
inline KernelValue<float> discAt(float squared) {
    const float rest = std::max(1 - squared, 0.0f);
    return {4 / kPi * rest * rest * rest, 12 / kPi * rest * rest};  // The fall is for each unit of `squared`.
}

}  // namespace throng::flood
