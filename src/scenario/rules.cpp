#include "rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <set>

#include "event_settings.hpp"
#include "life_settings.hpp"
#include "limits.hpp"
#include "throng/scenario/drawing.hpp"
#include "throng/scenario/groups.hpp"

namespace throng {
namespace {

void checkDrawing(const Entry& table, std::string_view heading, std::string_view files) {
    const std::optional<Entry> file = table.find("file");
    if (file && table.find("wkt")) file->refuse(fmt::format("{} takes either wkt or file, not both", heading));
    if (!file && !table.find("wkt")) table.refuse(fmt::format("needs wkt (a polygon) or file ({})", files));
    const bool drawn = file && PlanDrawing::isDrawing(file->value().text);
    for (std::size_t index = 0; index < table.size(); ++index) {
        if (!drawn && table.value().items[index].key.ends_with("_layers")) {
            table[index].refuse("only a DXF file has layers; leave this out");
        }
    }
}

/// Refuses the value of `key` if the table has one, and else the table.
[[noreturn]] void refuseKey(const Entry& table, std::string_view key, const std::string& problem) {
    table.find(key).value_or(table).refuse(problem);
}

template <class Table>
void giveNames(std::string_view kind, const Entry& tables, std::vector<Table>& named) {
    std::set<std::string> taken;
    for (std::size_t index = 0; index < named.size(); ++index) {
        if (!named[index].name.empty() && !taken.insert(named[index].name).second) {
            refuseKey(tables[index], "name", fmt::format("another {} has this name; each must have its own", kind));
        }
    }
    for (std::size_t index = 0; index < named.size(); ++index) {
        if (!named[index].name.empty()) continue;
        std::string name = fmt::format("{}_{}", kind, index + 1);
        while (!taken.insert(name).second) name += '_';
        named[index].name = name;
    }
}

void nameLife(std::string_view name, const Entry& tables, LifeSettings& life) {
    if (name == "region") giveNames(name, tables, life.regions);
    if (name == "seat") giveNames(name, tables, life.benches);
    if (name == "counter") giveNames(name, tables, life.counters);
    if (name == "machine") giveNames(name, tables, life.machines);
    if (name == "stage") giveNames(name, tables, life.stages);
    if (name == "escalator") giveNames(name, tables, life.escalators);
    if (name == "lift") giveNames(name, tables, life.lifts);
    if (name == "train") giveNames(name, tables, life.trains);
    if (name == "type") giveNames(name, tables, life.types);
}

void checkExit(const Entry& table, const Exit& exit) {
    if (exit.closesAt && *exit.closesAt <= exit.opensAt && exit.opensAt > 0) {
        refuseKey(table, "closes_at", fmt::format("must be later than opens_at, which is {} s", exit.opensAt));
    }
    if (exit.period && !exit.batch) refuseKey(table, "period", "needs batch: how many people it takes each time");
    if (exit.batch && !exit.period) refuseKey(table, "batch", "needs period: the seconds from one batch to the next");
}

void checkGroup(const Entry& table, const Group& group) {
    if (isBuiltInGroup(group.name)) {
        refuseKey(table, "name", "a built-in group has this name; choose another, and give this one as based_on");
    }
}

void checkLine(const Entry& table, const Line& line) {
    constexpr double kShortest = 0.01;
    if (std::hypot(line.to.x - line.from.x, line.to.y - line.from.y) < kShortest) {
        refuseKey(table, "to", fmt::format("must be at least {} m from the line's other end", kShortest));
    }
}

void checkMoves(const Entry& table, glm::dvec3 velocity) {
    constexpr double kSlowest = 0.001;
    if (glm::length(velocity) < kSlowest)
        refuseKey(table, "velocity", fmt::format("must be at least {} m/s in size", kSlowest));
}

void checkInflow(const Entry& table, const Inflow& inflow) {
    checkMoves(table, inflow.velocity);
    if (inflow.stop && *inflow.stop <= inflow.start) {
        refuseKey(table, "stop", fmt::format("must be later than start, which is {} s", inflow.start));
    }
}

void checkGauge(const Entry& table, const FloodSettings& flood) {
    if (!flood.hasWater()) table.refuse("there is no water to gauge; add a [[flood.water]] or a [[flood.inflow]]");
}

void checkDrain(const Entry& table, const Drain& drain) {
    if (drain.velocity) checkMoves(table, *drain.velocity);
}

void completeCrowd(const Entry& table, Crowd& crowd) {
    const bool listed = !crowd.positions.empty();
    for (const std::string_view key : {"count", "area"}) {
        const std::optional<Entry> entry = table.find(key);
        if (listed && entry) entry->refuse("a crowd takes either positions, or count and area, not both");
        if (!listed && !entry) table.refuse(fmt::format("needs {}: a crowd takes count and area, or positions", key));
    }
    if (listed && crowd.rate) {
        refuseKey(table, "rate", "goes with count and area; positions take their times from a CSV file's time column");
    }
    if (listed) crowd.count = static_cast<int>(crowd.positions.size());
    if (crowd.area) crowd.area->z = crowd.z;
}

void completeCrowds(const Entry& tables, Scenario& scenario) {
    const bool groupsWait = std::any_of(scenario.groups.begin(), scenario.groups.end(),
                                        [](const Group& group) { return group.delay.has_value(); });
    int people = 0;
    for (std::size_t index = 0; index < scenario.crowds.size(); ++index) {
        Crowd& crowd = scenario.crowds[index];
        completeCrowd(tables[index], crowd);
        if (!crowd.delay && !groupsWait) crowd.delay.emplace();  // So that the default is written out.
        if (scenario.exits.empty() && scenario.refuges.empty()) {
            tables[index].refuse("a crowd needs a way out; add an [[exit]] or a [[refuge]] with an area");
        }
        people += crowd.count;
        if (people > kMostPeople) {
            throw InputError(crowd.countSource, fmt::format("makes {} people in all; a scenario may have at most {}",
                                                            people, kMostPeople));
        }
    }
}

}  // namespace

void applyRules(std::string_view name, const Entry& tables, Scenario& scenario) {
    if (name == "scene") checkDrawing(tables, "[scene]", "a plan or a mesh");
    for (std::size_t index = 0; index < tables.size(); ++index) {
        if (name == "floor") checkDrawing(tables[index], "[[floor]]", "a plan");
        if (name == "exit") checkExit(tables[index], scenario.exits[index]);
        if (name == "group") checkGroup(tables[index], scenario.groups[index]);
        if (name == "line") checkLine(tables[index], scenario.lines[index]);
        if (name == "flood.inflow") checkInflow(tables[index], scenario.flood.inflows[index]);
        if (name == "flood.gauge") checkGauge(tables[index], scenario.flood);
        if (name == "flood.drain") checkDrain(tables[index], scenario.flood.drains[index]);
    }
    if (name == "exit") giveNames(name, tables, scenario.exits);
    if (name == "refuge") giveNames(name, tables, scenario.refuges);
    if (name == "group") giveNames(name, tables, scenario.groups);
    if (name == "zone") giveNames(name, tables, scenario.zones);
    if (name == "line") giveNames(name, tables, scenario.lines);
    if (name == "probe") giveNames(name, tables, scenario.probes);
    if (name == "flood.gauge") giveNames("gauge", tables, scenario.flood.gauges);
    if (name == "crowd") completeCrowds(tables, scenario);
    if (name == "event") checkEvents(tables, scenario);
    nameLife(name, tables, scenario.life);
    applyLifeRules(name, tables, scenario);
}

}  // namespace throng
