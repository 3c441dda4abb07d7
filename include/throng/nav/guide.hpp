#pragma once

#include <map>

#include "throng/nav/road_map.hpp"
#include "throng/nav/route_plan.hpp"

namespace throng {

/// The nodes that one person is sent by, ending with an exit's.
using Itinerary = std::vector<NodeId>;

/// Reads a route plan for each person. They are not held to the roads: they walk the shortest way that takes them
/// through no bottleneck but their own.
class Guide {
public:
    /// The plan must be for this map's graph.
    Guide(std::shared_ptr<const RoadMap> map, RoutePlan plan);

    const RoadMap& map() const { return *map_; }
    const RoutePlan& plan() const { return plan_; }

    /// For people who start at these places; empty where no road can be reached. Streams keep their order from left to
    /// right as they join and part, so none cross. The shares hold over successive calls too.
    std::vector<Itinerary> assign(std::span<const Place> places);
    /// Whether the way from here, too, is one of the itinerary's nodes.
    bool agrees(const Place& here, const Itinerary& itinerary) const;
    /// Which of its nodes, from `first` on, to make for from here. Safe from any thread.
    std::size_t nextGoal(const Place& here, const Itinerary& itinerary, std::size_t first) const;

private:
    /// Those on a road who go to one of its ends, from their left to their right.
    struct Stream {
        std::vector<std::size_t> people;
        std::size_t middle = 0;  ///< Where those who come through the road are to join those who start on it.
    };
    using Streams = std::map<std::pair<std::uint32_t, RoadEnd>, Stream>;  ///< By the rank of the end's node.
    using SquareKey = std::array<int, 3>;

    Streams::key_type keyOf(RoadEnd arrival) const { return {ranks_[map_->graph().nodeAt(arrival)], arrival}; }
    std::optional<Spot> startOf(const Place& place) const;
    void sendOn(NodeId node, Streams& streams, std::vector<Itinerary>& itineraries);
    bool strays(const Place& from, const Itinerary& itinerary, std::size_t goal) const;
    std::size_t firstMissed(const Place& here, const Itinerary& itinerary, std::size_t first) const;
    std::size_t stopBefore(std::size_t goal, const Itinerary& itinerary, std::size_t first) const;

    std::shared_ptr<const RoadMap> map_;
    RoutePlan plan_;
    std::vector<std::vector<Turn>> turns_;
    std::vector<std::vector<RoadEnd>> ends_;
    std::vector<std::uint32_t> ranks_;  ///< By node: upstream first.
    std::vector<bool> isBottleneck_;
    std::map<float, std::map<SquareKey, std::size_t>> adjustments_;  ///< By their side, then by square.
    std::vector<std::uint32_t> rounds_;                              ///< By end: the calls that have sent people to it.
};

/// The square of a grid that holds a point, on its floor.
inline std::array<int, 3> gridSquareOf(Vec3 point, float side) {
    constexpr float kStorey = 2;                                                                // m
    const glm::ivec3 square = glm::floor(Vec3(Vec2(point) / side, point.z / kStorey + 0.37f));  // Off round heights.
    return {square.x, square.y, square.z};
}

}  // namespace throng
