#include "approaches.hpp"

#include <queue>

namespace throng {

/// Moves the root to the corner that hides it from the point, if one does.
Approaches::Way Approaches::Way::towards(Vec2 point) const {
    Way way = *this;
    if (leftness(root, right, point) < 0) {
        way.root = right;
    } else if (leftness(root, left, point) > 0) {
        way.root = left;
    } else {
        return way;
    }
    way.beyondRoot += glm::distance(root, way.root);
    way.right = way.left = way.root;
    return way;
}

Approaches::Approaches(const Polygons& polygons, std::span<const GoalEntry> entries)
    : polygons_(polygons), entries_(entries), ways_(polygons.edgeCount()) {
    using Pending = std::tuple<float, const Edge*, PolygonId>;
    std::priority_queue<Pending, std::vector<Pending>, std::greater<>> pending;
    std::vector<bool> settled(ways_.size());

    // Offers a way to those who come into `polygon` through `edge`.
    const auto offer = [&](const Way& inside, PolygonId polygon, const Edge& edge) {
        const Edge& outside = polygons.portal(edge.neighbour, polygon);
        const std::size_t index = polygons.indexOf(outside);
        const Vec2 middle = (edge.from + edge.to) / 2.0f;
        Way way = inside.towards(middle);
        if (settled[index] || way.lengthFrom(middle) >= ways_[index].lengthFrom(middle)) return;
        if (leftness(way.root, way.right, edge.from) >= 0) way.right = edge.from;
        if (leftness(way.root, way.left, edge.to) <= 0) way.left = edge.to;
        ways_[index] = way;
        pending.emplace(way.lengthFrom(middle), &outside, edge.neighbour);
    };

    for (std::uint32_t entry = 0; entry < entries.size(); ++entry) {
        const auto [point, polygon] = entries[entry].anchor;
        entriesByPolygon_.emplace_back(polygon, entry);
        for (const Edge& edge : polygons.edges(polygon)) {
            if (edge.isPortal()) offer({point, point, point, 0, entry}, polygon, edge);
        }
    }
    std::sort(entriesByPolygon_.begin(), entriesByPolygon_.end());

    while (!pending.empty()) {
        const auto [length, portal, polygon] = pending.top();
        pending.pop();
        if (settled[polygons.indexOf(*portal)]) continue;
        settled[polygons.indexOf(*portal)] = true;
        Way way = ways_[polygons.indexOf(*portal)];
        way.next = portal;
        for (const Edge& edge : polygons.edges(polygon)) {
            if (edge.isPortal() && &edge != portal) offer(way, polygon, edge);
        }
    }
}

std::uint32_t Approaches::nearestEntry(const Knot& from, std::vector<PolygonId>& corridor) const {
    std::uint32_t nearest = kNone;
    const Edge* portal = nullptr;
    float least = kInfinity;
    const auto consider = [&](float length, std::uint32_t entry, const Edge* through) {
        if (length >= least) return;
        least = length;
        nearest = entry;
        portal = through;
    };
    auto here = std::lower_bound(entriesByPolygon_.begin(), entriesByPolygon_.end(), std::pair(from.polygon, 0U));
    for (; here != entriesByPolygon_.end() && here->first == from.polygon; ++here) {
        consider(glm::distance(from.point, entries_[here->second].anchor.point), here->second, nullptr);
    }
    for (const Edge& edge : polygons_.edges(from.polygon)) {
        const Way& way = ways_[polygons_.indexOf(edge)];
        consider(way.towards(from.point).lengthFrom(from.point), way.entry, &edge);
    }

    corridor.assign(1, from.polygon);
    for (; portal != nullptr; portal = ways_[polygons_.indexOf(*portal)].next) corridor.push_back(portal->neighbour);
    return nearest;
}

}  // namespace throng
