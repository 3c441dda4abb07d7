#pragma once

#include <string>
#include <vector>

#include "throng/core/geometry.hpp"
#include "throng/scenario/scenario.hpp"
#include "throng/state/stage.hpp"

namespace throng {

struct Scene {
    /// One floor, as other programs want it.
    struct Level {
        float z = 0;
        std::string wkt;   ///< Its walkable area, in the user's coordinates; for a mesh, its bounding box.
        std::string name;  ///< Of an IFC's storey.
    };

    /// Where a plan's floor or stair ends, with the floor on its left.
    struct Edge : Segment {
        float fromHeight = 0;
        float toHeight = 0;
    };

    /// A plan's stair or ramp, as the plane through the middles of its bottom and top edges.
    struct Flight {
        Vec3 bottom{0};
        Vec3 top{0};
        float width = 0;
    };

    glm::dvec2 origin{0};  ///< See Stage::origin.
    std::vector<Triangle> triangles;
    std::vector<Edge> edges;  ///< With the obstacles cut out, and open where a stair joins. A mesh has none.
    std::vector<Flight> flights;
    std::vector<Level> levels;  ///< Lowest first, one for each height; never empty.
    Box bounds;
    std::vector<std::string> warnings;
    double metresPerUnit = 1;  ///< Of a drawing.

    bool isPlan() const { return !edges.empty(); }
};

/// The plan or the mesh, with its obstacles. Throws InputError.
Scene loadScene(const Scenario& scenario);

}  // namespace throng
