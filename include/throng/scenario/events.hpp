#pragma once

#include <cstdint>
#include <string>

#include "throng/scenario/scenario.hpp"

namespace throng {

/// How long an event's shove lasts, s.
constexpr double kShoveSeconds = 0.2;

/// The step, from 0, at whose start it acts: the first that does not begin before its time.
std::int64_t stepOf(const Event& event);
/// It sets at least one coefficient.
bool tunes(const Event& event);
/// Sets the values that `change` has, in [social_force] or in its group's table.
void applyTuning(const GroupForce& change, Scenario& scenario);
/// Such as "time_gap 1.2 s for elderly, north closes".
std::string describe(const Event& event, const Scenario& scenario);

}  // namespace throng
