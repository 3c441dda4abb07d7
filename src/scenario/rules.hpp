#pragma once

#include <string_view>

#include "throng/scenario/scenario.hpp"
#include "value.hpp"

namespace throng {

/// Checks what no single setting can show, and fills in what follows from others, once the section called `name` has
/// been read from `tables`.
void applyRules(std::string_view name, const Entry& tables, Scenario& scenario);

}  // namespace throng
