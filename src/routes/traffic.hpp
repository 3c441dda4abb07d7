#pragma once

#include "network.hpp"

namespace throng::routes {

/// Counts who crosses each node's line in a simulation, wherever the plan sent them.
class TrafficCounter {
public:
    TrafficCounter(const RoadMap& map, std::size_t everybody);

    /// Call about twice a second for everybody inside.
    void see(std::uint32_t id, float time, Vec2 point, RoadId road);
    void noteExit(float time, std::int32_t exit);
    /// By node: the most people per second that it kept up for a while.
    std::vector<float> highestFlows();

private:
    struct Track {
        std::optional<Vec2> point;
        std::optional<NodeId> lastNode;
    };

    const RoadGraph& graph_;
    std::vector<std::vector<NodeId>> linesNear_;  ///< By road.
    std::vector<Track> tracks_;
    std::vector<std::vector<float>> passages_;  ///< By node.
};

/// People per metre and second: what the busiest nodes passed, and at least what the calibrated crowd does.
float specificFlowOf(const Network& network, std::span<const float> highestFlows);

}  // namespace throng::routes
