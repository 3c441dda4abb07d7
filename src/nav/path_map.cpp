#include "path_map.hpp"

#include <queue>
#include <utility>

#include "room.hpp"

namespace throng {
namespace {

using Point = glm::dvec2;

constexpr double kRounding = 1e-7;    // m
constexpr double kGrazing = 1e-4;     // m; a corner this near to a wedge is in it.
constexpr double kLeastShade = 1e-5;  // radians
constexpr int kLargestFan = 64;       // Polygons round one point.

double turn(Point from, Point to) {
    return from.x * to.y - from.y * to.x;
}

/// Part of an edge, as seen from inside its polygon.
struct Opening {
    Point right;
    Point left;

    /// Keeps the part where a linear function, given at both ends, is not negative. False if nothing is left.
    bool keep(double atRight, double atLeft) {
        if (atRight < 0 && atLeft < 0) return false;
        if (atRight < 0 || atLeft < 0)
            (atRight < 0 ? right : left) = glm::mix(right, left, atRight / (atRight - atLeft));
        return glm::distance(right, left) > kRounding;
    }

    Point nearestTo(const Root& root) const {
        if (root.length > 0) return root.distanceLeft(right) < root.distanceLeft(left) ? right : left;
        const Point along = left - right;
        return right + along * std::clamp(glm::dot(root.from - right, along) / glm::dot(along, along), 0.0, 1.0);
    }
};

class PathMapper {
public:
    explicit PathMapper(const Polygons& polygons)
        : polygons_(polygons), wedges_(polygons.size()), cornerAt_(polygons.edgeCount(), kNone) {
        for (PolygonId polygon = 0; polygon < polygons.size(); ++polygon) findCorners(polygon);
    }

    /// `run` is a row of entries along one side of the goal.
    void startAlong(std::span<const GoalEntry> run) {
        startAt(run.front());
        if (run.size() == 1) return;
        startAt(run.back());
        const Point from = run.front().point;
        const Point span = Point(run.back().point) - from;
        const GoalEntry& middle = run[run.size() / 2];
        const Root root{from, glm::normalize(span), glm::length(span), 0, middle.aim - middle.point};
        roots_.push_back(root);
        for (std::size_t index = 0; index < run.size(); ++index) {
            const GoalEntry& entry = run[index];
            const Point right = root.nearestTo(run[std::max<std::size_t>(index, 1) - 1].point);
            const Point left = root.nearestTo(run[std::min(index + 1, run.size() - 1)].point);
            const float reach = glm::distance(entry.point, entry.anchor.point) + kEntrySpacing;
            Vicinity vicinity(polygons_, entry.anchor.polygon, entry.point, reach);
            const Wedge strip{rayThrough(right, root), rayThrough(left, root), lastRoot(), 0};
            for (PolygonId near = vicinity.next(); near != kNone; near = vicinity.next()) add(near, strip);
        }
    }

    PathMap finish() {
        do spreadAll();
        while (bridgeGaps());

        PathMap map{std::move(roots_), {}, {0}};
        for (std::vector<Growing>& wedges : wedges_) {
            std::stable_sort(wedges.begin(), wedges.end(),
                             [](const Wedge& a, const Wedge& b) { return a.least < b.least; });
            map.wedges.insert(map.wedges.end(), wedges.begin(), wedges.end());
            map.firstWedge.push_back(map.wedges.size());
        }
        return map;
    }

private:
    struct Growing : Wedge {
        float due = kInfinity;  ///< When it is to be spread; never, once it has been.
    };

    /// Where the navmesh's boundary juts into the floor, with the best way on from it so far.
    struct Corner {
        Point point;
        Point before;  ///< Unit vectors along the boundary, away from the corner.
        Point after;
        std::vector<PolygonId> fan;
        double distanceLeft = std::numeric_limits<double>::infinity();
        Point towards{0};
        std::uint32_t root = kNone;
        bool settled = false;
    };

    /// A distance, whether it is a corner's turn or a polygon's, and which.
    using Turn = std::tuple<float, bool, std::uint32_t>;

    std::uint32_t lastRoot() const { return roots_.size() - 1; }

    static Ray rayThrough(Point gate, const Root& root) {
        return {gate, root.length > 0 ? Point(root.along.y, -root.along.x) : glm::normalize(gate - root.from)};
    }

    /// Turns round the start of each boundary edge, from polygon to polygon, as far as the boundary edge before it.
    void findCorners(PolygonId first) {
        std::vector<std::size_t> leaving;
        for (const Edge& wall : polygons_.edges(first)) {
            if (wall.isPortal()) continue;
            Corner corner{wall.from, {}, glm::normalize(Point(wall.to) - Point(wall.from)), {}};
            leaving.clear();
            const Edge* arriving = nullptr;
            for (PolygonId polygon = first; polygon != kNone && leaving.size() < kLargestFan;) {
                const auto edges = polygons_.edges(polygon);
                const auto edge =
                    std::find_if(edges.begin(), edges.end(), [&](const Edge& e) { return e.from == wall.from; });
                if (edge == edges.end()) break;
                corner.fan.push_back(polygon);
                leaving.push_back(polygons_.indexOf(*edge));
                arriving = edge == edges.begin() ? &edges.back() : &*(edge - 1);
                polygon = arriving->neighbour;
            }
            if (arriving == nullptr || arriving->isPortal()) continue;
            corner.before = glm::normalize(Point(arriving->from) - corner.point);
            if (corner.fan.size() == 1 || turn(corner.after, corner.before) > 0) continue;
            for (const std::size_t edge : leaving) cornerAt_[edge] = corners_.size();
            corners_.push_back(std::move(corner));
        }
    }

