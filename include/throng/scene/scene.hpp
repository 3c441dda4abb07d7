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
    /// Of a plan's floor, which is level at z = 0 and has the obstacles cut out. Each has the floor on its left.
    /// A mesh has none.
    std::vector<Segment> edges;
    Box bounds;
    std::vector<std::string> warnings;

    bool isPlan() const { return !edges.empty(); }
};

/// The plan or the mesh, with its obstacles. Throws InputError.
Scene loadScene(const Scenario& scenario);

}  // namespace throng
