#include "polygons.hpp"

#include <cassert>

namespace throng {

void Polygons::add(std::span<const Edge> edges, std::span<const Facet> facets) {
    edges_.insert(edges_.end(), edges.begin(), edges.end());
    facets_.insert(facets_.end(), facets.begin(), facets.end());
    firstEdge_.push_back(edges_.size());
    firstFacet_.push_back(facets_.size());
}

void Polygons::findIslands() {
    constexpr float kUnseen = -1;
    islandArea_.assign(size(), kUnseen);
    std::vector<PolygonId> island;
    for (PolygonId seed = 0; seed < size(); ++seed) {
        if (islandArea_[seed] != kUnseen) continue;
        island.assign(1, seed);
        islandArea_[seed] = 0;
        float area = 0;
        for (std::size_t index = 0; index < island.size(); ++index) {
            for (const Facet& facet : facets(island[index])) area += areaOf(facet);
            for (const Edge& edge : edges(island[index])) {
                if (!edge.isPortal() || islandArea_[edge.neighbour] != kUnseen) continue;
                islandArea_[edge.neighbour] = 0;
                island.push_back(edge.neighbour);
            }
        }
        for (const PolygonId polygon : island) islandArea_[polygon] = area;
    }
}

bool Polygons::areNeighbours(PolygonId from, PolygonId to) const {
    const auto all = edges(from);
    return std::any_of(all.begin(), all.end(), [&](const Edge& edge) { return edge.neighbour == to; });
}

const Edge& Polygons::portal(PolygonId from, PolygonId to) const {
    const auto all = edges(from);
    const auto found = std::find_if(all.begin(), all.end(), [&](const Edge& edge) { return edge.neighbour == to; });
    assert(found != all.end());
    return *found;
}

bool Polygons::contains(PolygonId polygon, Vec2 point) const {
    for (const Edge& edge : edges(polygon)) {
        if (leftness(edge.from, edge.to, point) < 0) return false;
    }
    return true;
}

Vec2 Polygons::closest(PolygonId polygon, Vec2 point) const {
    Vec2 best = point;
    float least = kInfinity;
    for (const Edge& edge : edges(polygon)) {
        if (leftness(edge.from, edge.to, point) >= 0) continue;
        const Vec2 onEdge = closestPoint(edge, point);
        const float squared = glm::dot(onEdge - point, onEdge - point);
        if (squared < least) {
            least = squared;
            best = onEdge;
        }
    }
    return best;
}

Vec2 Polygons::pullInside(PolygonId polygon, Vec2 point) const {
    if (contains(polygon, point)) return point;
    const Vec2 onEdge = closest(polygon, point);
    Vec2 centre{0};
    for (const Edge& edge : edges(polygon)) centre += edge.from / static_cast<float>(edges(polygon).size());
    for (const float share : {0.0002f, 0.002f, 0.02f, 0.2f}) {
        const Vec2 inside = onEdge + (centre - onEdge) * share;
        if (contains(polygon, inside)) return inside;
    }
    return centre;
}

const Facet* Polygons::facetAt(PolygonId polygon, Vec2 point) const {
    const Facet* nearest = nullptr;
    float deepest = -kInfinity;
    for (const Facet& facet : facets(polygon)) {
        if (areaOf(facet) == 0) continue;
        const float depth = leastOf(weightsOf(facet, point));
        if (depth >= 0) return &facet;
        if (depth <= deepest) continue;
        deepest = depth;
        nearest = &facet;
    }
    return nearest;
}

float Polygons::heightAt(PolygonId polygon, Vec2 point) const {
    const Facet* facet = facetAt(polygon, point);
    if (facet == nullptr) return facets(polygon).front()[0].z;
    const Vec3 within = glm::max(weightsOf(*facet, point), 0.0f);
    return heightOf(*facet, within / (within.x + within.y + within.z));
}

Vec2 Polygons::slopeAt(PolygonId polygon, Vec2 point) const {
    const Facet* facet = facetAt(polygon, point);
    if (facet == nullptr) return Vec2(0);
    const auto& [a, b, c] = *facet;
    const Vec3 normal = glm::cross(b - a, c - a);
    return normal.z == 0 ? Vec2(0) : Vec2(normal) / -normal.z;
}

PolygonId Vicinity::next() {
    if (given_ > 0) {
        for (const Edge& edge : polygons_.edges(found_[given_ - 1].polygon)) {
            if (!edge.isPortal() || count_ == kMostFound || squaredDistance(edge, centre_) > radius_ * radius_)
                continue;
            const auto same = [&](const Found& found) { return found.polygon == edge.neighbour; };
            if (std::none_of(found_.begin(), found_.begin() + count_, same)) {
                found_[count_++] = {edge.neighbour, given_ - 1};
            }
        }
    }
    return given_ < count_ ? found_[given_++].polygon : kNone;
}

void Vicinity::corridorToLast(std::vector<PolygonId>& corridor) const {
    corridor.clear();
    for (std::uint32_t index = given_ - 1; index != 0; index = found_[index].parent) {
        corridor.push_back(found_[index].polygon);
    }
    corridor.push_back(found_[0].polygon);
    std::reverse(corridor.begin(), corridor.end());
}

}  // namespace throng
