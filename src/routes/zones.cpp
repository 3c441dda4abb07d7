#include "zones.hpp"

#include <map>

namespace throng::routes {

Zoning::Zoning(const Scenario& scenario, const RoadMap& map) : graph_(map.graph()) {
    std::map<int, std::vector<std::size_t>, std::greater<>> byPriority;
    for (const Zone& zone : scenario.zones) {
        byPriority[zone.priority].push_back(patches_.size());
        const Patch& patch =
            patches_.emplace_back(map.premises().mesh, regionOf(zone.area, map.premises().scene.origin));
        const auto holds = [&](const RoadGraph::Node& node) {
            return node.exit == kNoExit && patch.contains(node.point);
        };
        if (std::ranges::none_of(graph_.nodes, holds)) {
            throw InputError(zone.area.source,
                             "no road of the plan has a node in here; make the zone larger, and see that it has a way "
                             "to an exit");
        }
    }
    const std::size_t rest = byPriority.size();
    for (const RoadGraph::Node& node : graph_.nodes) stages_.push_back(node.exit == kNoExit ? rest : rest + 1);
    for (const auto& [priority, zones] : byPriority) {
        const std::size_t stage = names_.size();
        std::string& name = names_.emplace_back();
        for (const std::size_t zone : zones) {
            name += (name.empty() ? "" : ", ") + scenario.zones[zone].name;
            claim(patches_[zone], stage, rest);
        }
        enclose(stage);
    }
    names_.emplace_back();
}

/// A door's node may lie just outside the area, so a road from door to door brings both in.
void Zoning::claim(const Patch& patch, std::size_t stage, std::size_t unclaimed) {
    const auto holds = [&](NodeId node) { return patch.contains(graph_.nodes[node].point); };
    for (const RoadGraph::Road& road : graph_.roads) {
        const bool between = std::ranges::none_of(road.nodes, holds) && patch.contains(road.pointAt(0.5f));
        for (const NodeId node : road.nodes) {
            if (stages_[node] == unclaimed && (between || holds(node))) stages_[node] = stage;
        }
    }
}

/// Takes in what has no other way out, so that later stages never lead through this one.
void Zoning::enclose(std::size_t stage) {
    const std::vector<std::vector<RoadEnd>> ends = graph_.ends();
    std::vector<bool> hasWay(stages_.size());
    std::vector<NodeId> open;
    for (NodeId node = 0; node < stages_.size(); ++node) {
        if (graph_.nodes[node].exit != kNoExit) open.push_back(node);
    }
    while (!open.empty()) {
        const NodeId node = open.back();
        open.pop_back();
        if (hasWay[node] || stages_[node] <= stage) continue;
        hasWay[node] = true;
        for (const RoadEnd end : ends[node]) open.push_back(graph_.nodeAt(farEnd(end)));
    }
    for (NodeId node = 0; node < stages_.size(); ++node) {
        if (!hasWay[node]) stages_[node] = std::min(stages_[node], stage);
    }
}

std::vector<Role> Zoning::rolesIn(std::size_t stage) const {
    std::vector<Role> roles;
    roles.reserve(stages_.size());
    for (const std::size_t own : stages_)
        roles.push_back(own == stage ? Role::Open : own < stage ? Role::Barred : Role::Sink);
    return roles;
}

std::size_t Zoning::stageOf(RoadId road) const {
    const auto [from, to] = graph_.roads[road].nodes;
    return std::min({stages_[from], stages_[to], stages() - 1});
}

std::size_t Zoning::nextStageOf(RoadId road) const {
    const auto [from, to] = graph_.roads[road].nodes;
    return std::max(stages_[from], stages_[to]);
}

Casts::Casts(const Scenario& scenario, const Zoning& zoning, const Trial& whole, glm::dvec2 origin)
    : scenario_(scenario), zoning_(zoning), origin_(origin), casts_(zoning.stages(), Cast(2 * scenario.crowds.size())) {
    auto journey = whole.journeys.begin();
    for (std::size_t index = 0; index < scenario.crowds.size(); ++index) {
        const Crowd& crowd = scenario.crowds[index];
        for (int member = 0; member < crowd.count; ++member, ++journey) {
            const std::optional<Spot>& spot = journey->start.spot;
            if (!spot) continue;
            const Position listed = crowd.positions.empty() ? Position{} : crowd.positions[member];
            Position position =
                positionOf(*journey, journey->start.place, crowd.rate ? member / *crowd.rate : listed.time);
            position.exit = listed.exit;
            casts_[zoning.stageOf(spot->road)][2 * index].push_back(std::move(position));
        }
    }
}

Position Casts::positionOf(const Journey& journey, const Place& place, double time) const {
    return {.point = glm::dvec2(place.point) + origin_,
            .time = time,
            .z = place.point.z,
            .speed = journey.start.speed,
            .group = journey.group};
}

Scenario Casts::scenarioOf(std::size_t stage) const {
    Scenario scenario = scenario_;
    scenario.crowds.clear();
    for (std::size_t index = 0; index < casts_[stage].size(); ++index) {
        if (casts_[stage][index].empty()) continue;
        Crowd& crowd = scenario.crowds.emplace_back(scenario_.crowds[index / 2]);
        crowd.positions = casts_[stage][index];
        crowd.count = static_cast<int>(crowd.positions.size());
        crowd.area.reset();
        crowd.rate.reset();
        if (index % 2 == 1) crowd.delay.emplace();
    }
    return scenario;
}

void Casts::handOver(std::size_t stage, const Trial& trial) {
    auto journey = trial.journeys.begin();
    for (std::size_t index = 0; index < casts_[stage].size(); ++index) {
        for (const Position& before : casts_[stage][index]) {
            const Journey& own = *journey++;
            const std::size_t next = own.handOver ? zoning_.nextStageOf(own.handOverRoad) : stage;
            if (!own.handOver || own.done == kInfinity || next <= stage || next >= casts_.size()) continue;
            casts_[next][index | 1].emplace_back(positionOf(own, *own.handOver, own.done)).exit = before.exit;
        }
    }
}

}  // namespace throng::routes
