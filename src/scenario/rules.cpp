#include "rules.hpp"

#include <fmt/core.h>

#include <set>

#include "limits.hpp"

namespace throng {
namespace {

void checkScene(const Entry& table) {
    const std::optional<Entry> file = table.find("file");
    if (file && table.find("wkt")) file->refuse("[scene] takes either wkt or file, not both");
    if (!file && !table.find("wkt")) table.refuse("needs wkt (a polygon) or file (a plan or a mesh)");
}

void nameExits(const Entry& tables, std::vector<Exit>& exits) {
    std::set<std::string> taken;
    for (std::size_t index = 0; index < exits.size(); ++index) {
        const std::optional<Entry> name = tables[index].find("name");
        if (name && !taken.insert(exits[index].name).second) {
            name->refuse("another exit has this name; each must have its own");
        }
    }
    for (std::size_t index = 0; index < exits.size(); ++index) {
        if (!exits[index].name.empty()) continue;
        std::string name = fmt::format("exit_{}", index + 1);
        while (!taken.insert(name).second) name += '_';
        exits[index].name = name;
    }
}

void completeCrowd(const Entry& table, Crowd& crowd) {
    const bool listed = !crowd.positions.empty();
    for (const std::string_view key : {"count", "area"}) {
        const std::optional<Entry> entry = table.find(key);
        if (listed && entry) entry->refuse("a crowd takes either positions, or count and area, not both");
        if (!listed && !entry) table.refuse(fmt::format("needs {}: a crowd takes count and area, or positions", key));
    }
    if (listed) crowd.count = static_cast<int>(crowd.positions.size());
    if (crowd.area) crowd.area->z = crowd.z;
}

void completeCrowds(const Entry& tables, Scenario& scenario) {
    int people = 0;
    for (std::size_t index = 0; index < scenario.crowds.size(); ++index) {
        Crowd& crowd = scenario.crowds[index];
        completeCrowd(tables[index], crowd);
        if (scenario.exits.empty()) tables[index].refuse("a crowd needs a way out; add an [[exit]] with an area");
        people += crowd.count;
        if (people > kMostPeople) {
            throw InputError(crowd.countSource, fmt::format("makes {} people in all; a scenario may have at most {}",
                                                            people, kMostPeople));
        }
    }
}

}  // namespace

void applyRules(std::string_view name, const Entry& tables, Scenario& scenario) {
    if (name == "scene") checkScene(tables);
    if (name == "exit") nameExits(tables, scenario.exits);
    if (name == "crowd") completeCrowds(tables, scenario);
}

}  // namespace throng
