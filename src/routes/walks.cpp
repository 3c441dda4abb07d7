#include "walks.hpp"

#include <utility>

#include "throng/nav/beeline.hpp"

namespace throng::routes {
namespace {

// In metres.
constexpr float kSameCorner = 0.8f;  // The navmesh rounds a corner in several turns.
constexpr float kSameFloor = 1.5f;
constexpr float kNear = 3;  // About the width of a stream round a corner.

Box boxOf(const Segment& segment) {
    Box box;
    for (const Vec2 point : {segment.from, segment.to}) box.include({point, 0});
    return box;
}

/// For two that intersect.
Vec2 meetingOf(const Segment& way, const Segment& line) {
    const Vec2 along = line.to - line.from;
    return glm::mix(way.from, way.to, cross(line.from - way.from, along) / cross(way.to - way.from, along));
}

bool hasLine(const RoadGraph::Node& node) {
    return node.isNarrow() && node.exit == kNoExit;
}

}  // namespace

Tracer::Tracer(const RoadMap& map, std::span<const Role> roles) : map_(map), roles_(roles) {
    constexpr float kKerb = 0.2f;  // m
    const RoadGraph& graph = map.graph();
    for (NodeId node = 0; node < graph.nodes.size(); ++node) {
        if (hasLine(graph.nodes[node])) lines_.emplace_back(boxOf(graph.nodes[node].across), node);
        isLevel_ = isLevel_ && std::abs(graph.nodes[node].point.z - graph.nodes.front().point.z) < kKerb;
    }
    // The corners must be known before anybody passes near one.
    constexpr std::size_t kMostWalks = 3000;
    std::vector<NodeId> exits;
    for (NodeId node = 0; node < graph.nodes.size(); ++node) {
        if (graph.nodes[node].exit != kNoExit) exits.push_back(node);
    }
    const std::size_t pairs = graph.nodes.size() * exits.size();
    for (std::size_t pair = 0; pair < pairs; pair += 1 + pairs / kMostWalks)
        trace(map.placeOf(pair % graph.nodes.size()), {exits[pair / graph.nodes.size()]}, nullptr);
}

std::vector<Tracer::Point> Tracer::pathOf(const Place& start, const Itinerary& itinerary, const Guide* guide) const {
    std::vector<Point> path{{start.point, false}};
    std::vector<Vec2> part;
    const auto sink = std::ranges::find(itinerary, Role::Sink, [&](NodeId node) { return roles_[node]; });
    Place place = start;
    for (std::size_t first = 0; first < itinerary.size();) {
        const std::size_t goal = guide != nullptr ? guide->nextGoal(place, itinerary, first) : itinerary.size() - 1;
        first = goal + 1;
        const Field* field = map_.fieldTo(itinerary[goal]);
        if (field == nullptr) continue;
        field->pathFrom(place, part);
        for (std::size_t index = 1; index < part.size(); ++index)
            path.push_back({part[index], index + 1 < part.size()});
        if (first == itinerary.size()) break;
        place = map_.premises()
                    .mesh.locate({path.back().at, map_.placeOf(itinerary[goal]).point.z})
                    .value_or(map_.placeOf(itinerary[goal]));
    }
    if (itinerary.end() - sink < 2 || path.size() < 2) return path;

    // They walk on past a zone's sink, and are done where they are nearest to it.
    const Vec2 end = map_.graph().nodes[*sink].point;
    const auto footOn = [&](std::size_t index) { return closestPoint({path[index - 1].at, path[index].at}, end); };
    std::size_t nearest = 1;
    for (std::size_t index = 2; index < path.size(); ++index) {
        if (glm::distance(footOn(index), end) < glm::distance(footOn(nearest), end)) nearest = index;
    }
    path[nearest] = {footOn(nearest), false};
    path.resize(nearest + 1);
    return path;
}

/// Returns the length of a level walk that takes as long.
float Tracer::advance(Place& place, Vec2 to) const {
    constexpr float kStep = 0.5f;  // m
    const Vec2 from = place.point;
    float metres = glm::distance(from, to);
    const int steps = isLevel_ ? 0 : 1 + static_cast<int>(metres / kStep);
    for (int step = 1; step <= steps; ++step) {
        const float before = place.point.z;
        place = map_.premises().mesh.follow(place, glm::mix(from, to, static_cast<float>(step) / steps));
        metres += kMetresPerRise * std::abs(place.point.z - before);
    }
    place.point = {to, place.point.z};
    return metres;
}

/// Walks straight on, over whatever lines lie between. To pass near a corner is to be in the way of those who turn it.
void Tracer::goStraight(Place& place, Vec2 to, Walk& walk) const {
    struct Passing {
        Vec2 at;
        ChokeId choke;
        float nearness;
    };
    const Segment way{place.point, to};
    const Box box = boxOf(way);
    std::vector<Passing> passings;
    for (const auto& [bounds, node] : lines_) {
        const Segment& line = map_.graph().nodes[node].across;
        if (overlap(box, bounds) && intersect(way, line)) passings.push_back({meetingOf(way, line), node, 1});
    }
    for (std::size_t index = 0; index < corners_.size(); ++index) {
        const Vec2 at = corners_[index].place.point;
        const Vec2 foot = closestPoint(way, at);
        if (glm::distance(foot, at) >= kNear) continue;
        const float inside = (corners_[index].turnsLeft ? 1 : -1) * cross(unitOr(to - way.from, {1, 0}), at - foot);
        const float fromEnds = std::min(glm::distance(foot, way.from), glm::distance(foot, way.to));
        if (inside > -kSameCorner / 2 && fromEnds > kSameCorner)
            passings.push_back(
                {foot, static_cast<ChokeId>(roles_.size() + index), 1 - glm::distance(foot, at) / kNear});
    }
    std::ranges::stable_sort(passings, {}, [&](const Passing& one) { return glm::distance(one.at, way.from); });
    for (const auto& [at, choke, nearness] : passings) {
        walk.rest += advance(place, at);
        const bool isLine = choke < roles_.size();
        const Place& other = isLine ? map_.placeOf(choke) : corners_[choke - roles_.size()].place;
        if (std::abs(place.point.z - other.point.z) > kSameFloor ||
            (!walk.legs.empty() && walk.legs.back().choke == choke) ||
            (!isLine && !isInLine(map_.premises().mesh, other, place)))
            continue;
        walk.legs.push_back({.choke = choke, .metres = std::exchange(walk.rest, 0), .nearness = nearness});
    }
    walk.rest += advance(place, to);
}

ChokeId Tracer::idOf(Vec3 point, bool turnsLeft) {
    const auto known = std::ranges::find_if(corners_, [&](const Corner& other) {
        return other.turnsLeft == turnsLeft && glm::distance(other.place.point, point) < kSameCorner;
    });
    const auto id = static_cast<ChokeId>(roles_.size() + (known - corners_.begin()));
    if (known == corners_.end())
        corners_.push_back({map_.premises().mesh.locate(point).value_or(Place{point}), turnsLeft});
    return id;
}

Walk Tracer::trace(const Place& start, const Itinerary& itinerary, const Guide* guide) {
    const std::vector<Point> path = pathOf(start, itinerary, guide);
    const auto headingTo = [&](std::size_t index) { return angleOf(path[index].at - path[index - 1].at); };
    Walk walk;
    Place place = start;
    for (std::size_t first = 1, next = 1; first < path.size(); first = next) {
        float turn = 0;
        bool isCorner = false;
        for (; next < path.size() && glm::distance(path[next].at, path[first].at) < kSameCorner; ++next) {
            goStraight(place, path[next].at, walk);
            if (next + 1 < path.size()) turn += wrapAngle(headingTo(next + 1) - headingTo(next));
            isCorner = isCorner || path[next].isCorner;
        }
        if (!isCorner) continue;
        turn = wrapAngle(turn);
        const Vec3 at((path[first].at + path[next - 1].at) / 2.0f, place.point.z);
        walk.legs.push_back({idOf(at, turn > 0), 0, std::exchange(walk.rest, 0), std::abs(turn) / (kPi / 2)});
    }
    const auto isSink = [&](NodeId node) { return roles_[node] == Role::Sink; };
    if (std::none_of(itinerary.begin(), itinerary.end() - 1, isSink))
        walk.legs.push_back({itinerary.back(), itinerary.back(), std::exchange(walk.rest, 0)});
    for (Walk::Leg& leg : walk.legs) {
        const auto distanceTo = [&](NodeId node) {
            return glm::distance(map_.graph().nodes[node].point, corners_[leg.choke - roles_.size()].place.point);
        };
        leg.node = leg.choke < roles_.size() ? leg.choke : std::ranges::min(itinerary, {}, distanceTo);
    }
    return walk;
}

std::vector<NodeId> cutsOf(const Network& network) {
    const RoadGraph& graph = network.graph;
    std::vector<NodeId> cuts;
    for (NodeId id = 0; id < graph.nodes.size(); ++id) {
        const RoadGraph::Node& node = graph.nodes[id];
        const auto crosses = [&](Vec3 from, Vec3 to) {
            return intersect({from, to}, node.across) && std::min(from.z, to.z) < node.point.z + kSameFloor &&
                   std::max(from.z, to.z) > node.point.z - kSameFloor;
        };
        const auto passesBy = [&](const RoadGraph::Road& road) {
            return std::ranges::count(road.nodes, id) == 0 &&
                   std::ranges::adjacent_find(road.path, crosses) != road.path.end();
        };
        if (network.roles[id] == Role::Open && hasLine(node) && std::ranges::none_of(graph.roads, passesBy))
            cuts.push_back(id);
    }
    return cuts;
}

}  // namespace throng::routes
