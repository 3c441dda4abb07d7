// The fields that name groups.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "field.hpp"
#include "throng/scenario/groups.hpp"

namespace throng::field {
namespace {

/// Lets three thirds be written as 0.333 each.
constexpr double kShareTolerance = 0.0011;

void checkGroupName(const Entry& entry, std::string_view word, const Words& names) {
    if (contains(names, word)) return;
    entry.refuse("no group has this name; must be " + listOf(names, "\"") + suggestionFor(word, names));
}

std::vector<GroupShare> readShares(const Entry& table, const Words& names) {
    std::vector<GroupShare> shares;
    shares.reserve(table.size());
    double total = 0;
    for (std::size_t index = 0; index < table.size(); ++index) {
        const std::string& name = table.value().items[index].key;
        checkGroupName(table[index], name, names);
        shares.push_back({name, readNumber(table[index], {0, 1})});
        total += shares.back().share;
    }
    if (std::abs(total - 1) > kShareTolerance) {
        table.refuse(fmt::format("the shares add up to {:.4g}; they must add up to 1", total));
    }
    // Who gets which group must not depend on how the table was laid out.
    std::sort(shares.begin(), shares.end(), [](const GroupShare& a, const GroupShare& b) { return a.name < b.name; });
    return shares;
}

}  // namespace

Field groupName(std::string& target, const Scenario& scenario, std::size_t known) {
    Field field = name(target);
    field.allowed = "the name of a built-in group, or of an earlier [[group]]";
    field.read = [&target, &scenario, known](const Entry& entry) {
        target = entry.value().text;
        checkGroupName(entry, target, groupNames(std::span(scenario.groups).first(known)));
    };
    return field;
}

Field groups(std::vector<GroupShare>& target, const Scenario& scenario) {
    const std::string allowed = "a group's name, or shares that add up to 1, such as { young = 0.6, elderly = 0.4 }";
    const auto choices = [&scenario] {
        Words names = groupNames(scenario.groups);
        names.push_back(kImoMix);
        return names;
    };
    const auto read = [&target, choices, allowed](const Entry& entry) {
        const Words names = choices();
        if (entry.value().kind == Value::Kind::Table) {
            target = readShares(entry, names);
            return;
        }
        if (entry.value().text.empty()) entry.refuse("must be " + allowed);
        checkGroupName(entry, entry.value().text, names);
        target = {{entry.value().text, 1}};
    };
    const auto write = [&target](const std::filesystem::path&) {
        if (target.size() == 1) return quote(target[0].name);
        std::string text;
        for (const auto& [name, share] : target) {
            text += fmt::format("{} {} = {}", text.empty() ? "{" : ",", quote(name), formatNumber(share));
        }
        return text + " }";
    };
    return {allowed, "", read, write, Field::Word::Name, choices};
}

}  // namespace throng::field
