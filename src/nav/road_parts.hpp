#pragma once

#include "throng/nav/lattice.hpp"
#include "throng/nav/premises.hpp"
#include "throng/nav/road_graph.hpp"

/// What derived and drawn road graphs are both made of.
namespace throng {

/// Floor that is further than this from every wall is open, m. It grows with the site, to bound the number of nodes.
float openClearanceOf(const Lattice& lattice);

RoadGraph::Node measuredNode(const Premises& premises, const Place& place, float openClearance);
RoadGraph::Node exitNode(const Premises& premises, std::int32_t exit);

/// Gives each road the width of its narrower end, and drops all that has no way to an exit.
void finishGraph(RoadGraph& graph, float openClearance);

/// From the walkable area alone.
RoadGraph deriveRoads(const Premises& premises, const Lattice& lattice);
/// Throws InputError.
RoadGraph layRoads(const Premises& premises, const Lattice& lattice, std::span<const DrawnRoad> drawn);

}  // namespace throng
