#pragma once

#include <optional>
#include <vector>

#include "throng/nav/road_map.hpp"

namespace throng::routes {

/// A metre up or down takes as long as this many on the level.
constexpr float kMetresPerRise = 2;

/// One person, where and when they set out.
struct Start {
    Place place;
    std::optional<Spot> spot;
    float time = 0;
    float speed = 0;  ///< Free, on the level, m/s.
};

/// What a node is to the zone that is being optimised.
enum class Role : std::uint8_t {
    Open,   ///< In the zone.
    Sink,   ///< An exit, or in a zone that comes later.
    Barred  ///< In a zone that came before, whose plan is settled.
};

/// The road graph as the optimiser sees it: who starts where, how long each road takes, and how broad each node is.
struct Network {
    struct Walker {
        float along = 0;
        float time = 0;
    };

    /// `exits` must outlive it, as must the map.
    Network(const RoadMap& map, std::span<const Exit> scenarioExits, std::vector<Role> nodeRoles,
            std::span<const Start> starts);

    /// Whether the zone's plan decides about it.
    bool isOwn(RoadId road) const;
    /// Null for a node that is no exit.
    const Exit* exitAt(NodeId node) const;
    /// Of a road's walkers, how many start before a share of its length.
    std::size_t walkersBefore(RoadId road, float along) const;

    const RoadGraph& graph;
    std::span<const Exit> exits;
    std::vector<std::vector<RoadEnd>> ends;  ///< By node, as are the next two.
    std::vector<Role> roles;
    std::vector<float> breadths;               ///< The width, less on a stair, m.
    std::vector<std::vector<Walker>> walkers;  ///< By road, in order along it.
    std::vector<float> seconds;                ///< By road: the walk at the crowd's mean speed.
    float meanSpeed = 1;
    float slowSpeed = 1;  ///< Of the slowest walkers but a few.
};

}  // namespace throng::routes
