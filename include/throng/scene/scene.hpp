#pragma once

#include <string>
#include <vector>

#include "throng/core/geometry.hpp"
#include "throng/scenario/scenario.hpp"
#include "throng/state/stage.hpp"

namespace throng {

struct Scene {
    glm::dvec2 origin{0};  ///< See Stage::origin.
    std::vector<Triangle> triangles;
    Box bounds;
    std::vector<std::string> warnings;
};

/// The plan or the mesh, with its obstacles. Throws InputError.
Scene loadScene(const Scenario& scenario);

}  // namespace throng
