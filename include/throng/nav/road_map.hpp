#pragma once

#include <deque>
#include <mutex>

#include "throng/nav/lattice.hpp"
#include "throng/nav/premises.hpp"
#include "throng/nav/road_graph.hpp"

namespace throng {

/// A place, as seen from the road that is nearest to it on foot.
struct Spot {
    RoadId road = 0;
    float along = 0;  ///< The share of the road's length; above 0 and below 1.
    float aside = 0;  ///< To the left, looking from its first node, m.
};

/// A road graph laid over its building. Its const members may be called from any thread.
class RoadMap {
public:
    /// The user's roads, or if there are none, those that the walkable area suggests. Throws InputError.
    RoadMap(const Premises& premises, std::span<const DrawnRoad> drawn);
    RoadMap(const Premises& premises, RoadGraph graph);

    const Premises& premises() const { return premises_; }
    const RoadGraph& graph() const { return graph_; }
    /// None where no road can be reached.
    std::optional<Spot> spotOf(const Place& place) const;
    const Place& placeOf(NodeId node) const { return targets_[node].place; }
    /// The shortest way to an exit, or to a node's line across, which is worked out when it is first asked for. Null
    /// for a node on a stair.
    const Field* fieldTo(NodeId node) const;

private:
    struct Target {
        Place place;
        std::once_flag once;
        std::optional<Patch> patch;
        std::optional<Field> field;
    };

    void lay();

    Premises premises_;
    Lattice lattice_;
    RoadGraph graph_;
    std::vector<RoadId> nearestRoad_;     ///< By the lattice's node.
    mutable std::deque<Target> targets_;  ///< By node.
};

}  // namespace throng
