#include "drawn_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "csv.hpp"
#include "drawn_areas.hpp"
#include "limits.hpp"
#include "throng/core/text_file.hpp"
#include "wording.hpp"

namespace throng {
namespace {

using Tables = std::vector<Value>;

Value* itemOf(Value& table, std::string_view key) {
    const auto found = std::ranges::find(table.items, key, &Value::key);
    return found == table.items.end() ? nullptr : &*found;
}

bool holds(const Value& table, std::string_view key) {
    return std::ranges::count(table.items, key, &Value::key) > 0;
}

/// Such a table stands for what is drawn.
bool lacksPlace(const Value& table) {
    return table.kind == Value::Kind::Table && !holds(table, "area") && !holds(table, "positions");
}

bool wantsDrawn(Value& document, std::string_view key) {
    const Value* list = itemOf(document, key);
    return list == nullptr || (list->kind == Value::Kind::List && std::ranges::any_of(list->items, lacksPlace));
}

Tables& tablesOf(Value& document, const std::string& key) {
    Value* list = itemOf(document, key);
    return (list != nullptr ? *list : document.items.emplace_back(Value{Value::Kind::List, 1, key})).items;
}

/// Faults in these values are reported at the line that names the drawing.
void setText(Value& table, const std::string& key, const std::string& text) {
    table.items.push_back({Value::Kind::Text, table.line, key, text});
}

void setNumber(Value& table, const std::string& key, double number) {
    table.items.push_back({.kind = Value::Kind::Real, .line = table.line, .key = key, .number = number});
}

void overlay(Value& table, const Value& settings) {
    for (const Value& setting : settings.items) {
        std::erase_if(table.items, [&](const Value& item) { return item.key == setting.key; });
        table.items.push_back(setting);
    }
}

class Collector {
public:
    Collector(bool wantsExits, bool wantsCrowds) : wantsExits_(wantsExits), wantsCrowds_(wantsCrowds) {}

    void read(const SceneSettings& scene, const Floor* floor) {
        if (!PlanDrawing::isDrawing(floor != nullptr ? floor->file : scene.file)) return;
        const PlanDrawing plan(scene, floor,
                               {LayerRole::Exits, LayerRole::StartAreas, LayerRole::Journeys, LayerRole::Parameters});
        const auto tableOf = [&](const DrawnArea& area) {
            Value table{.line = plan.source().line};
            setText(table, "area", area.wkt());
            setNumber(table, "z", floor != nullptr ? floor->z : 0);
            return table;
        };
        std::vector<DrawnArea> doors;
        if (wantsExits_) doors = drawnAreas(plan, LayerRole::Exits, plan.labels(LayerRole::Exits));
        for (DrawnArea& door : doors) {
            door.texts = {freeName(door.texts)};
            setText(exits.emplace_back(tableOf(door)), "name", door.texts.front());
        }
        if (!wantsCrowds_) return;

        std::vector<Label> labels = plan.labels(LayerRole::Parameters);
        std::ranges::copy(plan.labels(LayerRole::StartAreas), std::back_inserter(labels));
        const std::vector<Stroke> journeys = plan.strokes(LayerRole::Journeys);
        for (const DrawnArea& area : drawnAreas(plan, LayerRole::StartAreas, labels)) {
            Value& table = crowds.emplace_back(tableOf(area));
            for (const std::string& text : area.texts) readParameters(text, table);
            if (const DrawnArea* door = doorOf(area, journeys, doors)) setText(table, "exit", door->texts.front());
        }
    }

    Tables exits;
    Tables crowds;
    std::set<std::string> unusedParameters;

private:
    std::string freeName(const std::vector<std::string>& texts) {
        std::string name(texts.empty() ? "" : withoutPadding(texts.front()));
        if (name.empty()) name = fmt::format("exit_{}", exits.size() + 1);
        while (!names_.insert(name).second) name += fmt::format("_{}", exits.size() + 1);
        return name;
    }

