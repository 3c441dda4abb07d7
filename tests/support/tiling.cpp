#include <fmt/core.h>

#include <cctype>

#include "stations.hpp"

namespace throng::trial {
namespace {

constexpr int kColumns = 4;
/// Of the station with a street along its north side, m.
constexpr glm::dvec2 kPitch(206, 156);
constexpr double kStreetWidth = 6;

std::string shiftedWkt(const std::string& wkt, glm::dvec2 by) {
    std::string text;
    int axis = 0;
    for (std::size_t at = 0; at < wkt.size();) {
        if (std::isdigit(static_cast<unsigned char>(wkt[at])) == 0 && wkt[at] != '-') {
            text += wkt[at++];
            continue;
        }
        std::size_t length = 0;
        text += fmt::format("{:.3f}", std::stod(wkt.substr(at), &length) + by[axis++ % 2]);
        at += length;
    }
    return text;
}

/// Moves and renames the parts of one copy.
struct Copier {
    const Scenario& one;
    Scenario& all;
    int copy;
    glm::dvec2 by;

    std::string renamed(const std::string& name) const { return fmt::format("{} {}", name, copy + 1); }
    void move(Area& area) const {
        auto& box = std::get<std::array<double, 4>>(area.shape);
        box = {box[0] + by.x, box[1] + by.y, box[2] + by.x, box[3] + by.y};
    }

    template <class Item, class Change>
    void add(const std::vector<Item>& from, std::vector<Item>& to, const Change& change) const {
        for (Item item : from) {
            if constexpr (requires { item.name; }) item.name = renamed(item.name);
            change(item);
            to.push_back(item);
        }
    }

    void addBuilding() const {
        const auto moveArea = [&](auto& item) { move(item.area); };
        const auto moveEnds = [&](auto& item) {
            item.from += glm::dvec3(by, 0);
            item.to += glm::dvec3(by, 0);
        };
        const auto moveService = [&](Service& service) {
            for (glm::dvec2& point : service.positions) point += by;
            for (glm::dvec2& point : service.queue) point += by;
        };
        const auto movePosition = [&](auto& item) { item.position += by; };
        if (copy > 0) all.floors.push_back({shiftedWkt(one.scene.wkt, by)});
        add(one.floors, all.floors, [&](Floor& floor) { floor.wkt = shiftedWkt(floor.wkt, by); });
        add(one.stairs, all.stairs, moveEnds);
        add(one.obstacles, all.obstacles, moveArea);
        add(one.exits, all.exits, moveArea);
        add(one.life.regions, all.life.regions, moveArea);
        add(one.life.escalators, all.life.escalators, moveEnds);
        add(one.life.counters, all.life.counters, moveService);
        add(one.life.machines, all.life.machines, moveService);
        add(one.life.stages, all.life.stages, movePosition);
        add(one.life.lifts, all.life.lifts, movePosition);
        add(one.life.benches, all.life.benches, [&](Bench& bench) {
            bench.to = bench.to.value_or(bench.from) + by;
            bench.from += by;
        });
        const double south = kPitch.y - kStreetWidth;
        all.floors.push_back({shiftedWkt(
            fmt::format("POLYGON ((0 {0}, {1} {0}, {1} {2}, 0 {2}, 0 {0}))", south, kPitch.x, kPitch.y), by)});
        move(all.life.regions.emplace_back(NamedRegion{renamed("street"), {std::array{0.0, south, kPitch.x, kPitch.y}}})
                 .area);
    }

    void addPeople() const {
        add(one.life.trains, all.life.trains,
            [&](Train& train) { train.exit = train.exit.value_or(0) + copy * static_cast<int>(one.exits.size()); });
        add(one.crowds, all.crowds, [&](Crowd& crowd) {
            if (crowd.area) move(*crowd.area);
            if (crowd.habits.train) *crowd.habits.train += copy * static_cast<int>(one.life.trains.size());
            PersonType type = *findType(crowd.habits.type, one.life);
            crowd.habits.type = type.name = renamed(type.name);
            if (findType(type.name, all.life) != nullptr) return;
            for (PlanStep& step : type.plan) {
                if (step.errand == Errand::Board && step.places.empty()) {
                    for (const Train& train : one.life.trains) step.places.push_back(train.name);
                }
                for (std::string& place : step.places) place = renamed(place);
            }
            all.life.types.push_back(type);
        });
    }
};

}  // namespace

Scenario tiled(const Scenario& one, int copies) {
    Scenario all = one;
    all.floors.clear();
    all.stairs.clear();
    all.obstacles.clear();
    all.exits.clear();
    all.crowds.clear();
    all.life = {};
    for (int copy = 0; copy < copies; ++copy) {
        const Copier copier{one, all, copy, kPitch * glm::dvec2(glm::ivec2(copy % kColumns, copy / kColumns))};
        copier.addBuilding();
        copier.addPeople();
    }
    return all;
}

}  // namespace throng::trial
