#include "shaped_path.hpp"

#include "entries.hpp"

namespace throng {
namespace {

/// Where the line from `from` to `target` leaves through the portal, if it does.
std::optional<Vec2> crossingOf(const Segment& portal, Vec2 from, Vec2 target) {
    constexpr float kRounding = 1e-4f;
    const Vec2 line = target - from;
    const Vec2 width = portal.to - portal.from;
    const float outwards = cross(line, width);
    if (outwards <= 0) return {};
    const float alongLine = cross(portal.from - from, width) / outwards;
    const float alongPortal = cross(portal.from - from, line) / outwards;
    if (alongLine < -kRounding || alongLine > 1 || alongPortal < 0 || alongPortal > 1) return {};
    return portal.from + width * alongPortal;
}

/// The end of the portal that lies nearest in direction to the target. One that is underfoot takes no turn at all.
Vec2 endOfLeastTurn(const Segment& portal, Vec2 from, Vec2 target) {
    const Vec2 ahead = unitOr(target - from, {1, 0});
    const auto alignment = [&](Vec2 end) { return glm::dot(unitOr(end - from, ahead), ahead); };
    return alignment(portal.from) >= alignment(portal.to) ? portal.from : portal.to;
}

}  // namespace

void shapePath(const Polygons& polygons, std::span<const PolygonId> corridor, PathShape shape, Vec2 start, Vec2 end,
               std::size_t most, std::vector<Vec2>& corners) {
    corners.clear();
    const auto turnAt = [&](Vec2 point) {
        const bool isNew = corners.empty() ? glm::distance(point, start) >= kCornerReached : point != corners.back();
        if (isNew) corners.push_back(point);
    };
    Vec2 reached = start;
    for (std::size_t index = corridor.size() - 1; index > 0 && corners.size() < most; --index) {
        const Segment& portal = polygons.portal(corridor[index], corridor[index - 1]);
        if (shape == PathShape::Midpoint) {
            turnAt((portal.from + portal.to) / 2.0f);
        } else if (const std::optional<Vec2> crossing = crossingOf(portal, reached, end)) {
            reached = *crossing;
        } else {
            turnAt(reached);
            reached = endOfLeastTurn(portal, reached, end);
            turnAt(reached);
        }
    }
    if (corners.size() < most) corners.push_back(end);
}

bool rejoin(const Polygons& polygons, PolygonId here, std::vector<PolygonId>& corridor) {
    constexpr std::ptrdiff_t kNearEnd = 8;  // Polygons.
    const auto within = std::find(corridor.rbegin(), corridor.rend(), here);
    if (within != corridor.rend()) {
        corridor.erase(within.base(), corridor.end());
        return true;
    }
    const auto beside = std::find_if(corridor.end() - std::min(kNearEnd, std::ssize(corridor)), corridor.end(),
                                     [&](PolygonId polygon) { return polygons.areNeighbours(here, polygon); });
    if (beside == corridor.end()) return false;
    corridor.erase(beside + 1, corridor.end());
    corridor.push_back(here);
    return true;
}

}  // namespace throng
