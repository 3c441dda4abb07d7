#include "throng/nav/cost_field.hpp"

#include <queue>

#include "patch_data.hpp"
#include "taut_path.hpp"
#include "throng/nav/beeline.hpp"

namespace throng {
namespace {

/// A way that costs this share more is as good. The lattice's own lengths are up to 8 % too long.
constexpr float kAsGood = 0.1f;

/// How far ahead a way is looked at, m.
float reachOn(const Lattice& lattice) {
    return std::max(6.0f, 4 * lattice.squareSize());
}

/// It is looked for in ever wider circles, so that it passes a pillar on the near side.
bool findCorridor(const Place& from, const Place& to, const Lattice& lattice, std::vector<PolygonId>& corridor) {
    const Vec2 middle = (from.point + to.point) / 2.0f;
    for (const float squares : {0.0f, 0.3f, 0.8f, 2.0f}) {
        Vicinity vicinity(lattice.mesh().data().polygons, static_cast<PolygonId>(from.polygon), middle,
                          glm::distance(middle, Vec2(to.point)) + squares * lattice.squareSize());
        for (PolygonId polygon = vicinity.next(); polygon != kNone; polygon = vicinity.next()) {
            if (polygon != to.polygon) continue;
            vicinity.corridorToLast(corridor);
            return true;
        }
    }
    return false;
}

/// Even the next node may lie round a door's jamb.
Vec2 firstCornerTo(const Place& near, const Place& here, const Lattice& lattice) {
    thread_local std::vector<PolygonId> corridor;  // Scratch space only.
    thread_local std::vector<Knot> path;
    Beeline line(lattice.mesh(), here,
                 Vec2(here.point) + limitLength(near.point - here.point, 3 * lattice.squareSize()));
    while (line.advance()) {
    }
    if (line.hasArrived() || !findCorridor(here, near, lattice, corridor)) return near.point;

    const Polygons& polygons = lattice.mesh().data().polygons;
    const auto knotOf = [&](const Place& place) {
        const auto polygon = static_cast<PolygonId>(place.polygon);
        return Knot{polygons.pullInside(polygon, place.point), polygon};
    };
    path.assign(1, knotOf(here));
    appendFunnel(polygons, corridor, knotOf(near), path);
    const auto corner = std::ranges::find_if(
        path, [&](const Knot& knot) { return glm::distance(knot.point, path[0].point) > 2 * kCornerReached; });
    return corner == path.end() ? Vec2(near.point) : corner->point;
}

}  // namespace

CostField::CostField(const Lattice& lattice, std::span<const float> costs, const Patch& goal, const Field& shortest)
    : lattice_(lattice), costs_(costs), goal_(goal), shortest_(shortest) {
    for (const GoalEntry& entry : goal.data().entries) {
        const Node node = lattice.nodeAt({{entry.anchor.point, 0}, entry.anchor.polygon});
        if (node != Lattice::kNoNode)
            ends_.emplace_back(node, glm::distance(Vec2(lattice.placeOf(node).point), entry.point));
    }
    for (Node node = 0; node < lattice.size(); ++node) {
        if (goal.contains(lattice.placeOf(node).point)) ends_.emplace_back(node, 0);
    }
}

/// Dijkstra's search, outwards from the goal.
void CostField::plan() {
    using Open = std::pair<float, Node>;
    std::priority_queue<Open, std::vector<Open>, std::greater<>> open;
    labels_.assign(lattice_.size(), {});
    const auto offer = [&](Node node, const Label& label) {
        if (label.cost >= labels_[node].cost) return;
        labels_[node] = label;
        open.emplace(label.cost, node);
    };
    for (const auto& [node, length] : ends_) offer(node, {length * costs_[node], length});
    while (!open.empty()) {
        const auto [cost, node] = open.top();
        open.pop();
        if (cost > labels_[node].cost) continue;
        for (const auto& [to, length] : lattice_.linksOf(node)) {
            offer(to, {cost + length * (costs_[node] + costs_[to]) / 2, labels_[node].length + length, node});
        }
    }
}

/// By the best of the nodes around, so that it changes smoothly within a square.
CostField::Label CostField::labelAt(const Place& place) const {
    if (goal_.contains(place.point)) return {.cost = 0};
    const Node own = lattice_.nodeAt(place);
    Label best;
    if (own == Lattice::kNoNode) return best;
    const auto consider = [&](Node node) {
        const float length = glm::distance(Vec2(place.point), Vec2(lattice_.placeOf(node).point));
        const float cost = labels_[node].cost + length * (costs_[own] + costs_[node]) / 2;
        if (cost < best.cost) best = {cost, labels_[node].length + length, node};
    };
    consider(own);
    for (const Lattice::Link& link : lattice_.linksOf(own)) consider(link.to);
    return best;
}

float CostField::costFrom(const Place& place) const {
    return labelAt(place).cost;
}

float CostField::costAt(const Place& place) const {
    return costs_[lattice_.nodeAt(place)];
}

/// Goes straight on towards `to`, as far as the length allows. False if the navmesh ends first.
bool CostField::extend(Stretch& stretch, Vec2 to, float mostLength) const {
    Beeline line(lattice_.mesh(), stretch.end, to);
    while (!line.hasArrived() && stretch.length < mostLength) {
        if (!line.advance()) return false;
        stretch = {line.place(), stretch.cost + line.stepLength() * costAt(line.place()),
                   stretch.length + line.stepLength()};
    }
    return true;
}

bool CostField::isShortestCheap(const Place& here, const Waypoint& own, float cheapest) const {
    constexpr int kMostCorners = 8;
    const float reach = reachOn(lattice_);
    Stretch taut{here};
    const float slack = kAsGood * reach;
    // Also part of the way along: near a tie between two ways, the far end alone may pass where the rest does not.
    for (const float length : {reach / 6, reach / 2, reach}) {
        for (int corner = 0; corner < kMostCorners && taut.length < length; ++corner) {
            const std::optional<Waypoint> way = shortest_.at(taut.end);
            if (!way || way->distanceLeft == 0 || !extend(taut, way->corner, length)) break;
        }
        if (taut.cost + costFrom(taut.end) > cheapest + slack) return false;
    }

    // A path of another shape may stray from the taut one, and into dearer floor.
    if (own.corner == shortest_.at(here).value_or(own).corner) return true;
    Stretch shaped{here};
    extend(shaped, own.corner, reach);
    return taut.length == 0 || shaped.cost <= shaped.length * std::max(taut.cost / taut.length, costAt(here)) + slack;
}

/// Of the nodes along the cheapest way, one far ahead to which the straight line costs no more.
Place CostField::furthestInLine(const Place& here, Node first) const {
    constexpr float kSameFloor = 0.5f;      // m
    constexpr float kUnderfoot = 0.3f;      // m
    thread_local std::vector<Stretch> way;  // Scratch space only.
    way.clear();
    Stretch stretch{here};
    float costBefore = costAt(here);
    for (Node node = first; node != Lattice::kNoNode && stretch.length < reachOn(lattice_); node = labels_[node].next) {
        const Place& place = lattice_.placeOf(node);
        const float length = glm::distance(Vec2(stretch.end.point), Vec2(place.point));
        stretch = {place, stretch.cost + length * (costBefore + costs_[node]) / 2, stretch.length + length};
        costBefore = costs_[node];
        if (stretch.length > kUnderfoot || labels_[node].next == Lattice::kNoNode) way.push_back(stretch);
    }
    for (std::size_t index = way.size() - 1; index > 0; index /= 2) {
        Stretch straight{here};
        if (extend(straight, way[index].end.point, kInfinity) &&
            std::abs(straight.end.point.z - way[index].end.point.z) < kSameFloor &&
            straight.cost <= (1 + kAsGood / 2) * way[index].cost)
            return way[index].end;
    }
    return way[0].end;
}

std::optional<Detour> CostField::detourFrom(const Place& here, const Waypoint& own) const {
    const Label label = labelAt(here);
    if (label.next == Lattice::kNoNode) return {};
    const bool atGoal = labels_[lattice_.nodeAt(here)].next == Lattice::kNoNode;
    if (atGoal || isShortestCheap(here, own, label.cost)) return {};
    const Place via = furthestInLine(here, label.next);
    return Detour{via, labels_[lattice_.nodeAt(via)].length};
}

Waypoint CostField::follow(const Detour& detour, const Place& here) const {
    const Vec2 via = detour.via.point;
    const Vec2 corner = here.polygon == kNone ? via : firstCornerTo(detour.via, here, lattice_);
    return {corner, via, glm::distance(Vec2(here.point), via) + detour.lengthBeyond};
}

}  // namespace throng
