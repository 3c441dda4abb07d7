#include "throng/nav/guide.hpp"

#include <cassert>

#include "throng/nav/beeline.hpp"

namespace throng {
namespace {

/// Whether an itinerary comes to a node's line and leaves it on the same side, as at the mouth of a side street.
bool onlyTouches(const RoadGraph& graph, std::span<const RoadEnd> ends, const Itinerary& itinerary, std::size_t index) {
    const RoadGraph::Node& node = graph.nodes[itinerary[index]];
    const auto sideOf = [&](NodeId other) {
        const auto end = std::ranges::find(ends, other, [&](RoadEnd own) { return graph.nodeAt(farEnd(own)); });
        if (end == ends.end()) return 0.0f;
        const Vec2 near = graph.roads[roadOf(*end)].pointAt(*end % 2 == 0 ? 0.1f : 0.9f);
        return cross(node.across.to - node.across.from, near - node.across.from);
    };
    return index > 0 && sideOf(itinerary[index - 1]) * sideOf(itinerary[index + 1]) > 0;
}

}  // namespace

Guide::Guide(std::shared_ptr<const RoadMap> map, RoutePlan plan)
    : map_(std::move(map)),
      plan_(std::move(plan)),
      turns_(turnsOf(map_->graph(), plan_)),
      ends_(map_->graph().ends()),
      ranks_(ends_.size()),
      isBottleneck_(map_->graph().nodes.size()),
      rounds_(turns_.size()) {
    const std::vector<NodeId> order = upstreamFirst(map_->graph(), ends_, plan_.shares);
    assert(order.size() == ranks_.size());
    for (std::uint32_t rank = 0; rank < order.size(); ++rank) ranks_[order[rank]] = rank;
    for (const NodeId node : plan_.bottlenecks) isBottleneck_[node] = true;
    for (std::size_t index = 0; index < plan_.adjustments.size(); ++index) {
        const RoutePlan::Adjustment& adjustment = plan_.adjustments[index];
        adjustments_[adjustment.side][gridSquareOf(adjustment.at, adjustment.side)] = index;
    }
}

std::optional<Spot> Guide::startOf(const Place& place) const {
    const NavMesh& mesh = map_->premises().mesh;
    for (const auto& [side, squares] : adjustments_) {
        const auto found = squares.find(gridSquareOf(place.point, side));
        if (found == squares.end()) continue;
        const RoutePlan::Adjustment& adjustment = plan_.adjustments[found->second];
        const std::optional<Place> like = mesh.locate(adjustment.like);
        // A wall may run through the square.
        if (like && isInLine(mesh, place, {adjustment.at})) return map_->spotOf(*like);
    }
    return map_->spotOf(place);
}

std::vector<Itinerary> Guide::assign(std::span<const Place> places) {
    struct Starter {
        float toRight;
        std::size_t index;
    };
    std::map<RoadEnd, std::vector<Starter>> byEnd;
    for (std::size_t index = 0; index < places.size(); ++index) {
        const std::optional<Spot> spot = startOf(places[index]);
        if (!spot) continue;
        const bool back = spot->along < plan_.divisions[spot->road];
        byEnd[endOf(spot->road, back ? 0 : 1)].push_back({back ? spot->aside : -spot->aside, index});
    }

    Streams streams;
    for (auto& [arrival, starters] : byEnd) {
        std::ranges::stable_sort(starters, {}, &Starter::toRight);
        Stream& stream = streams[keyOf(arrival)];
        for (const auto& [toRight, index] : starters) {
            stream.people.push_back(index);
            stream.middle += toRight < 0 ? 1 : 0;
        }
    }
    std::vector<Itinerary> itineraries(places.size());
    while (!streams.empty()) sendOn(map_->graph().nodeAt(streams.begin()->first.second), streams, itineraries);
    return itineraries;
}

/// Takes the streams that come to a node, and adds their parts to those that leave it.
void Guide::sendOn(NodeId node, Streams& streams, std::vector<Itinerary>& itineraries) {
    const std::vector<RoadEnd>& round = ends_[node];
    std::map<std::pair<RoadEnd, RoadEnd>, std::vector<std::size_t>> parts;  // By where from and where to.
    for (const RoadEnd from : round) {
        const auto stream = streams.extract(keyOf(from));
        if (stream.empty()) continue;
        const std::vector<std::size_t>& people = stream.mapped().people;
        for (const std::size_t person : people) itineraries[person].push_back(node);
        // Rounding by steps of the golden ratio keeps the shares even when people come one at a time.
        double cut = glm::fract((from + rounds_[from]++) / std::numbers::phi);
        auto first = people.begin();
        for (const Turn& turn : turns_[from]) {
            cut += turn.share * static_cast<double>(people.size());
            const bool isLast = &turn == &turns_[from].back();
            const auto end =
                isLast ? people.end() : people.begin() + std::min(static_cast<std::ptrdiff_t>(cut), std::ssize(people));
            if (end != first) parts[{from, turn.onto}].assign(first, end);
            first = end;
        }
    }
    // To someone who leaves, anticlockwise is from left to right.
    for (std::size_t onto = 0; onto < round.size(); ++onto) {
        for (std::size_t step = 1; step <= round.size(); ++step) {
            const auto part = parts.find({round[(onto + step) % round.size()], round[onto]});
            if (part == parts.end()) continue;
            Stream& stream = streams[keyOf(farEnd(round[onto]))];
            stream.people.insert(stream.people.begin() + stream.middle, part->second.begin(), part->second.end());
            stream.middle += part->second.size();
        }
    }
}

bool Guide::agrees(const Place& here, const Itinerary& itinerary) const {
    const std::optional<Spot> spot = map_->spotOf(here);
    if (!spot) return true;
    const NodeId next = map_->graph().nodeAt(endOf(spot->road, spot->along < plan_.divisions[spot->road] ? 0 : 1));
    return std::ranges::count(itinerary, next) > 0;
}

/// Whether the shortest way to the goal leads through a bottleneck that is not on the itinerary.
bool Guide::strays(const Place& from, const Itinerary& itinerary, std::size_t goal) const {
    thread_local std::vector<Vec2> path;  // Scratch space only.
    const Field& field = *map_->fieldTo(itinerary[goal]);
    field.pathFrom(from, path);
    // Most lines are nowhere near the path.
    Box bounds;
    for (const Vec2 point : path) bounds.include({point, 0});
    thread_local std::vector<NodeId> near;
    near.clear();
    for (const NodeId id : plan_.bottlenecks) {
        const auto& [one, other] = map_->graph().nodes[id].across;
        if (overlap(bounds, {{glm::min(one, other), 0}, {glm::max(one, other), 0}}) &&
            std::ranges::find(itinerary, id) == itinerary.end())
            near.push_back(id);
    }
    float left = 0;
    for (std::size_t index = path.size(); index-- > 1;) {
        const Segment stretch{path[index - 1], path[index]};
        for (const NodeId id : near) {
            const RoadGraph::Node& node = map_->graph().nodes[id];
            if (!intersect(stretch, node.across)) continue;
            // One on another floor is at another distance from the goal.
            const std::optional<Waypoint> onward = field.at(map_->placeOf(id));
            const float here = left + glm::distance(closestPoint(stretch, node.point), stretch.to);
            if (onward && std::abs(onward->distanceLeft - here) <= glm::distance(node.across.from, node.across.to) + 1)
                return true;
        }
        left += glm::distance(stretch.from, stretch.to);
    }
    return false;
}

/// The first node from which the way to the goal does not stray; the goal itself if there is none. Bottlenecks come
/// first, since people must pass them anyway, and nodes in the open last, since they would draw a stream together.
std::size_t Guide::stopBefore(std::size_t goal, const Itinerary& itinerary, std::size_t first) const {
    const auto rankOf = [&](NodeId node) {
        if (isBottleneck_[node]) return 0;
        return map_->graph().nodes[node].isNarrow() ? 1 : 2;
    };
    for (const int rank : {0, 1, 2}) {
        for (std::size_t stop = first; stop < goal; ++stop) {
            const NodeId node = itinerary[stop];
            // Those who turned back from a line would meet those who still make for it, and all would be stuck.
            if (rankOf(node) != rank || onlyTouches(map_->graph(), ends_[node], itinerary, stop)) continue;
            if (!strays(map_->placeOf(node), itinerary, goal) && map_->fieldTo(node) != nullptr) return stop;
        }
    }
    return goal;
}

/// The first node that the shortest way to the exit does not pass. A drawn graph may lack the door of a short cut.
std::size_t Guide::firstMissed(const Place& here, const Itinerary& itinerary, std::size_t first) const {
    constexpr float kNearInOpen = 2;      // m
    thread_local std::vector<Vec2> path;  // Scratch space only.
    map_->fieldTo(itinerary.back())->pathFrom(here, path);
    for (; first + 1 < itinerary.size(); ++first) {
        const RoadGraph::Node& node = map_->graph().nodes[itinerary[first]];
        const auto passes = [&](Vec2 from, Vec2 to) {
            if (node.isNarrow()) return intersect({from, to}, node.across);
            return glm::distance(closestPoint({from, to}, node.point), Vec2(node.point)) < kNearInOpen;
        };
        if (std::ranges::adjacent_find(path, passes) == path.end() && map_->fieldTo(itinerary[first]) != nullptr) break;
    }
    return first;
}

std::size_t Guide::nextGoal(const Place& here, const Itinerary& itinerary, std::size_t first) const {
    if (plan_.keepsToRoads) return firstMissed(here, itinerary, first);
    std::size_t goal = itinerary.size() - 1;
    while (!plan_.bottlenecks.empty() && goal > first && strays(here, itinerary, goal)) {
        const std::size_t stop = stopBefore(goal, itinerary, first);
        if (stop == goal) break;
        goal = stop;
    }
    return goal;
}

}  // namespace throng
