#pragma once

#include "throng/scenario/scenario.hpp"
#include "value.hpp"

namespace throng {

/// Writes the exits and start areas of the scenario's drawings into the document as [[exit]] and [[crowd]] tables,
/// where it has none of that kind or has one without an area. Call it once the scene and the floors have been read.
void addDrawnTables(Value& document, Scenario& scenario);

}  // namespace throng
