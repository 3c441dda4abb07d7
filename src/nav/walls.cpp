#include "throng/nav/walls.hpp"

#include <cassert>

#include "nav_mesh_data.hpp"

namespace throng {

// A mesh's walls come from the navmesh's own voxels, so that the two agree on where there is a way.
Walls::Walls(const Scene& /*scene*/, const NavMesh& mesh) : index_(mesh.data().walls) {}

void Walls::near(Vec3 point, float radius, std::vector<Segment>& found) const {
    assert(radius <= WallIndex::kReach);
    index_->near(point, radius, found);
}

std::vector<Scene::Edge> edgesOf(const NavMesh& mesh) {
    std::vector<Scene::Edge> edges;
    for (const WallFoot& foot : mesh.data().walls->feet())
        edges.push_back({foot.segment, foot.fromHeight, foot.toHeight});
    return edges;
}

}  // namespace throng
