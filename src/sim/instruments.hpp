#pragma once

#include "site.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// The scenario's counting lines and probes.
class Instruments {
public:
    /// `everybody` is the number of ids. Throws InputError.
    Instruments(const Scenario& /*scenario*/, const Site& /*site*/, std::size_t /*everybody*/) {}

    /// Call at time 0 and after every step.
    void read(double /*time*/, const People& /*people*/) {}
    void report(Outcome& /*outcome*/) const {}
};

}  // namespace throng
