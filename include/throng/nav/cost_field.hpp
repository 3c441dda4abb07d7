#pragma once

#include <optional>
#include <span>
#include <vector>

#include "throng/nav/field.hpp"
#include "throng/nav/lattice.hpp"

namespace throng {

/// A place some way along the cheapest way.
struct Detour {
    Place via;
    float lengthBeyond = 0;  ///< From there to the goal, m.
};

/// The cheapest way to one goal from everywhere, where some floor costs more to cross than other. A cost is in metres
/// of free floor. Its const members may be called from any thread.
class CostField {
public:
    /// `costs` is for a metre at each node, and at least 1. All four must outlive it; the costs may change.
    CostField(const Lattice& lattice, std::span<const float> costs, const Patch& goal, const Field& shortest);

    /// Searches anew, with the costs as they are now. Call it before anything else.
    void plan();

    /// Infinite if there is no way.
    float costFrom(const Place& place) const;
    /// None if the shortest way, along which `own` leads, is about as cheap as any for the next few metres.
    std::optional<Detour> detourFrom(const Place& here, const Waypoint& own) const;
    Waypoint follow(const Detour& detour, const Place& here) const;

private:
    using Node = Lattice::Node;

    struct Label {
        float cost = kInfinity;
        float length = 0;
        Node next = Lattice::kNoNode;  ///< None at the goal.
    };
    /// A straight walk, or several.
    struct Stretch {
        Place end;
        float cost = 0;
        float length = 0;
    };

    Label labelAt(const Place& place) const;
    float costAt(const Place& place) const;
    bool extend(Stretch& stretch, Vec2 to, float mostLength) const;
    bool isShortestCheap(const Place& here, const Waypoint& own, float cheapest) const;
    Place furthestInLine(const Place& here, Node first) const;

    const Lattice& lattice_;
    std::span<const float> costs_;
    const Patch& goal_;
    const Field& shortest_;
    std::vector<std::pair<Node, float>> ends_;  ///< With the distance from each into the goal.
    std::vector<Label> labels_;
};

}  // namespace throng
