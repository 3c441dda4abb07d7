#pragma once

#include <vector>

#include "neighbourhood.hpp"

namespace throng::flood {

struct Step {
    float seconds;
    float flowSpeed;  ///< The greatest that the water has, or could gain from its own depth.
};

/// The part of a step in which the methods differ. bench/water has another, to compare.
class PressureSolver {
public:
    virtual ~PressureSolver() = default;
    /// Adds the work of gravity and pressure to the free particles' velocities, sets everyone's pressure, and gives the
    /// way that each one travels.
    virtual void solve(Step step, const Neighbourhood& neighbourhood, Particles& particles, std::span<Vec3> travel) = 0;
};

/// Weakly compressible SPH with two step lengths, after Zhang, Rezavand and Hu (2020): sound crosses the water in
/// substeps, for which the neighbours are not found again.
class Acoustics final : public PressureSolver {
public:
    void solve(Step step, const Neighbourhood& neighbourhood, Particles& particles, std::span<Vec3> travel) override;

private:
    float soundSpeed_ = 0;
    std::vector<float> kicks_;
};

}  // namespace throng::flood
