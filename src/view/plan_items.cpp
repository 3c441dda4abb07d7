#include "plan_items.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "document.hpp"
#include "throng/scene/region.hpp"

namespace throng {
namespace {

/// By ItemKind.
constexpr std::array<std::string_view, 12> kSections = {"floor",       "obstacle", "exit",        "crowd",
                                                        "terrain",     "refuge",   "flood.water", "flood.inflow",
                                                        "flood.drain", "probe",    "zone",        "push"};

constexpr double kNewDensity = 1;  // Of a crowd that has just been drawn, /m².
constexpr double kMostNewPeople = 1000;
constexpr double kNewDepth = 0.5;  // m
/// m. The default is for tanks: it would fill a room with hundreds of thousands of particles.
constexpr double kNewSpacing = 0.25;

Outline outlineOf(const Area& area) {
    const auto* box = std::get_if<std::array<double, 4>>(&area.shape);
    return box != nullptr ? Outline::rectangle({(*box)[0], (*box)[1]}, {(*box)[2], (*box)[3]})
                          : Outline::ofWkt(std::get<std::string>(area.shape));
}

std::string nounOf(ItemKind kind) {
    const std::string_view section = sectionOf(kind);
    return std::string(section.substr(section.find('.') + 1));
}

PlanItem rowOf(ItemKind kind, std::size_t index, std::string shapeKey) {
    const std::string section(sectionOf(kind));
    return {kind,
            section,
            index,
            fmt::format("{}.{}", section, index),
            std::move(shapeKey),
            fmt::format("{} {}", nounOf(kind), index + 1)};
}

/// Without a place of its own, a row gives its settings to what is drawn in a DXF file.
bool hasPlace(const ScenarioText& text, std::string_view section, std::size_t row) {
    return text.has(fmt::format("{}.{}.area", section, row)) || text.has(fmt::format("{}.{}.positions", section, row));
}

/// The reader puts drawn exits after the others, and drawn crowds in the place of each row that stands for them.
void matchRows(const ScenarioText& text, std::span<PlanItem> items) {
    if (items.empty()) return;
    const std::string section = items.front().section;
    std::vector<bool> placed;
    for (std::size_t row = 0; row < text.count(section); ++row) placed.push_back(hasPlace(text, section, row));
    const auto own = static_cast<std::size_t>(std::ranges::count(placed, true));
    const bool inPlace = items.front().kind == ItemKind::Crowd && own < placed.size();
    const std::size_t drawnPerRow = inPlace ? (items.size() - own) / (placed.size() - own) : 0;
    for (PlanItem& item : items) item.table.clear();
    for (std::size_t row = 0, index = 0; row < placed.size(); ++row) {
        if (placed[row]) items[index].table = fmt::format("{}.{}", section, row);
        index += placed[row] ? 1 : drawnPerRow;
    }
    for (PlanItem& item : items) {
        if (item.table.empty()) item.file = "the DXF drawing";
    }
}

template <class Row>
void addAreas(ItemKind kind, const std::vector<Row>& rows, std::vector<PlanItem>& items) {
    for (std::size_t index = 0; index < rows.size(); ++index) {
        PlanItem& item = items.emplace_back(rowOf(kind, index, "area"));
        if constexpr (requires { rows[index].name; }) item.name = rows[index].name;
        item.outline = outlineOf(rows[index].area);
        item.z = rows[index].area.z;
    }
}

template <class Row>
void addWater(ItemKind kind, const std::vector<Row>& rows, std::vector<PlanItem>& items) {
    for (std::size_t index = 0; index < rows.size(); ++index) {
        PlanItem& item = items.emplace_back(rowOf(kind, index, "box"));
        const WaterBox& box = rows[index].box;
        item.outline = Outline::rectangle(box.min, box.max);
        item.z = box.min.z;
        item.depth = tidy(box.max.z - box.min.z);
    }
}

void addCrowds(const std::vector<Crowd>& crowds, std::vector<PlanItem>& items) {
    for (std::size_t index = 0; index < crowds.size(); ++index) {
        const Crowd& crowd = crowds[index];
        PlanItem& item = items.emplace_back(rowOf(ItemKind::Crowd, index, crowd.area ? "area" : "positions"));
        item.outline = crowd.area ? outlineOf(*crowd.area) : Outline{Outline::Form::Points, {{}}};
        for (const Position& position : crowd.positions) item.outline.rings[0].push_back(position.point);
        item.z = crowd.z;
        item.file = crowd.positionsFile.filename().string();
    }
}

void addPlans(const Scenario& scenario, std::vector<PlanItem>& items) {
    const double scale = scenario.scene.scale.value_or(1);
    items.push_back({ItemKind::Plan, "scene", 0, "scene", "wkt", "the plan", Outline::ofWkt(scenario.scene.wkt, scale),
                     0, 0, scale});
    for (std::size_t index = 0; index < scenario.floors.size(); ++index) {
        PlanItem& item = items.emplace_back(rowOf(ItemKind::Plan, index, "wkt"));
        item.outline = Outline::ofWkt(scenario.floors[index].wkt, scale);
        item.z = scenario.floors[index].z;
        item.scale = scale;
    }
}

/// The reader leaves polygons to the scene, whose verdict would come too late to refuse the edit.
void requireSound(const Outline& outline, const std::string& wkt) {
    if (outline.form == Outline::Form::Polygon) regionOf({wkt}, outline.middle());
    if (outline.form == Outline::Form::Rectangle && outline.area() == 0) {
        throw InputError("it has no area; give it both a length and a width");
    }
}

ScenarioText::Row rowFor(const NewItems& items, const Outline& outline, const Scenario& scenario) {
    const auto [min, max] = outline.bounds();
    if (sectionOf(items.kind).starts_with("flood.")) {
        ScenarioText::Row row{{"box", tomlNumbers({min.x, min.y, items.z, max.x, max.y, tidy(items.z + kNewDepth)})}};
        if (items.kind == ItemKind::Inflow) row.emplace_back("velocity", tomlNumbers({items.flow.x, items.flow.y, 0}));
        return row;
    }
    ScenarioText::Row row;
    if (items.kind == ItemKind::Crowd) {
        row.emplace_back("count",
                         tomlNumber(std::clamp(std::round(outline.area() * kNewDensity), 1.0, kMostNewPeople)));
    }
    row.emplace_back("area", outline.toml());
    if (items.z != 0) row.emplace_back("z", tomlNumber(items.z));
    if (items.kind == ItemKind::Terrain) row.emplace_back("kind", tomlString("uneven"));
    if (items.areWalls) row.emplace_back("height", tomlNumber(scenario.scene.wallHeight));
    return row;
}

/// The keys in the text whose values name an exit.
std::vector<std::string> mentionsOf(const ScenarioText& text, const std::string& exit) {
    std::vector<std::string> keys;
    for (const auto& [section, setting] : {std::pair("crowd", "exit"), std::pair("event", "close_exit")}) {
        for (std::size_t row = 0; row < text.count(section); ++row) {
            std::string key = fmt::format("{}.{}.{}", section, row, setting);
            if (text.get(key) == tomlString(exit)) keys.push_back(std::move(key));
        }
    }
    return keys;
}

bool namesExits(const Scenario& scenario) {
    const auto hasExit = [](const auto& row) { return row.exit.has_value(); };
    return std::ranges::any_of(scenario.events, [](const Event& event) { return event.closeExit.has_value(); }) ||
           std::ranges::any_of(scenario.crowds, [&](const Crowd& crowd) {
               return hasExit(crowd) || std::ranges::any_of(crowd.positions, hasExit);
           });
}

/// A shape is placed in the building as it is shown, which the file must then describe by itself.
void writeInBuilding(ScenarioText& text) {
    for (const char* section : {"scene", "floor", "stair"}) text.writeInOverrides(section);
}

void requireOwn(const PlanItem& item) {
    if (item.isFixed()) throw InputError(fmt::format("its shape comes from {}; change it there", item.file));
}

/// `rewrite` is given the TOML of the item's shape.
void changeShape(Document& document, const std::string& label, const PlanItem& item, const Outline& outline,
                 const std::function<std::string(const std::string&)>& rewrite) {
    requireOwn(item);
    const std::string key = item.table + "." + item.shapeKey;
    document.change(label, [&](ScenarioText& text) {
        writeInBuilding(text);
        text.set(key, rewrite(text.written(key).value_or("")));
        requireSound(outline, text.string(key).value_or(""));
    });
}

}  // namespace

std::string_view sectionOf(ItemKind kind) {
    return kSections.at(static_cast<std::size_t>(kind));
}

std::vector<PlanItem> itemsOf(const Document& document) {
    const Scenario& scenario = document.scenario();
    std::vector<PlanItem> items;
    addPlans(scenario, items);
    addAreas(ItemKind::Terrain, scenario.terrains, items);
    addWater(ItemKind::Pool, scenario.flood.pools, items);
    addWater(ItemKind::Inflow, scenario.flood.inflows, items);
    addWater(ItemKind::Drain, scenario.flood.drains, items);
    addAreas(ItemKind::Probe, scenario.probes, items);
    addAreas(ItemKind::Zone, scenario.zones, items);
    addAreas(ItemKind::Push, scenario.pushes, items);
    addCrowds(scenario.crowds, items);
    matchRows(document.source(), std::span(items).last(scenario.crowds.size()));
    addAreas(ItemKind::Obstacle, scenario.obstacles, items);
    addAreas(ItemKind::Refuge, scenario.refuges, items);
    addAreas(ItemKind::Exit, scenario.exits, items);
    matchRows(document.source(), std::span(items).last(scenario.exits.size()));
    std::erase_if(items, [](const PlanItem& item) { return item.outline.rings.empty(); });
    return items;
}

std::string addItems(Document& document, const NewItems& items) {
    const Scenario& scenario = document.scenario();
    const std::string_view section = sectionOf(items.kind);
    const bool hasDrawn = (items.kind == ItemKind::Exit && !scenario.exits.empty()) ||
                          (items.kind == ItemKind::Crowd && !scenario.crowds.empty());
    const bool isFirstWater =
        (items.kind == ItemKind::Pool || items.kind == ItemKind::Inflow) && !scenario.flood.hasWater();
    std::size_t last = 0;
    document.change("draw " + (items.areWalls ? "wall" : nounOf(items.kind)), [&](ScenarioText& text) {
        writeInBuilding(text);
        // The first row of one's own would put an end to those of the drawing.
        if (hasDrawn && text.count(section) == 0) text.append(section, {});
        if (isFirstWater && !text.has("flood.spacing")) text.set("flood.spacing", tomlNumber(kNewSpacing));
        for (const Outline& outline : items.outlines) {
            const std::string area = outline.toml();
            requireSound(outline, area.substr(1, area.size() - 2));
            last = text.append(section, rowFor(items, outline, scenario));
        }
    });
    return fmt::format("{}.{}", section, last);
}

void reshapeItem(Document& document, const PlanItem& item, const Outline& outline) {
    changeShape(document, "move " + item.name, item, outline,
                [&](const std::string& written) { return rewritten(written, item.outline, outline, item.scale); });
}

void addCornerTo(Document& document, const PlanItem& item, std::size_t ring, std::size_t corner, Outline::Point point) {
    const Outline polygon{Outline::Form::Polygon, item.outline.rings};
    changeShape(document, "add a corner to " + item.name, item, polygon, [&](const std::string& written) {
        return withCorner(polygon == item.outline ? written : polygon.toml(), polygon, ring, corner,
                          tidy(point / item.scale));
    });
}

void removeCornerOf(Document& document, const PlanItem& item, std::size_t ring, std::size_t corner) {
    changeShape(document, "remove a corner of " + item.name, item, item.outline,
                [&](const std::string& written) { return withoutCorner(written, item.outline, ring, corner); });
}

void deleteItem(Document& document, const PlanItem& item) {
    if (item.table.empty()) requireOwn(item);
    if (item.table == "scene") throw InputError("a scenario needs its plan");
    // Those without names are known by their numbers, which must not pass to other exits.
    const bool pinNames = item.kind == ItemKind::Exit && namesExits(document.scenario());
    const std::vector<PlanItem> others = pinNames ? itemsOf(document) : std::vector<PlanItem>();
    document.change("delete " + item.name, [&](ScenarioText& text) {
        for (const PlanItem& other : others) {
            if (other.kind != ItemKind::Exit || other.index <= item.index || other.table.empty()) continue;
            text.set(other.table + ".name", tomlString(other.name));
        }
        text.remove(item.table);
    });
}

void changeSettings(Document& document, const PlanItem& item, const ScenarioText::Row& values) {
    document.change("change " + item.name, [&](ScenarioText& text) {
        for (const auto& [key, value] : values) {
            value.empty() ? text.remove(key) : text.set(key, value);
            if (key == item.table + "." + item.shapeKey && item.shapeKey != "positions") {
                if (const std::optional<std::string> wkt = text.string(key)) requireSound(Outline::ofWkt(*wkt), *wkt);
            }
            if (item.kind != ItemKind::Exit || key != item.table + ".name" || value.empty()) continue;
            for (const std::string& mention : mentionsOf(text, item.name)) text.set(mention, value);
        }
    });
}

Complaint complaintOf(const std::string& error, const std::vector<PlanItem>& items, std::optional<PlanItem> suspect) {
    // It reads "file:line: key = value: problem", and the value may be missing.
    const std::size_t equals = error.find(" = ");
    const std::size_t start = error.rfind(": ", equals);
    const std::size_t problem = error.find(": ", equals);
    if (start == std::string::npos || problem == std::string::npos) return {error, std::move(suspect)};
    const std::string key = error.substr(start + 2, equals - start - 2);
    if (key.find(' ') != std::string::npos) return {error, std::move(suspect)};

    for (const PlanItem& item : items) {
        const std::string table = item.table == "scene" ? item.table : fmt::format("{}.{}", item.section, item.index);
        if (key != table && !key.starts_with(table + ".")) continue;
        const bool isOfShape = key == table || key.starts_with(table + "." + item.shapeKey);
        return {fmt::format("{}: {}", item.name, error.substr(isOfShape ? problem + 2 : start + 3 + table.size())),
                item};
    }
    const bool isOfNewRow = suspect && key.starts_with(suspect->section + ".");
    return {error.substr((isOfNewRow ? problem : start) + 2), std::move(suspect)};
}

}  // namespace throng