    /// A root on a polygon's very edge would not see through that edge.
    Point justInside(PolygonId polygon, Point point) const {
        const auto edges = polygons_.edges(polygon);
        Point centre{0};
        for (const Edge& edge : edges) centre += Point(edge.from) / static_cast<double>(edges.size());
        return glm::mix(point, centre, kGrazing / std::max(glm::distance(point, centre), kGrazing));
    }

    void shineAllRound(PolygonId polygon, const Root& root) {
        roots_.push_back(root);
        add(polygon, {{root.from}, {root.from}, lastRoot(), static_cast<float>(root.beyond)});
    }

    void startAt(const GoalEntry& entry) {
        const Point from = justInside(entry.anchor.polygon, entry.anchor.point);
        shineAllRound(entry.anchor.polygon,
                      {.from = from, .beyond = glm::distance(from, Point(entry.point)), .aim = entry.aim - Vec2(from)});
    }

    /// Joins it with those of its root that it touches, or the corners of tiles would split wedges ever finer.
    void add(PolygonId polygon, const Wedge& wedge) {
        std::vector<Growing>& all = wedges_[polygon];
        Growing joined{wedge, wedge.least};
        for (auto other = all.begin(); other != all.end();) {
            if (other->root != wedge.root || other->right.offset(joined.left.gate) < -kGrazing ||
                other->left.offset(joined.right.gate) > kGrazing) {
                ++other;
                continue;
            }
            const bool widensRight = other->right.offset(joined.right.gate) < -kRounding;
            const bool widensLeft = other->left.offset(joined.left.gate) > kRounding;
            if (!widensRight && !widensLeft) return;
            if (!widensRight) joined.right = other->right;
            if (!widensLeft) joined.left = other->left;
            joined.least = std::min(joined.least, other->least);
            joined.due = std::min(joined.due, other->due);
            other = all.erase(other);
        }
        all.push_back(joined);
        turns_.emplace(joined.due, false, polygon);
    }

    /// The distance left from a point of the wedge's polygon, and the point that this way leads to first.
    std::pair<double, Point> wayFrom(Point point, const Wedge& wedge) const {
        const Root& root = roots_[wedge.root];
        const Ray* side = wedge.missedBy(point, kGrazing);
        const Point first = side != nullptr ? side->gate : root.nearestTo(point);
        return {root.distanceLeft(first) + glm::distance(first, point) + (side != nullptr ? kDetourCost : 0), first};
    }

    /// What of an edge the wedge's rays leave through.
    std::optional<Opening> litPart(const Edge& edge, const Wedge& wedge) const {
        const Root& root = roots_[wedge.root];
        Opening part{edge.from, edge.to};
        if (root.length > 0) {
            const Ray outline{root.from, root.along};
            if (glm::dot(part.left - part.right, root.along) <= kRounding) return {};
            if (!part.keep(kGrazing - outline.offset(part.right), kGrazing - outline.offset(part.left))) return {};
        } else if (turn(part.right - root.from, part.left - root.from) <= 0) {
            return {};
        }
        if (!part.keep(wedge.right.offset(part.right), wedge.right.offset(part.left))) return {};
        if (!part.keep(-wedge.left.offset(part.right), -wedge.left.offset(part.left))) return {};
        return part;
    }

    /// Whether one of a polygon's wedges offers a shorter way than `root` from all of an opening.
    bool isBeaten(std::uint32_t root, const Opening& part, PolygonId polygon) const {
        const std::array points{(part.right + part.left) / 2.0, part.right, part.left, part.nearestTo(roots_[root])};
        const double atMiddle = roots_[root].distanceLeft(points[0]) - kRounding;
        return std::any_of(wedges_[polygon].begin(), wedges_[polygon].end(), [&](const Wedge& other) {
            if (other.root == root || other.least >= atMiddle || wayFrom(points[0], other).first >= atMiddle) {
                return false;
            }
            return std::all_of(points.begin() + 1, points.end(), [&](Point point) {
                // Beside a strip, the way is the end's own root, which must not lose to a way that imitates it.
                if (roots_[other.root].length > 0 && other.missedBy(point, kGrazing) != nullptr) return false;
                return wayFrom(point, other).first <= roots_[root].distanceLeft(point) + kRounding;
            });
        });
    }

