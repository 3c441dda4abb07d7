#include "entries.hpp"

namespace throng {
namespace {

// In metres.
constexpr float kLeastFromWall = 0.175f;  // Admits the entries of a strip 0.2 m deep along a wall.
constexpr float kMostOffMesh = 0.2f;
constexpr float kAimDepth = 0.15f;

std::optional<Segment> clipped(const Segment& segment, const Box& box) {
    const glm::dvec2 from = segment.from;
    const glm::dvec2 along = glm::dvec2(segment.to) - from;
    double first = 0;
    double last = 1;
    for (const int axis : {0, 1}) {
        if (along[axis] == 0) {
            if (from[axis] < box.min[axis] || from[axis] > box.max[axis]) return {};
            continue;
        }
        const double low = (box.min[axis] - from[axis]) / along[axis];
        const double high = (box.max[axis] - from[axis]) / along[axis];
        first = std::max(first, std::min(low, high));
        last = std::min(last, std::max(low, high));
    }
    if (first >= last) return {};
    return Segment{from + along * first, from + along * last};
}

std::optional<GoalEntry> entryAt(Vec2 onOutline, Vec2 inward, const Region& region, Level level, const NavMesh& mesh) {
    const Vec2 point = onOutline + inward * kEntryDepth;
    const std::optional<Place> place = mesh.locate({point, level.height});
    if (!place || place->polygon == kNone || !level.holds(place->point.z)) return {};
    const NavMesh::Data& data = mesh.data();
    const float fromWall = data.walls->distance(place->point);
    const auto polygon = static_cast<PolygonId>(place->polygon);
    const Knot anchor{data.polygons.pullInside(polygon, point), polygon};
    if (fromWall < kLeastFromWall || glm::distance(anchor.point, point) > kMostOffMesh || !region.contains(point))
        return {};

    const Vec2 deeper = point + inward * kAimDepth;
    const bool hasRoom = data.walls->distance({deeper, place->point.z}) >= kTouchingWall && region.contains(deeper);
    return GoalEntry{point, hasRoom ? deeper : point, anchor, inward};
}

/// Each side has the goal on its left.
void addSides(std::span<const Segment> sides, const Region& region, Level level, const NavMesh& mesh,
              std::vector<GoalEntry>& entries) {
    const std::uint32_t first = entries.size();
    const auto joinIfClose = [&](std::uint32_t a, std::uint32_t b) {
        if (glm::distance(entries[a].point, entries[b].point) > 1.5f * kEntrySpacing) return;
        entries[a].beside[1] = b;
        entries[b].beside[0] = a;
    };
    for (const Segment& whole : sides) {
        const auto side = clipped(whole, mesh.data().bounds);
        if (!side) continue;
        const Vec2 along = side->to - side->from;
        const int count = static_cast<int>(std::ceil(glm::length(along) / kEntrySpacing));
        for (int sample = 0; sample < count; ++sample) {
            const Vec2 onOutline = side->from + along * ((sample + 0.5f) / count);
            const auto entry = entryAt(onOutline, leftOf(glm::normalize(along)), region, level, mesh);
            if (!entry) continue;
            entries.push_back(*entry);
            if (entries.size() > first + 1) joinIfClose(entries.size() - 2, entries.size() - 1);
        }
    }
    if (entries.size() > first + 2) joinIfClose(entries.size() - 1, first);
}

}  // namespace

std::vector<GoalEntry> entriesAlong(const Region& region, Level level, const NavMesh& mesh) {
    std::vector<GoalEntry> entries;
    for (const std::vector<Vec2>& ring : region.rings) {
        std::vector<Segment> sides(ring.size());
        for (std::size_t index = 0; index < ring.size(); ++index)
            sides[index] = {ring[index], ring[(index + 1) % ring.size()]};
        addSides(sides, region, level, mesh, entries);
    }
    for (const Scene::Flight& flight : mesh.data().flights) {
        const std::array<Vec2, 4> corners = flightCorners(flight);
        if (flight.bottom.z == level.height)
            addSides(std::array{Segment{corners[0], corners[3]}}, region, level, mesh, entries);
        if (flight.top.z == level.height)
            addSides(std::array{Segment{corners[2], corners[1]}}, region, level, mesh, entries);
    }
    return entries;
}

}  // namespace throng
