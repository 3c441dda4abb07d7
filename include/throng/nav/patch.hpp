#pragma once

#include <vector>

#include "throng/core/random.hpp"
#include "throng/nav/nav_mesh.hpp"
#include "throng/scene/region.hpp"

namespace throng {

/// What an area means: the part of one floor inside a region, without furniture tops or stairs to other floors.
class Patch {
public:
    /// Throws InputError, pointing at the region's source, if that part is empty.
    Patch(const NavMesh& mesh, const Region& region);

    /// Whether someone at this point on a floor is inside, however near to a wall.
    bool contains(Vec3 point) const;
    /// Uniform over the part that keeps the navmesh's clearance.
    Place draw(Random& random) const;
    /// Of that part, m².
    float size() const;
    /// For drawing.
    std::vector<Triangle> triangles() const;
};

}  // namespace throng
