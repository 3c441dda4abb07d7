// What no single setting of daily life can show.
#include <fmt/core.h>

#include <algorithm>
#include <glm/geometric.hpp>
#include <map>

#include "life_settings.hpp"

namespace throng {
namespace {

/// Of a bench, and of a queue, m.
constexpr double kLongestRow = 200;

Entry keyOf(const Entry& table, std::string_view key) {
    return table.find(key).value_or(table);
}

void checkTimetable(const Entry& tables, const Scenario& scenario) {
    std::map<int, const Train*> lastAt;
    for (std::size_t index = 0; index < tables.size(); ++index) {
        const Train& train = scenario.life.trains[index];
        const int exit = train.exit.value_or(0);
        if (train.departs <= train.arrives) {
            keyOf(tables[index], "departs")
                .refuse(fmt::format("the timetable is out of order: \"{}\" must depart from \"{}\" later than it "
                                    "arrives, which is at {} s",
                                    train.name, scenario.exits[exit].name, train.arrives));
        }
        const Train*& before = lastAt[exit];
        if (before != nullptr && train.arrives < before->departs) {
            keyOf(tables[index], "arrives")
                .refuse(fmt::format("the timetable is out of order: \"{}\" must not arrive at \"{}\" until \"{}\", "
                                    "which is listed before it, has left at {} s",
                                    train.name, scenario.exits[exit].name, before->name, before->departs));
        }
        before = &train;
        const Exit& edge = scenario.exits[exit];
        if (edge.opensAt > 0 || edge.closesAt || edge.maxFlow || edge.period) {
            keyOf(tables[index], "exit")
                .refuse("the timetable alone opens this exit; take opens_at, closes_at, max_flow and period from it");
        }
    }
}

void checkBench(const Entry& table, const Bench& bench) {
    if (bench.to && glm::distance(*bench.to, bench.from) > kLongestRow)
        keyOf(table, "to").refuse(fmt::format("must be at most {} m from the first seat", kLongestRow));
}

void checkQueue(const Entry& table, const Service& service) {
    double length = 0;
    for (std::size_t corner = 1; corner < service.queue.size(); ++corner)
        length += glm::distance(service.queue[corner - 1], service.queue[corner]);
    if (length > kLongestRow) keyOf(table, "queue").refuse(fmt::format("must be at most {} m long", kLongestRow));
}

void checkEscalator(const Entry& table, const Escalator& escalator) {
    constexpr double kClosest = 0.35;  // m along the slope, between two riders.
    if (escalator.from.z == escalator.to.z)
        keyOf(table, "to").refuse(fmt::format("\"{}\" must end higher or lower than it begins", escalator.name));
    if (escalator.capacity * kClosest > escalator.speed + 1e-9) {
        keyOf(table, "capacity")
            .refuse(fmt::format("at {} m/s the steps of \"{}\" have room for {:.2f} people a second; set the capacity "
                                "to that or less",
                                escalator.speed, escalator.name, std::floor(100 * escalator.speed / kClosest) / 100));
    }
}

void checkLift(const Entry& table, const Lift& lift) {
    constexpr double kLowestStorey = 0.5;  // m
    std::vector<double> stops = lift.stops;
    std::ranges::sort(stops);
    if (std::ranges::adjacent_find(stops, [](double a, double b) { return b - a < kLowestStorey; }) != stops.end()) {
        keyOf(table, "stops")
            .refuse(fmt::format("the stops of \"{}\" must be at least {} m apart", lift.name, kLowestStorey));
    }
}

void checkHabits(const Entry& table, const Crowd& crowd, const Scenario& scenario) {
    const Habits& habits = crowd.habits;
    if (habits.type.empty() && habits.family > 1) keyOf(table, "family").refuse("needs a type, such as \"tourist\"");
    if (habits.train && !crowd.rate)
        keyOf(table, "train").refuse("needs count, area and rate: how many step off, where, and how many a second");
    if (habits.train && crowd.rate) {
        const Train& train = scenario.life.trains[*habits.train];
        if (crowd.count / *crowd.rate > train.departs - train.arrives) {
            keyOf(table, "rate")
                .refuse(fmt::format("{} people cannot step off \"{}\" at this rate in the {} s that it stands",
                                    crowd.count, train.name, train.departs - train.arrives));
        }
    }
    if (crowd.randomArrivals && !crowd.rate) keyOf(table, "random_arrivals").refuse("needs a rate");
}

}  // namespace

void applyLifeRules(std::string_view name, const Entry& tables, const Scenario& scenario) {
    const LifeSettings& life = scenario.life;
    if (name == "train") checkTimetable(tables, scenario);
    for (std::size_t index = 0; index < tables.size(); ++index) {
        if (name == "seat") checkBench(tables[index], life.benches[index]);
        if (name == "counter") checkQueue(tables[index], life.counters[index]);
        if (name == "machine") checkQueue(tables[index], life.machines[index]);
        if (name == "escalator") checkEscalator(tables[index], life.escalators[index]);
        if (name == "lift") checkLift(tables[index], life.lifts[index]);
        if (name == "crowd") checkHabits(tables[index], scenario.crowds[index], scenario);
    }
}

}  // namespace throng
