#pragma once

#include <span>
#include <string>
#include <vector>

#include "gate.hpp"
#include "site.hpp"
#include "throng/state/outcome.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// Why those who are still inside are not out.
void warnOfThoseLeft(const Site& site, std::span<const Gate> gates, const People& people, Outcome& outcome);
/// What the bodies of this run cannot be trusted with.
void warnOfBodies(const Scenario& scenario, Outcome& outcome);
void warnOfHarm(Outcome& outcome);

}  // namespace throng
