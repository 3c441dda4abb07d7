#pragma once

#include "network.hpp"
#include "throng/nav/guide.hpp"

namespace throng::routes {

/// A place where a queue can form. The first ids are the nodes', and those of corners follow.
using ChokeId = std::uint32_t;

/// The way that somebody really walks, as the places on it that can hold them up.
struct Walk {
    struct Leg {
        ChokeId choke = 0;
        NodeId node = 0;     ///< The nearest of the itinerary, for a corner.
        float metres = 0;    ///< From the choke before; a climb counts as the level walk that takes as long.
        float turn = 0;      ///< In right angles.
        float nearness = 1;  ///< Less for one who only passes near a corner.
    };

    std::vector<Leg> legs;
    float rest = 0;  ///< From the last choke to the end, m.

    float metres() const {
        float sum = rest;
        for (const Leg& leg : legs) sum += leg.metres;
        return sum;
    }
};

/// Traces walks, and numbers the corners that it meets. People cut every corner, so most jams stand at one, whichever
/// roads the plan has there.
class Tracer {
public:
    Tracer(const RoadMap& map, std::span<const Role> roles);

    /// As far as the itinerary's first sink. Without a guide, it is the shortest way to the itinerary's end.
    Walk trace(const Place& start, const Itinerary& itinerary, const Guide* guide);
    std::size_t chokes() const { return roles_.size() + corners_.size(); }

private:
    struct Point {
        Vec2 at;
        bool isCorner;
    };
    struct Corner {
        Place place;
        bool turnsLeft;
    };

    std::vector<Point> pathOf(const Place& start, const Itinerary& itinerary, const Guide* guide) const;
    float advance(Place& place, Vec2 to) const;
    void goStraight(Place& place, Vec2 to, Walk& walk) const;
    ChokeId idOf(Vec3 point, bool turnsLeft);

    const RoadMap& map_;
    std::span<const Role> roles_;
    bool isLevel_ = true;
    std::vector<std::pair<Box, NodeId>> lines_;
    std::vector<Corner> corners_;
};

/// The narrow nodes whose lines no road crosses but their own, so that whoever passes one was sent through it.
std::vector<NodeId> cutsOf(const Network& network);

}  // namespace throng::routes
