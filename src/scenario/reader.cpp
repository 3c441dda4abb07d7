#include <fmt/core.h>

#include <cassert>

#include "limits.hpp"
#include "override.hpp"
#include "rules.hpp"
#include "settings.hpp"
#include "throng/core/text_file.hpp"
#include "throng/scenario/scenario_file.hpp"

namespace throng {
namespace {

Words keysOf(const Settings& settings) {
    Words keys;
    for (const Setting& setting : settings) keys.push_back(setting.key);
    return keys;
}

/// A key that is right for another table has usually slipped under the wrong heading.
std::string hintFor(std::string_view key, const Words& known) {
    std::string hint = suggestionFor(key, known);
    if (key == "version") return " (it belongs at the top, before the first table)";
    for (const Section& section : sections()) {
        if (contains(keysOf(section.describe()), key))
            return fmt::format("{}; {} has such a key", hint, section.heading());
    }
    return hint;
}

void checkKeys(const Entry& table, std::string_view heading, const Words& known, const Words& later) {
    for (std::size_t index = 0; index < table.size(); ++index) {
        const std::string& key = table.value().items[index].key;
        if (contains(known, key)) continue;
        const std::string problem = contains(later, key) ? std::string(kNotYet) : "unknown key" + hintFor(key, known);
        table[index].refuse(fmt::format("{}; {} takes {}", problem, heading, listOf(known)));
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

void readTable(const Entry& table, const Section& section, const Settings& settings) {
    if (table.value().kind != Value::Kind::Table) table.refuse("must be a table, headed " + section.heading());
    checkKeys(table, section.heading(), keysOf(settings), section.later);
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

void readSection(const Entry& document, const Section& section, Scenario& scenario) {
    const Value absent{.kind = section.repeated() ? Value::Kind::List : Value::Kind::Table};
    const Entry tables = document.find(section.name).value_or(Entry(absent, document.file()));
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
            readTable(tables[index], section, section.bind(scenario, index));
        }
    } else {
        readTable(tables, section, section.bind(scenario, 0));
    }
    applyRules(section.name, tables, scenario);
}

}  // namespace

Scenario readScenario(const std::filesystem::path& file, std::span<const std::string> overrides) {
    return parseScenario(readTextFile(file), file, overrides);
}

Scenario parseScenario(std::string_view text, const std::filesystem::path& file,
                       std::span<const std::string> overrides) {
    const std::string fileName = file.string();
    Value root = parseToml(text, fileName);
    for (const std::string& assignment : overrides) applyOverride(root, assignment);

    const Entry document(root, fileName);
    checkVersion(document);
    Words known = {"version"};
    for (const Section& section : sections()) known.push_back(section.name);
    checkKeys(document, "a scenario", known, laterSections());
    if (!document.find("scene")) throw InputError({fileName}, "needs a [scene] table, with wkt or file");

    Scenario scenario{.file = file};
    for (const Section& section : sections()) readSection(document, section, scenario);
    return scenario;
}

}  // namespace throng
