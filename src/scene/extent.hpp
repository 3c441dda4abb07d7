#pragma once

#include "throng/scenario/drawing.hpp"
#include "throng/scene/scene.hpp"

namespace throng {

/// Sets the origin of a scene that spans `min` to `max` in the user's coordinates. Refuses one that is too large, and
/// warns of a size that no building has.
void settleExtent(glm::dvec3 min, glm::dvec3 max, const Scenario& scenario, Scene& scene);

/// Refuses a drawing of this size in metres if nobody could stand in it, or it is too large.
void requireDrawnSize(glm::dvec2 size, const Drawing& drawing, const Source& source);

}  // namespace throng
