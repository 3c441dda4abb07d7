#pragma once

namespace throng {

/// How the adult figure's stride changes with its speed. Cadences are in strides (two steps) a second, speeds in m/s.
struct StrideLaw {
    float walkCadence = 0;  ///< A walk's cadence is walkCadence * speed^walkExponent.
    float walkExponent = 0;
    float runCadence = 0;  ///< A run's is runCadence + runSlope * speed.
    float runSlope = 0;
    float walkStance = 0;  ///< The share of the cycle for which a foot is down.
    float runStance = 0;
};

/// What fitStrideLaw() gives for the clips credited in models/README.md.
constexpr StrideLaw kMeasuredStride{0.7563f, 0.6840f, 0.8685f, 0.1580f, 0.588f, 0.348f};

}  // namespace throng
