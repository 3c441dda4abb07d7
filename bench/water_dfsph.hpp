#pragma once

#include <vector>

#include "pressure.hpp"

namespace throng::flood {

/// Divergence-free SPH (Bender and Koschier 2017) on throng's own neighbours and walls, so that only the methods
/// differ.
class Dfsph final : public PressureSolver {
public:
    /// The mean density error at which a solve stops.
    explicit Dfsph(float tolerance) : tolerance_(tolerance) {}

    void solve(Step step, const Neighbourhood& neighbourhood, Particles& particles, std::span<Vec3> travel) override;

private:
    enum class Aim { NoDivergence, RestDensity };

    void iterate(Aim aim, float seconds, const Neighbourhood& neighbourhood, Particles& particles);
    void applyKicks(const Neighbourhood& neighbourhood, Particles& particles);

    float tolerance_;
    std::vector<float> kicks_;
    std::vector<float> totals_;
    std::vector<float> errors_;  ///< By chunk.
};

}  // namespace throng::flood