    /// Such as "number=20 radius=0.2".
    void readParameters(std::string text, Value& table) {
        for (const std::string_view loose : {" =", "= "}) {
            for (std::size_t at = 0; (at = text.find(loose)) != std::string::npos;) text.replace(at, 2, "=");
        }
        std::istringstream words(text);
        for (std::string word; words >> word;) {
            const std::size_t equals = word.find('=');
            if (equals == std::string::npos) continue;
            const std::string key = inSmallLetters(word.substr(0, equals));
            if (key != "number") {
                unusedParameters.insert(key);
                continue;
            }
            const std::string digits = word.substr(equals + 1, word.find_last_not_of(",;") - equals);
            Value count = parseTomlValue(digits).value_or(Value{.kind = Value::Kind::Text, .text = digits});
            count.key = "count";
            count.line = table.line;
            overlay(table, {.items = {count}});
        }
    }

    /// A journey is a line from a start area to an exit, drawn either way round.
    static const DrawnArea* doorOf(const DrawnArea& start, const std::vector<Stroke>& journeys,
                                   const std::vector<DrawnArea>& doors) {
        for (const Stroke& journey : journeys) {
            const bool forwards = start.contains(journey.points.front());
            if (!forwards && !start.contains(journey.points.back())) continue;
            for (const DrawnArea& door : doors) {
                if (door.contains(forwards ? journey.points.back() : journey.points.front())) return &door;
            }
        }
        return nullptr;
    }

    bool wantsExits_;
    bool wantsCrowds_;
    std::set<std::string> names_;
};

/// A table without an area gives its settings to the drawn exit that it names, or else to all of them.
void addExits(Tables drawn, Tables& own, const std::string& file) {
    std::vector<std::string> names;
    names.reserve(drawn.size());
    for (Value& exit : drawn) names.push_back(itemOf(exit, "name")->text);
    const Words known(names.begin(), names.end());
    for (Value& table : own) {
        if (!lacksPlace(table)) continue;
        const Value* name = itemOf(table, "name");
        if (name != nullptr && !contains(known, name->text)) {
            Entry(*name, file, "exit.name").refuse("needs an area, or must be a drawn exit: " + listOf(known, "\""));
        }
        for (std::size_t index = 0; index < drawn.size(); ++index) {
            if (name == nullptr || name->text == names[index]) overlay(drawn[index], table);
        }
    }
    std::erase_if(own, lacksPlace);
    own.insert(own.end(), drawn.begin(), drawn.end());
}

/// A table without an area becomes one for each start area. Returns how many were given no count by anything.
int addCrowds(const Tables& drawn, Tables& own, const Source& source) {
    if (own.empty()) own.emplace_back();
    Tables all;
    int uncounted = 0;
    for (const Value& table : own) {
        if (!lacksPlace(table)) {
            all.push_back(table);
            continue;
        }
        for (Value crowd : drawn) {
            overlay(crowd, table);
            if (!holds(crowd, "count")) {
                ++uncounted;
                setNumber(crowd, "count", 1);
            }
            all.push_back(std::move(crowd));
        }
        if (std::ssize(all) > kMostTables) {
            throw InputError(source, fmt::format("its start areas make over {} crowds", kMostTables));
        }
    }
    own = std::move(all);
    return uncounted;
}

}  // namespace

void addDrawnTables(Value& document, Scenario& scenario) {
    Collector drawn(wantsDrawn(document, "exit"), wantsDrawn(document, "crowd"));
    if (!wantsDrawn(document, "exit") && !wantsDrawn(document, "crowd")) return;
    drawn.read(scenario.scene, nullptr);
    for (const Floor& floor : scenario.floors) drawn.read(scenario.scene, &floor);

    if (!drawn.exits.empty()) addExits(drawn.exits, tablesOf(document, "exit"), scenario.file);
    const bool canLeave = holds(document, "exit") || holds(document, "refuge");
    if (drawn.crowds.empty() || (!canLeave && !holds(document, "crowd"))) return;

    std::vector<std::string>& warnings = scenario.scene.warnings;
    if (const int uncounted = addCrowds(drawn.crowds, tablesOf(document, "crowd"), scenario.scene.source)) {
        warnings.push_back(fmt::format(
            "{} of the drawing's start areas hold no text such as number=20, so each has 1 person; a [[crowd]] with "
            "a count and no area gives each that many",
            uncounted));
    }
    if (!drawn.unusedParameters.empty()) {
        warnings.push_back(fmt::format(
            "of the drawing's parameters only number is used, and not {}; a [[crowd]] with no area sets the people of "
            "all start areas",
            listOf({drawn.unusedParameters.begin(), drawn.unusedParameters.end()})));
    }
}

}  // namespace throng
