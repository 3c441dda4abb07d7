#include "clearance.hpp"

#include "nav_mesh_data.hpp"
#include "spread.hpp"

namespace throng {

/// Each node hands its nearest edge on to its neighbours, so that distances are straight and not along the lattice.
std::vector<float> clearancesOf(const Lattice& lattice, float most) {
    std::vector<float> clearances(lattice.size(), most);
    std::vector<const Edge*> nearest(lattice.size());
    LatticeQueue open;
    const auto offer = [&](Lattice::Node node, const Edge& edge) {
        const float distance = std::sqrt(squaredDistance(edge, lattice.placeOf(node).point));
        if (distance >= clearances[node]) return;
        clearances[node] = distance;
        nearest[node] = &edge;
        open.emplace(distance, node);
    };

    const Polygons& polygons = lattice.mesh().data().polygons;
    for (PolygonId polygon = 0; polygon < polygons.size(); ++polygon) {
        for (const Edge& edge : polygons.edges(polygon)) {
            if (edge.isPortal()) continue;
            const int samples = 1 + static_cast<int>(2 * glm::distance(edge.from, edge.to) / lattice.squareSize());
            for (int sample = 0; sample < samples; ++sample) {
                const Vec2 point = glm::mix(edge.from, edge.to, (sample + 0.5f) / samples);
                offer(lattice.nodeAt({{point, 0}, polygon}), edge);
            }
        }
    }
    while (!open.empty()) {
        const auto [distance, node] = open.top();
        open.pop();
        if (distance > clearances[node]) continue;
        for (const Lattice::Link& link : lattice.linksOf(node)) offer(link.to, *nearest[node]);
    }
    return clearances;
}

}  // namespace throng
