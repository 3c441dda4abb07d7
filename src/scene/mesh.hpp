#pragma once

#include "mesh_file.hpp"
#include "throng/scene/scene.hpp"

namespace throng {

/// Sorts a mesh's faces into floors and walls, and adds the ground and the obstacles.
Scene meshScene(Model model, const Scenario& scenario);

}  // namespace throng
