#pragma once

#include <memory>
#include <vector>

#include "throng/nav/nav_mesh.hpp"

namespace throng {

class WallIndex;

/// What stops a walker, seen from above: faces of walls and obstacles, and edges with a drop behind them. A plan's are
/// its own edges, exactly. Each has the floor on its left.
class Walls {
public:
    Walls(const Scene& scene, const NavMesh& mesh);

    /// Replaces `found` with the segments within `radius` (1.5 m at most) of a point on a floor, each once, in a fixed
    /// order. Other floors' walls are left out. Safe from any thread.
    void near(Vec3 point, float radius, std::vector<Segment>& found) const;

private:
    std::shared_ptr<const WallIndex> index_;
};

/// All of them, for drawing.
std::vector<Scene::Edge> edgesOf(const NavMesh& mesh);

}  // namespace throng
