#pragma once

#include <queue>

#include "polygons.hpp"
#include "throng/nav/lattice.hpp"

namespace throng {

/// Pops the least cost first.
using LatticeQueue =
    std::priority_queue<std::pair<float, Lattice::Node>, std::vector<std::pair<float, Lattice::Node>>, std::greater<>>;

/// Dijkstra's search over a lattice from many sources at once. All of it is by node.
struct Spread {
    std::vector<float> cost;
    std::vector<Lattice::Node> parent;  ///< None at a source.
    std::vector<std::uint32_t> owner;   ///< The label of the nearest source; kNone if there is no way from any.

    explicit Spread(const Lattice& lattice)
        : cost(lattice.size(), kInfinity), parent(lattice.size(), Lattice::kNoNode), owner(lattice.size(), kNone) {}

    void startAt(Lattice::Node node, std::uint32_t label) {
        if (node == Lattice::kNoNode || owner[node] != kNone) return;
        cost[node] = 0;
        owner[node] = label;
    }

    /// `weightAt(node)` is the cost of a metre from that node on; infinite where the search is to stop.
    template <class WeightAt>
    void grow(const Lattice& lattice, const WeightAt& weightAt) {
        LatticeQueue open;
        for (Lattice::Node node = 0; node < cost.size(); ++node) {
            if (owner[node] != kNone) open.emplace(0.0f, node);
        }
        while (!open.empty()) {
            const auto [reached, node] = open.top();
            open.pop();
            const float weight = weightAt(node);
            if (reached > cost[node] || weight == kInfinity) continue;
            for (const Lattice::Link& link : lattice.linksOf(node)) {
                const float onward = reached + weight * link.length;
                if (onward >= cost[link.to]) continue;
                cost[link.to] = onward;
                parent[link.to] = node;
                owner[link.to] = owner[node];
                open.emplace(onward, link.to);
            }
        }
    }
};

}  // namespace throng
