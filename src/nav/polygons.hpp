#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "planar.hpp"

namespace throng {

using PolygonId = std::uint32_t;
constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();

/// A stretch of a polygon's outline: a portal to one neighbour, or the navmesh's boundary.
struct Edge : Segment {
    PolygonId neighbour = kNone;

    bool isPortal() const { return neighbour != kNone; }
};

/// The navmesh's convex polygons in flat arrays, for the queries of every step. Edges run anticlockwise, and the two
/// sides of a portal have exactly the same ends.
class Polygons {
public:
    void add(std::span<const Edge> edges, std::span<const Facet> facets);
    /// Call after the last add().
    void findIslands();

    std::size_t size() const { return firstEdge_.size() - 1; }
    std::size_t edgeCount() const { return edges_.size(); }
    std::span<const Edge> edges(PolygonId polygon) const {
        return {edges_.data() + firstEdge_[polygon], edges_.data() + firstEdge_[polygon + 1]};
    }
    std::size_t indexOf(const Edge& edge) const { return &edge - edges_.data(); }
    /// The polygon's surface, with heights.
    std::span<const Facet> facets(PolygonId polygon) const {
        return {facets_.data() + firstFacet_[polygon], facets_.data() + firstFacet_[polygon + 1]};
    }
    std::span<Facet> facets(PolygonId polygon) {
        return {facets_.data() + firstFacet_[polygon], facets_.data() + firstFacet_[polygon + 1]};
    }
    bool areNeighbours(PolygonId from, PolygonId to) const;
    /// The edge of `from` that leads to its neighbour `to`.
    const Edge& portal(PolygonId from, PolygonId to) const;
    /// Of all that can be reached from the polygon, m².
    float islandArea(PolygonId polygon) const { return islandArea_[polygon]; }

    bool contains(PolygonId polygon, Vec2 point) const;
    /// The point itself if the polygon contains it.
    Vec2 closest(PolygonId polygon, Vec2 point) const;
    /// Like closest(), but a little further in, so that contains() holds in spite of rounding.
    Vec2 pullInside(PolygonId polygon, Vec2 point) const;
    float heightAt(PolygonId polygon, Vec2 point) const;
    /// The rise per metre of the facet at the point, or nearest to it.
    Vec2 slopeAt(PolygonId polygon, Vec2 point) const;

private:
    /// Null if none has any area.
    const Facet* facetAt(PolygonId polygon, Vec2 point) const;

    std::vector<Edge> edges_;
    std::vector<Facet> facets_;
    std::vector<std::uint32_t> firstEdge_{0};
    std::vector<std::uint32_t> firstFacet_{0};
    std::vector<float> islandArea_;
};

/// Breadth first over the few polygons that can be reached from one without leaving a circle.
class Vicinity {
public:
    Vicinity(const Polygons& polygons, PolygonId start, Vec2 centre, float radius)
        : polygons_(polygons), centre_(centre), radius_(radius) {
        found_[0] = {start, 0};
    }

    /// The start first; kNone after the last.
    PolygonId next();
    /// Replaces `corridor` with the polygons from the start to the one that next() last gave.
    void corridorToLast(std::vector<PolygonId>& corridor) const;

private:
    struct Found {
        PolygonId polygon;
        std::uint32_t parent;
    };
    static constexpr std::size_t kMostFound = 64;

    const Polygons& polygons_;
    Vec2 centre_;
    float radius_;
    std::array<Found, kMostFound> found_;
    std::uint32_t count_ = 1;
    std::uint32_t given_ = 0;
};

}  // namespace throng
