#pragma once

#include "throng/nav/road_map.hpp"
#include "throng/state/frame.hpp"

namespace throng::routes {

constexpr NodeId kNoNode = std::numeric_limits<NodeId>::max();

/// What was counted at the nodes in one simulation, wherever the plan sent people.
struct Traffic {
    /// Someone got out of a jam, between two nodes.
    struct Release {
        std::array<NodeId, 2> nodes;  ///< The first is kNoNode if they passed none in the jam.
        std::array<float, 2> times;   ///< When they passed each.
    };

    std::vector<std::vector<float>> passages;  ///< By node, in order of time.
    std::vector<Release> releases;
};

/// Counts who crosses each node's line, and notes where jams end.
class TrafficCounter {
public:
    TrafficCounter(const RoadMap& map, std::size_t everybody);

    /// Call about twice a second for everybody inside. `pace` is their speed over their free speed.
    void see(std::uint32_t id, float time, Vec2 point, RoadId road, float pace);
    void noteExit(std::uint32_t id, float time, std::int32_t exit);
    Traffic finish();

private:
    struct Track {
        Vec2 point{0};
        float time = -1;
        float pace = 1;       ///< Smoothed.
        float jammedFor = 0;  ///< s; kept until the first node beyond the jam.
        bool isJammed = false;
        NodeId lastNode = kNoNode;
        float lastNodeTime = 0;
    };

    void pass(Track& track, NodeId node, float time);

    const RoadGraph& graph_;
    std::vector<std::vector<NodeId>> linesNear_;  ///< By road.
    std::vector<Track> tracks_;
    Traffic traffic_;
};

}  // namespace throng::routes
