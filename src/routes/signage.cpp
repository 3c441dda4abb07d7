#include "throng/routes/signage.hpp"

namespace throng {
namespace {

/// From a share of the road's length to one of its ends.
std::vector<Vec3> stretchOf(const RoadGraph::Road& road, float from, bool back) {
    std::vector<Vec3> path{road.pointAt(from)};
    const float start = from * road.length();
    float along = 0;
    for (std::size_t index = 0; index < road.path.size(); ++index) {
        if (index > 0) along += glm::distance(Vec2(road.path[index - 1]), Vec2(road.path[index]));
        if (back ? along < start - 1e-3f : along > start + 1e-3f)
            path.insert(back ? path.begin() + 1 : path.end(), road.path[index]);
    }
    return path;
}

/// The way that most people go from each node.
class MainWays {
public:
    MainWays(const RoadGraph& graph, const RoutePlan& plan) : graph_(graph), next_(graph.nodes.size()), exits_(next_) {
        const std::vector<std::vector<RoadEnd>> ends = graph.ends();
        const std::vector<NodeId> order = upstreamFirst(graph, ends, plan.shares);
        for (std::size_t index = order.size(); index-- > 0;) {
            const NodeId node = order[index];
            next_[node] = exits_[node] = node;
            if (graph.nodes[node].exit != kNoExit) continue;
            next_[node] =
                graph.nodeAt(farEnd(std::ranges::max(ends[node], {}, [&](RoadEnd end) { return plan.shares[end]; })));
            exits_[node] = exits_[next_[node]];
        }
    }

    /// Whether those from a road's two ends differ enough to need a sign: by their exits, or by their passages.
    bool part(const RoadGraph::Road& road) const {
        const auto [one, other] = road.nodes;
        if (exits_[one] != exits_[other]) return true;
        if (!graph_.nodes[one].isNarrow() || !graph_.nodes[other].isNarrow()) return false;
        constexpr int kAhead = 3;
        std::array<NodeId, 2> at = road.nodes;
        for (int step = 0; step < kAhead; ++step) at = {next_[at[0]], next_[at[1]]};
        const float apart = glm::distance(graph_.nodes[at[0]].point, graph_.nodes[at[1]].point);
        return apart > 2 * road.length();
    }

private:
    const RoadGraph& graph_;
    std::vector<NodeId> next_;
    std::vector<NodeId> exits_;
};

std::vector<Signage::Strip> catchmentsOf(Guide guide) {
    constexpr std::size_t kMostSquares = 60'000;
    constexpr float kLevel = 0.05f;  // m
    const Lattice lattice(guide.map().premises().mesh, kMostSquares);
    std::vector<Place> places;
    for (Lattice::Node node = 0; node < lattice.size(); ++node) places.push_back(lattice.placeOf(node));
    const std::vector<Itinerary> itineraries = guide.assign(places);

    // The nodes come column by column, so those of one floor join up into upright strips.
    std::vector<Signage::Strip> strips;
    const float side = lattice.squareSize();
    std::vector<std::size_t> growing;
    for (Lattice::Node node = 0; node < places.size(); ++node) {
        if (itineraries[node].empty()) continue;
        const Signage::Strip square{{lattice.cornerOf(node), places[node].point.z},
                                    Vec2(side),
                                    guide.map().graph().nodes[itineraries[node].back()].exit};
        const auto gapTo = [&](std::size_t strip) {
            return glm::distance(Vec2(strips[strip].min) + Vec2(0, strips[strip].size.y), Vec2(square.min));
        };
        std::erase_if(growing, [&](std::size_t strip) { return gapTo(strip) > 1.5f * side; });
        const auto below = std::ranges::find_if(growing, [&](std::size_t strip) {
            return gapTo(strip) < side / 2 && strips[strip].exit == square.exit &&
                   std::abs(strips[strip].min.z - square.min.z) < kLevel;
        });
        if (below != growing.end()) {
            strips[*below].size.y += side;
        } else {
            growing.push_back(strips.size());
            strips.push_back(square);
        }
    }
    return strips;
}

}  // namespace

Signage signageOf(const RoadGraph& graph, const RoutePlan& plan) {
    // Of the largest stream. Smaller ones would crowd the picture.
    constexpr float kWorthAShare = 0.03f;
    Signage signage;
    if (graph.roads.empty()) return signage;
    const float most = std::max(std::ranges::max(plan.arrivals), 1.0f);
    const MainWays ways(graph, plan);
    std::vector<float> lengths;
    for (RoadId id = 0; id < graph.roads.size(); ++id) {
        const RoadGraph::Road& road = graph.roads[id];
        const float division = plan.divisions[id];
        lengths.push_back(road.length());
        const bool through = plan.shares[endOf(id, 0)] > 0 || plan.shares[endOf(id, 1)] > 0;
        if (!through && !ways.part(road)) continue;
        if (!through) {
            const Vec2 along =
                road.pointAt(std::min(division + 0.01f, 1.0f)) - road.pointAt(std::max(division - 0.01f, 0.0f));
            signage.divisions.push_back({road.pointAt(std::clamp(division, 0.05f, 0.95f)), unitOr(along, {1, 0})});
        }
        for (const bool back : {true, false}) {
            const RoadEnd arrival = endOf(id, back ? 0 : 1);
            const float people = plan.arrivals[arrival];
            if (std::vector<Vec3> path = stretchOf(road, division, back); path.size() > 1)
                signage.arrows.push_back({std::move(path), people, std::sqrt(people / most)});
            const auto percent = static_cast<int>(std::lround(100 * plan.shares[farEnd(arrival)]));
            if (percent > 0 && percent < 100 && people > kWorthAShare * most)
                signage.shares.push_back({road.pointAt(0.5f), percent});
        }
    }
    std::ranges::sort(lengths);
    signage.scale = std::max(lengths[lengths.size() / 2], 1.0f);
    return signage;
}

Signage signageOf(const Guide& guide) {
    Signage signage = signageOf(guide.map().graph(), guide.plan());
    signage.catchments = catchmentsOf(guide);
    return signage;
}

Vec3 catchmentColor(std::int32_t exit) {
    // Paul Tol's light and pale sets, which colour-blind readers can tell apart.
    constexpr std::array<std::uint32_t, 12> kColors = {0x77aadd, 0xee8866, 0xeedd88, 0xffaabb, 0x99ddff, 0x44bb99,
                                                       0xbbcc33, 0xbbccee, 0xaaaa00, 0xffcccc, 0xccddaa, 0xcc99cc};
    const std::uint32_t color = kColors[exit % kColors.size()];
    return Vec3(color >> 16, (color >> 8) & 255, color & 255) / 255.0f;
}

}  // namespace throng
