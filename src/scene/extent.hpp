#pragma once

#include "throng/scene/scene.hpp"

namespace throng {

/// Sets the origin of a scene that spans `min` to `max` in the user's coordinates. Refuses one that is too large, and
/// warns of a size that no building has.
void settleExtent(glm::dvec3 min, glm::dvec3 max, const Scenario& scenario, Scene& scene);

}  // namespace throng
