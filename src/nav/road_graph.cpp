#include "throng/nav/road_graph.hpp"

namespace throng {

float RoadGraph::Road::length() const {
    float sum = 0;
    for (std::size_t index = 1; index < path.size(); ++index)
        sum += glm::distance(Vec2(path[index - 1]), Vec2(path[index]));
    return sum;
}

Vec3 RoadGraph::Road::pointAt(float share) const {
    float left = share * length();
    for (std::size_t index = 1; index < path.size(); ++index) {
        const float stretch = glm::distance(Vec2(path[index - 1]), Vec2(path[index]));
        if (left < stretch) return glm::mix(path[index - 1], path[index], left / stretch);
        left -= stretch;
    }
    return path.back();
}

std::vector<std::vector<RoadEnd>> RoadGraph::ends() const {
    std::vector<std::vector<RoadEnd>> all(nodes.size());
    std::vector<float> bearings;
    for (RoadEnd end = 0; end < 2 * roads.size(); ++end) {
        // Roads that leave through one door have parted by their middles.
        bearings.push_back(angleOf(roads[roadOf(end)].pointAt(0.5f) - nodes[nodeAt(end)].point));
        all[nodeAt(end)].push_back(end);
    }
    for (std::vector<RoadEnd>& round : all)
        std::ranges::stable_sort(round, {}, [&](RoadEnd end) { return bearings[end]; });
    return all;
}

}  // namespace throng
