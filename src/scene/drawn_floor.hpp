#pragma once

#include "shape.hpp"
#include "throng/scene/scene.hpp"

namespace throng {

/// The walkable area of a DXF drawing, in metres. `floor` is null for the scene's own file. Adds to the scene's
/// warnings. Throws InputError.
Shape drawnFloor(const Scenario& scenario, const Floor* floor, Scene& scene);

}  // namespace throng
