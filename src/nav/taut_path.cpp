#include "taut_path.hpp"

namespace throng {
namespace {

constexpr float kDragDetour = 0.3f;  // m
// Guards against a fold in the navmesh; a sound one stays far below both.
constexpr int kMostPortalsInView = 20'000;
constexpr std::size_t kMostPullsPerKnot = 200;

/// The directions from `right`, anticlockwise, to `left`: less than half a turn.
struct Cone {
    Vec2 apex;
    Vec2 right;
    Vec2 left;

    bool holdsFromRight(Vec2 point) const {
        return leftness(apex, right, point) >= 0 && leftness(apex, left, point) < 0;
    }
    bool holdsUpToLeft(Vec2 point) const {
        return leftness(apex, right, point) > 0 && leftness(apex, left, point) <= 0;
    }
};

/// What a string would catch on if one of its knots were let go: the boundary's corners that the knot sees inside the
/// triangle between it and its two neighbours.
class Snags {
public:
    /// False if the boundary holds the knot where it is.
    bool find(const Polygons& polygons, Vec2 before, const Knot& knot, Vec2 after) {
        corners_.clear();
        const double turn = leftness(knot.point, before, after);
        if (turn == 0) return true;
        triangle_ = turn > 0 ? Cone{knot.point, before, after} : Cone{knot.point, after, before};
        if (!gatherFan(polygons, knot.polygon)) return false;

        views_.clear();
        for (const PolygonId polygon : fan_) views_.emplace_back(polygon, triangle_);
        for (int budget = kMostPortalsInView; !views_.empty(); --budget) {
            if (budget == 0) return false;
            const auto [polygon, cone] = views_.back();
            views_.pop_back();
            for (const Edge& edge : polygons.edges(polygon)) lookAt(edge, polygon, cone);
        }
        return true;
    }

    /// The convex chain over the corners found, between but without the knot's neighbours.
    std::span<const Knot> chain(Vec2 before, Vec2 after) {
        chain_.clear();
        const double side = leftness(before, after, triangle_.apex);
        for (Vec2 from = before; chain_.size() < corners_.size(); from = chain_.back().point) {
            const Knot* next = nullptr;
            Vec2 to = after;
            for (const Knot& corner : corners_) {
                const double outward = side * leftness(from, to, corner.point);
                if (outward > 0 || (outward == 0 && glm::dot(corner.point - to, to - from) > 0)) {
                    next = &corner;
                    to = corner.point;
                }
            }
            if (next == nullptr) break;
            chain_.push_back(*next);
        }
        return chain_;
    }

private:
    /// Lists the polygons that touch the knot, unless a piece of boundary leaves it into the triangle.
    bool gatherFan(const Polygons& polygons, PolygonId first) {
        const Vec2 apex = triangle_.apex;
        fan_.assign(1, first);
        for (std::size_t index = 0; index < fan_.size(); ++index) {
            for (const Edge& edge : polygons.edges(fan_[index])) {
                if (glm::dot(edge.from - apex, edge.to - apex) > 0 || leftness(edge.from, edge.to, apex) != 0) continue;
                if (!edge.isPortal()) {
                    if (triangle_.holdsFromRight(edge.from) || triangle_.holdsUpToLeft(edge.to)) return false;
                } else if (std::find(fan_.begin(), fan_.end(), edge.neighbour) == fan_.end()) {
                    fan_.push_back(edge.neighbour);
                }
            }
        }
        return true;
    }

    void lookAt(const Edge& edge, PolygonId polygon, const Cone& cone) {
        if (leftness(edge.from, edge.to, cone.apex) <= 0) return;
        const bool fromInView = cone.holdsFromRight(edge.from);
        if (!fromInView && !Cone{cone.apex, edge.from, edge.to}.holdsFromRight(cone.right)) return;
        const bool toInView = leftness(cone.apex, cone.left, edge.to) <= 0;
        const bool fromIsNear = leftness(triangle_.right, triangle_.left, edge.from) > 0;
        const bool toIsNear = leftness(triangle_.right, triangle_.left, edge.to) > 0;
        if (!edge.isPortal()) {
            if (fromInView && fromIsNear) corners_.push_back({edge.from, polygon});
            if (toInView && toIsNear) corners_.push_back({edge.to, polygon});
        } else if (fromIsNear || toIsNear) {
            views_.emplace_back(edge.neighbour,
                                Cone{cone.apex, fromInView ? edge.from : cone.right, toInView ? edge.to : cone.left});
        }
    }

    Cone triangle_{};
    std::vector<PolygonId> fan_;
    std::vector<std::pair<PolygonId, Cone>> views_;
    std::vector<Knot> corners_;
    std::vector<Knot> chain_;
};

}  // namespace

void appendFunnel(const Polygons& polygons, std::span<const PolygonId> corridor, const Knot& end,
                  std::vector<Knot>& path) {
    Vec2 apex = path.back().point;
    std::array<Vec2, 2> sides{apex, apex};  // Right, then left.
    std::array<std::size_t, 2> setAt{0, 0};
    for (std::size_t index = 0; index < corridor.size(); ++index) {
        const Segment portal = index + 1 < corridor.size()
                                   ? Segment(polygons.portal(corridor[index], corridor[index + 1]))
                                   : Segment{end.point, end.point};
        for (const int side : {0, 1}) {
            const Vec2 point = side == 0 ? portal.from : portal.to;
            const double inward = side == 0 ? 1 : -1;
            const int other = 1 - side;
            if (inward * leftness(apex, sides[side], point) < 0) continue;
            if (sides[side] == apex || sides[other] == apex || inward * leftness(apex, sides[other], point) <= 0) {
                sides[side] = point;
                setAt[side] = index;
                continue;
            }
            // This side has crossed the other, whose end is therefore a corner. Go on from there.
            apex = sides[side] = sides[other];
            index = setAt[side] = setAt[other];
            path.push_back({apex, corridor[index]});
            break;
        }
    }
    path.push_back(end);
}

void tighten(const Polygons& polygons, std::size_t firstSlack, std::vector<Knot>& path) {
    thread_local Snags snags;  // Scratch space only.
    std::size_t index = std::max<std::size_t>(firstSlack, 1);
    for (std::size_t budget = kMostPullsPerKnot * path.size(); index + 1 < path.size() && budget > 0; --budget) {
        const Vec2 before = path[index - 1].point;
        const Vec2 after = path[index + 1].point;
        if (!snags.find(polygons, before, path[index], after)) {
            ++index;
            continue;
        }
        const auto chain = snags.chain(before, after);
        path.insert(path.erase(path.begin() + index), chain.begin(), chain.end());
        if (index > 1) --index;
    }
}

bool dragEnd(const Polygons& polygons, const Knot& end, std::vector<Knot>& path) {
    thread_local std::vector<PolygonId> corridor;  // Scratch space only.
    const Knot old = path.back();
    Vicinity vicinity(polygons, old.polygon, (old.point + end.point) / 2.0f,
                      glm::distance(old.point, end.point) / 2 + kDragDetour);
    for (PolygonId polygon = vicinity.next(); polygon != end.polygon; polygon = vicinity.next()) {
        if (polygon == kNone) return false;
    }
    vicinity.corridorToLast(corridor);
    const std::size_t firstSlack = path.size() - 1;
    appendFunnel(polygons, corridor, end, path);
    tighten(polygons, firstSlack, path);
    return true;
}

}  // namespace throng
