#pragma once

#include "settings.hpp"

namespace throng {

Settings settingsOf(Event& to, const Scenario& scenario);
/// Once the crowds and the alarm are read.
void checkEvents(const Entry& tables, const Scenario& scenario);

}  // namespace throng