    void spread(PolygonId polygon, const Wedge& wedge) {
        for (const Edge& edge : polygons_.edges(polygon)) {
            if (const std::uint32_t corner = cornerAt_[polygons_.indexOf(edge)]; corner != kNone) offer(corner, wedge);
            const std::optional<Opening> part = edge.isPortal() ? litPart(edge, wedge) : std::nullopt;
            if (!part || isBeaten(wedge.root, *part, polygon) || isBeaten(wedge.root, *part, edge.neighbour)) continue;
            const Root& root = roots_[wedge.root];
            add(edge.neighbour, {rayThrough(part->right, root), rayThrough(part->left, root), wedge.root,
                                 static_cast<float>(root.distanceLeft(part->nearestTo(root)))});
        }
    }

    void offer(std::uint32_t index, const Wedge& wedge) {
        Corner& corner = corners_[index];
        if (corner.settled) return;
        const auto [distanceLeft, towards] = wayFrom(corner.point, wedge);
        if (distanceLeft >= corner.distanceLeft - kRounding) return;
        corner.distanceLeft = distanceLeft;
        corner.root = wedge.root;
        const bool atGate = glm::distance(towards, corner.point) < kGrazing;
        corner.towards = atGate ? roots_[wedge.root].nearestTo(corner.point) : towards;
        turns_.emplace(distanceLeft, true, index);
    }

    /// The navmesh rounds a wall's corner in several, and the tightest of them counts.
    float roomAt(const Corner& corner) const {
        constexpr double kSameCorner = 0.5;  // m
        const Vec2 outwards = leftOf(unitOr(Vec2(corner.after - corner.before), Vec2(corner.after)));
        const float own = roomBeside(polygons_, corner.fan, corner.point, outwards);
        const Root& next = roots_[corner.root];
        return next.next != kNone && glm::distance(next.from, corner.point) < kSameCorner ? std::min(own, next.room)
                                                                                          : own;
    }

    /// Makes the corner the root of the shadow that it casts.
    void settle(Corner& corner) {
        if (std::exchange(corner.settled, true)) return;
        Wedge shade{{corner.point},
                    {corner.point},
                    static_cast<std::uint32_t>(roots_.size()),
                    static_cast<float>(corner.distanceLeft)};
        if (glm::distance(corner.point, corner.towards) > kGrazing) {
            const Point light = glm::normalize(corner.point - corner.towards);
            const bool hidesAfter = turn(corner.after, light) > kLeastShade;
            const bool hidesBefore = turn(light, corner.before) > kLeastShade;
            if (!hidesAfter && !hidesBefore) return;
            if (hidesAfter != hidesBefore) {
                shade.right.direction = hidesAfter ? corner.after : light;
                shade.left.direction = hidesAfter ? light : corner.before;
            }
        }
        roots_.push_back(
            {.from = corner.point, .beyond = corner.distanceLeft, .next = corner.root, .room = roomAt(corner)});
        for (const PolygonId polygon : corner.fan) {
            const auto edges = polygons_.edges(polygon);
            if (std::any_of(edges.begin(), edges.end(), [&](const Edge& edge) { return litPart(edge, shade); })) {
                add(polygon, shade);
            }
        }
    }

    void spreadAll() {
        while (!turns_.empty()) {
            const auto [distance, isCorner, index] = turns_.top();
            turns_.pop();
            if (isCorner) {
                settle(corners_[index]);
                continue;
            }
            // Spreading adds wedges to other polygons only.
            for (Growing& wedge : wedges_[index]) {
                if (wedge.due > distance) continue;
                wedge.due = kInfinity;
                spread(index, wedge);
            }
        }
    }

    /// Rounding can keep every wedge out of a sliver. This leads such polygons to a neighbour; false if there are none.
    bool bridgeGaps() {
        for (PolygonId polygon = 0; polygon < polygons_.size(); ++polygon) {
            if (!wedges_[polygon].empty()) continue;
            Root bridge{.beyond = std::numeric_limits<double>::infinity()};
            for (const Edge& edge : polygons_.edges(polygon)) {
                if (!edge.isPortal()) continue;
                const Point middle = justInside(polygon, (edge.from + edge.to) / 2.0f);
                for (const Wedge& wedge : wedges_[edge.neighbour]) {
                    const double beyond = wayFrom(middle, wedge).first;
                    if (beyond < bridge.beyond) bridge = {.from = middle, .beyond = beyond, .next = wedge.root};
                }
            }
            if (bridge.next != kNone) shineAllRound(polygon, bridge);
        }
        return !turns_.empty();
    }

    const Polygons& polygons_;
    std::vector<Root> roots_;
    std::vector<std::vector<Growing>> wedges_;  ///< By polygon.
    std::vector<Corner> corners_;
    std::vector<std::uint32_t> cornerAt_;  ///< The start of each edge.
    std::priority_queue<Turn, std::vector<Turn>, std::greater<>> turns_;
};

}  // namespace

PathMap mapPaths(const Polygons& polygons, std::span<const GoalEntry> entries) {
    PathMapper mapper(polygons);
    std::size_t first = 0;
    for (std::size_t last = 0; last < entries.size(); ++last) {
        if (entries[last].beside[1] == last + 1 && entries[last + 1].inward == entries[last].inward) continue;
        mapper.startAlong(entries.subspan(first, last + 1 - first));
        first = last + 1;
    }
    return mapper.finish();
}

}  // namespace throng
