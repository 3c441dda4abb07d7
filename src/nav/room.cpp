#include "room.hpp"

namespace throng {
namespace {

/// How far a ray from inside a polygon goes before it leaves the navmesh, up to `most`.
float freeLength(const Polygons& polygons, PolygonId polygon, Vec2 from, Vec2 direction, float most) {
    constexpr int kMostCrossed = 100;
    float length = 0;
    for (int crossed = 0; crossed < kMostCrossed && polygon != kNone && length < most; ++crossed) {
        PolygonId next = kNone;
        length = most;
        for (const Edge& edge : polygons.edges(polygon)) {
            const Vec2 along = edge.to - edge.from;
            const float leaving = cross(direction, along);
            if (leaving <= 0) continue;
            const float distance = cross(edge.from - from, along) / leaving;
            // A side may be several edges in one line, each with its own neighbour.
            const float share = cross(edge.from - from, direction) / leaving;
            if (distance >= length || share < -1e-3f || share > 1 + 1e-3f) continue;
            length = distance;
            next = edge.neighbour;
        }
        polygon = next;
    }
    return length;
}

}  // namespace

float roomBeside(const Polygons& polygons, std::span<const PolygonId> fan, Vec2 corner, Vec2 outwards) {
    constexpr float kBetweenRays = kPi / 12;
    constexpr float kJustInside = 0.01f;  // m
    float room = 24;
    for (const int ray : {0, -1, 1, -2, 2, -3, 3, -4, 4}) {
        const Vec2 turn = directionOf(kBetweenRays * static_cast<float>(ray));
        const Vec2 direction = fromAxes(turn, outwards);
        const Vec2 from = corner + direction * kJustInside;
        const auto start =
            std::ranges::find_if(fan, [&](PolygonId polygon) { return polygons.contains(polygon, from); });
        if (start != fan.end()) room = freeLength(polygons, *start, from, direction, room * turn.x) / turn.x;
    }
    return room;
}

Segment shortestChord(const Polygons& polygons, PolygonId polygon, Vec2 point, float most) {
    constexpr int kDirections = 24;
    const Vec2 from = polygons.pullInside(polygon, point);
    Segment shortest{};
    float least = kInfinity;
    for (int index = 0; index < kDirections; ++index) {
        const Vec2 direction = directionOf(kPi * static_cast<float>(index) / kDirections);
        const float ahead = freeLength(polygons, polygon, from, direction, std::min(most, least));
        if (ahead >= least) continue;
        const float behind = freeLength(polygons, polygon, from, -direction, std::min(most, least));
        if (ahead + behind >= least) continue;
        least = ahead + behind;
        shortest = {from - direction * behind, from + direction * ahead};
    }
    return shortest;
}

}  // namespace throng
