#pragma once

#include "entries.hpp"

namespace throng {

/// For every polygon, whether a goal can be reached from it, and at which entry. A* needs one target, and the entry
/// that is nearest on foot may be anywhere, so this spreads out once from all of them together.
class Approaches {
public:
    Approaches(const Polygons& polygons, std::span<const GoalEntry> entries);

    /// The entry that is about the nearest on foot, or kNone. Replaces `corridor` with a way to it.
    std::uint32_t nearestEntry(const Knot& from, std::vector<PolygonId>& corridor) const;

private:
    /// The way to the goal through one portal: straight to `root`, seen between `right` and `left`, and on from there.
    struct Way {
        Vec2 root{0};
        Vec2 right{0};
        Vec2 left{0};
        float beyondRoot = kInfinity;
        std::uint32_t entry = kNone;
        const Edge* next = nullptr;  ///< The portal after this one.

        Way towards(Vec2 point) const;
        float lengthFrom(Vec2 point) const { return beyondRoot + glm::distance(root, point); }
    };

    const Polygons& polygons_;
    std::span<const GoalEntry> entries_;
    std::vector<std::pair<PolygonId, std::uint32_t>> entriesByPolygon_;  ///< Sorted.
    std::vector<Way> ways_;                                              ///< By edge.
};

}  // namespace throng
