#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "throng/core/geometry.hpp"
#include "throng/state/traits.hpp"

namespace throng {

using NodeId = std::uint32_t;
using RoadId = std::uint32_t;
/// Where a road meets a node: twice the road's index, and one more at its second node.
using RoadEnd = std::uint32_t;

constexpr RoadEnd endOf(RoadId road, std::uint32_t side) {
    return 2 * road + side;
}
constexpr RoadId roadOf(RoadEnd end) {
    return end / 2;
}
constexpr RoadEnd farEnd(RoadEnd end) {
    return end ^ 1;
}

/// The ways through a building. Whatever narrows a way is a node.
struct RoadGraph {
    struct Node {
        Vec3 point{0};
        Segment across{};         ///< The shortest line from wall to wall through it, unless it is in the open.
        float width = kInfinity;  ///< Infinite in the open. An exit's is that of its edge.
        std::int32_t exit = kNoExit;

        bool isNarrow() const { return width < kInfinity; }
    };

    struct Road {
        std::array<NodeId, 2> nodes{};
        std::vector<Vec3> path;  ///< With both ends. At an exit it ends on the exit's edge.
        float width = 0;

        float length() const;
        /// At a share of its length.
        Vec3 pointAt(float share) const;
    };

    std::vector<Node> nodes;
    std::vector<Road> roads;

    NodeId nodeAt(RoadEnd end) const { return roads[roadOf(end)].nodes[end % 2]; }
    /// By node, anticlockwise.
    std::vector<std::vector<RoadEnd>> ends() const;
};

}  // namespace throng
