#include <fmt/core.h>

#include <cassert>

#include "drawn_tables.hpp"
#include "life_settings.hpp"
#include "limits.hpp"
#include "override.hpp"
#include "rules.hpp"
#include "settings.hpp"
#include "throng/core/text_file.hpp"
#include "throng/scenario/cameras.hpp"
#include "throng/scenario/groups.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng {
namespace {

Words keysOf(const Settings& settings) {
    Words keys;
    for (const Setting& setting : settings) keys.push_back(setting.key);
    return keys;
}

/// The tables that belong in the one of this name, or at the top of the file.
Words tablesIn(std::string_view owner) {
    Words names;
    for (const Section& section : sections()) {
        const std::size_t dot = section.name.find('.');
        if (section.name.substr(0, dot == std::string_view::npos ? 0 : dot) == owner) {
            names.push_back(section.name.substr(dot + 1));
        }
    }
    return names;
}

std::optional<Entry> findTables(const Entry& document, std::string_view name) {
    const std::size_t dot = name.find('.');
    const std::optional<Entry> outer = document.find(name.substr(0, dot));
    return outer && dot != std::string_view::npos ? outer->find(name.substr(dot + 1)) : outer;
}

/// A key that is right for another table has usually slipped under the wrong heading.
std::string hintFor(std::string_view key, const Words& known) {
    std::string hint = suggestionFor(key, known);
    if (key == "version") return " (it belongs at the top, before the first table)";
    for (const Section& section : sections()) {
        if (section.name == fmt::format("flood.{}", key)) return fmt::format("; head it {}", section.heading());
        if (contains(keysOf(section.describe()), key))
            return fmt::format("{}; {} has such a key", hint, section.heading());
    }
    return hint;
}

/// The names of `groups` are keys too.
void checkKeys(const Entry& table, std::string_view heading, const Words& known, const Words& groups = {}) {
    Words all = known;
    all.insert(all.end(), groups.begin(), groups.end());
    for (std::size_t index = 0; index < table.size(); ++index) {
        const std::string& key = table.value().items[index].key;
        if (contains(all, key)) continue;
        table[index].refuse(fmt::format("unknown key{}; {} takes {}{}", hintFor(key, all), heading, listOf(known),
                                        groups.empty() ? "" : ", or a table named after a group"));
    }
}

/// Comes first, because a newer file would otherwise be refused for some key that is right in its own version.
void checkVersion(const Entry& document) {
    const std::optional<Entry> version = document.find("version");
    if (!version || (version->value().isNumber() && version->value().number == kScenarioVersion)) return;
    const bool newer = version->value().number > kScenarioVersion;
    version->refuse(fmt::format("{}must be the number {}",
                                newer ? "this file needs a newer throng; for this one it " : "", kScenarioVersion));
}

void readTable(const Entry& table, const std::string& heading, const Settings& settings, const Words& groups = {},
               const Words& inner = {}) {
    if (table.value().kind != Value::Kind::Table) table.refuse("must be a table, headed " + heading);
    Words known = keysOf(settings);
    known.insert(known.end(), inner.begin(), inner.end());
    checkKeys(table, heading, known, groups);
    for (const Setting& setting : settings) {
        if (const std::optional<Entry> entry = table.find(setting.key)) {
            setting.field.read(*entry);
        } else if (setting.fallback == kRequired) {
            table.refuse(fmt::format("needs {}: {}", setting.key, setting.field.allowed));
        } else if (const std::optional<Value> fallback = parseTomlValue(setting.fallback)) {
            setting.field.read(Entry(*fallback, table.file(), std::string(setting.key)));
        } else {
            assert(setting.fallback == kOptional);
        }
    }
}

void readSingle(const Entry& table, const Section& section, Scenario& scenario) {
    const Settings settings = section.bind(scenario, 0);
    const Words groups = section.bindForGroup ? groupNames(scenario.groups) : Words();
    readTable(table, section.heading(), settings, groups, tablesIn(section.name));
    for (const std::string_view group : groups) {
        const std::optional<Entry> own = table.find(group);
        if (!own || contains(keysOf(settings), group)) continue;
        readTable(*own, section.headingFor(group), section.bindForGroup(scenario, group));
    }
}

void readSection(const Entry& document, const Section& section, Scenario& scenario) {
    const Value absent{.kind = section.repeated() ? Value::Kind::List : Value::Kind::Table};
    const Entry tables = findTables(document, section.name).value_or(Entry(absent, document.file()));
    if (section.repeated()) {
        if (tables.value().kind != Value::Kind::List) {
            tables.refuse(
                fmt::format("must be a list of tables: head each one {}, with double brackets, and name the "
                            "first {}.0 in --set",
                            section.heading(), section.name));
        }
        if (std::ssize(tables) > section.most) {
            tables.refuse(fmt::format("there are {}; a scenario may have at most {}", tables.size(), section.most));
        }
        for (std::size_t index = 0; index < tables.size(); ++index) {
            readTable(tables[index], section.heading(), section.bind(scenario, index));
        }
    } else {
        readSingle(tables, section, scenario);
    }
    applyRules(section.name, tables, scenario);
}

}  // namespace

void readSettings(const Entry& table, const std::string& heading, const Settings& settings) {
    readTable(table, heading, settings);
}

Scenario readScenario(const std::filesystem::path& file, std::span<const std::string> overrides) {
    return parseScenario(readTextFile(file), file, overrides);
}

Scenario scenarioOfScene(const std::filesystem::path& file, std::span<const std::string> overrides) {
    const std::string name = quote(file.filename().string());
    if (!parseTomlValue(name)) throw InputError({file.string()}, "its name is not UTF-8; rename it");
    try {
        Scenario scenario = parseScenario("[scene]\nfile = " + name, file, overrides);
        scenario.scene.source = {file.string()};
        return scenario;
    } catch (const InputError& error) {
        // The user has never seen the line that it points at.
        const std::string line = InputError({file.string(), 2, "scene.file", shorten(name)}, "").what();
        if (!std::string_view(error.what()).starts_with(line)) throw;
        throw InputError(error.what() + line.size());
    }
}

Scenario parseScenario(std::string_view text, const std::filesystem::path& file,
                       std::span<const std::string> overrides) {
    const std::string fileName = file.string();
    Value root = parseToml(text, fileName);
    for (const std::string& assignment : overrides) applyOverride(root, assignment);

    const Entry document(root, fileName);
    checkVersion(document);
    Words known = tablesIn("");
    known.insert(known.begin(), "version");
    checkKeys(document, "a scenario", known);
    if (!document.find("scene"))
        throw InputError({fileName}, std::string(text.empty() ? "the file is empty; it " : "") +
                                         "needs a [scene] table, with wkt or file");

    Scenario scenario{.file = file};
    for (const Section& section : sections()) {
        readSection(document, section, scenario);
        if (section.name == "floor") addDrawnTables(root, scenario);
    }
    return scenario;
}

std::vector<CameraPose> parseCameras(std::string_view text, const std::filesystem::path& file) {
    const std::string fileName = file.string();
    const Value root = parseToml(text, fileName);
    const Entry document(root, fileName);
    checkVersion(document);
    Scenario scenario{.file = file};
    readSection(document, *std::ranges::find(sections(), "camera", &Section::name), scenario);
    return scenario.cameras;
}

}  // namespace throng
