#include "road_parts.hpp"

#include "patch_data.hpp"
#include "room.hpp"

namespace throng {
namespace {

/// A way that is wider than this many open clearances holds nobody up.
constexpr float kWidest = 3.3f;

}  // namespace

float openClearanceOf(const Lattice& lattice) {
    constexpr float kAcrossSite = 18;
    return std::clamp(std::sqrt(static_cast<float>(lattice.size())) * lattice.squareSize() / kAcrossSite, 2.5f, 15.0f);
}

RoadGraph::Node measuredNode(const Premises& premises, const Place& place, float openClearance) {
    const float widest = kWidest * openClearance;
    const Segment chord =
        shortestChord(premises.mesh.data().polygons, static_cast<PolygonId>(place.polygon), place.point, widest);
    const float length = glm::distance(chord.from, chord.to);
    if (length >= widest) return {place.point, {place.point, place.point}};
    const Vec2 toWall = unitOr(chord.to - chord.from, {1, 0}) * premises.clearance;
    return {place.point, {chord.from - toWall, chord.to + toWall}, length + 2 * premises.clearance};
}

RoadGraph::Node exitNode(const Premises& premises, std::int32_t exit) {
    const Patch::Data& patch = premises.exits[exit].data();
    const Vec2 middle = (patch.bounds.min + patch.bounds.max) / 2.0f;
    const auto nearest = std::ranges::min_element(
        patch.entries, {}, [&](const GoalEntry& entry) { return glm::distance(entry.point, middle); });
    const Vec2 point = nearest == patch.entries.end() ? middle : nearest->point;
    const float width = static_cast<float>(patch.entries.size()) * kEntrySpacing + 2 * premises.clearance;
    return {{point, patch.level.height}, {point, point}, width, exit};
}

void finishGraph(RoadGraph& graph, float openClearance) {
    const std::vector<std::vector<RoadEnd>> ends = graph.ends();
    std::vector<NodeId> kept;
    std::vector<NodeId> newId(graph.nodes.size(), kNone);
    const auto keep = [&](NodeId node) {
        if (newId[node] != kNone) return;
        newId[node] = kept.size();
        kept.push_back(node);
    };
    for (NodeId node = 0; node < graph.nodes.size(); ++node) {
        if (graph.nodes[node].exit != kNoExit) keep(node);
    }
    for (std::size_t next = 0; next < kept.size();) {
        for (const RoadEnd end : ends[kept[next++]]) keep(graph.nodeAt(farEnd(end)));
    }

    RoadGraph whole;
    for (const NodeId node : kept) whole.nodes.push_back(graph.nodes[node]);
    for (RoadGraph::Road& road : graph.roads) {
        const auto [from, to] = road.nodes;
        if (newId[from] == kNone) continue;
        road.width = std::min({graph.nodes[from].width, graph.nodes[to].width, kWidest * openClearance});
        road.nodes = {newId[from], newId[to]};
        whole.roads.push_back(std::move(road));
    }
    graph = std::move(whole);
}

}  // namespace throng
