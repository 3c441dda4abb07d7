#include <utility>

#include "polygons.hpp"
#include "road_parts.hpp"
#include "throng/nav/beeline.hpp"

namespace throng {
namespace {

/// Ends that are this near are one node, and one this near to an exit is that exit, m.
constexpr float kSamePlace = 0.5f;
/// The user's roads are cut into pieces of about this length, so that each has nodes to bear its width, m.
constexpr float kPiece = 4;

class RoadLayer {
public:
    RoadLayer(const Premises& premises, float openClearance) : premises_(premises), open_(openClearance) {
        for (std::int32_t exit = 0; exit < std::ssize(premises.exits); ++exit)
            graph_.nodes.push_back(exitNode(premises, exit));
    }

    void lay(const DrawnRoad& drawn) {
        const Place from = placeOf(drawn.from, drawn.fromSource);
        const Place to = placeOf(drawn.to, drawn.toSource);
        if (!isInLine(premises_.mesh, from, to)) {
            throw InputError(drawn.toSource,
                             "nobody can walk here in a straight line from the road's other end; split the road at "
                             "each bend, and keep it clear of walls and obstacles");
        }
        NodeId last = nodeFor(from);
        const NodeId end = nodeFor(to);
        if (last == end) throw InputError(drawn.toSource, "must be over 0.5 m from the road's other end");

        const float length = glm::distance(Vec2(from.point), Vec2(to.point));
        const int pieces = std::max(2, static_cast<int>(length / kPiece));
        Vec3 lastPoint = from.point;
        Beeline line(premises_.mesh, from, to.point);
        for (int piece = 1; piece < pieces; ++piece) {
            while (glm::distance(Vec2(from.point), Vec2(line.place().point)) < length * piece / pieces &&
                   line.advance()) {
            }
            RoadGraph::Node node = measuredNode(premises_, line.place(), open_);
            if (drawn.width) node = narrowed(node, to.point - from.point, static_cast<float>(*drawn.width));
            const NodeId id = graph_.nodes.size();
            graph_.nodes.push_back(node);
            graph_.roads.push_back({{std::exchange(last, id), id}, {std::exchange(lastPoint, node.point), node.point}});
        }
        graph_.roads.push_back({{last, end}, {lastPoint, to.point}});
    }

    RoadGraph finish(const Source& source) {
        finishGraph(graph_, open_);
        if (graph_.roads.empty())
            throw InputError(source, "no road ends at an exit; put one end of a road inside an exit's area");
        return std::move(graph_);
    }

private:
    Place placeOf(glm::dvec3 point, const Source& source) const {
        const std::optional<Place> place =
            premises_.mesh.locate(Vec3(glm::dvec2(point) - premises_.scene.origin, point.z));
        if (!place || place->polygon == kNone)
            throw InputError(source, "is off the floor; a road must end on it, outside walls and obstacles");
        return *place;
    }

    NodeId nodeFor(const Place& place) {
        for (NodeId exit = 0; exit < premises_.exits.size(); ++exit) {
            const std::optional<Waypoint> way = premises_.fields[exit].at(place);
            if (way && way->distanceLeft < kSamePlace) return exit;
        }
        for (const NodeId node : junctions_) {
            if (glm::distance(graph_.nodes[node].point, place.point) < kSamePlace) return node;
        }
        graph_.nodes.push_back({place.point, {place.point, place.point}});
        return junctions_.emplace_back(graph_.nodes.size() - 1);
    }

    static RoadGraph::Node narrowed(RoadGraph::Node node, Vec2 along, float width) {
        if (!node.isNarrow()) {
            const Vec2 half = leftOf(unitOr(along, {1, 0})) * (width / 2);
            node.across = {Vec2(node.point) - half, Vec2(node.point) + half};
        }
        node.width = width;
        return node;
    }

    const Premises& premises_;
    float open_;
    RoadGraph graph_;
    std::vector<NodeId> junctions_;
};

}  // namespace

RoadGraph layRoads(const Premises& premises, const Lattice& lattice, std::span<const DrawnRoad> drawn) {
    RoadLayer layer(premises, openClearanceOf(lattice));
    for (const DrawnRoad& road : drawn) layer.lay(road);
    return layer.finish(drawn.front().fromSource);
}

}  // namespace throng
