#pragma once

#include <memory>
#include <vector>

#include "throng/core/random.hpp"
#include "throng/nav/nav_mesh.hpp"
#include "throng/scene/region.hpp"

namespace throng {

/// What an area means: the part of one floor inside a region, without furniture tops or stairs to other floors.
class Patch {
public:
    /// Throws InputError, pointing at the region's source, if that part is empty or too thin for anyone's centre to
    /// enter. `mesh` must outlive it.
    Patch(const NavMesh& mesh, const Region& region);

    /// Whether someone at this point on a floor is inside, however near to a wall.
    bool contains(Vec3 point) const;
    /// Uniform over the part that keeps the navmesh's clearance. Throws InputError if size() is zero.
    Place draw(Random& random) const;
    /// Of that part, m².
    float size() const;
    /// For drawing.
    std::vector<Triangle> triangles() const;

    /// Opaque outside this module.
    struct Data;
    const Data& data() const { return *data_; }

private:
    std::shared_ptr<const Data> data_;
};

}  // namespace throng
