#pragma once

#include <cstdint>

#include "throng/scenario/scenario.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// The aimless struggling of someone in water: level, Gaussian noise. It is a function of the seed, the person and the
/// time alone, so neither the step nor the kind of body changes it.
class CasualForce {
public:
    CasualForce() = default;
    CasualForce(const WadingSettings& settings, std::uint64_t seed);

    /// On the adult, wholly under water, N.
    Vec2 at(PersonId id, double time) const;

private:
    float strength_ = 0;
    double interval_ = 1;  ///< Between independent draws, s.
    std::uint64_t seed_ = 0;
};

}  // namespace throng
