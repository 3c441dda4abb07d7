// The fields of daily life: lists, needs and plans.
#include <fmt/core.h>

#include <algorithm>

#include "life_settings.hpp"

namespace throng::field {
namespace {

namespace fs = std::filesystem;

/// Of a queue's corners, a counter's windows, a lift's stops or a plan's steps.
constexpr std::size_t kLongestList = 100;

void append(std::string& list, const std::string& item) {
    if (!item.empty()) list += (list.empty() ? "" : ", ") + item;
}

/// `bind` makes the field of one item.
template <class Item, class Bind>
Field list(std::vector<Item>& target, std::size_t least, std::string_view what, const Bind& bind) {
    const std::string allowed = fmt::format("a list of {} to {} {}", least, kLongestList, what);
    const auto read = [=, &target](const Entry& entry) {
        if (entry.value().kind != Value::Kind::List || entry.size() < least || entry.size() > kLongestList)
            entry.refuse("must be " + allowed);
        target.resize(entry.size());
        for (std::size_t index = 0; index < entry.size(); ++index) bind(target[index]).read(entry[index]);
    };
    const auto write = [=, &target](const fs::path& folder) {
        std::string text;
        for (Item& item : target) append(text, bind(item).write(folder));
        return "[" + text + "]";
    };
    return {allowed, "m", read, write};
}

void requireAmong(const Entry& entry, std::string_view word, const Words& names, std::string_view kind) {
    if (contains(names, word)) return;
    entry.refuse(fmt::format(
        "no {} is called \"{}\"; {}", kind, shorten(std::string(word)),
        names.empty() ? "the scenario has none" : "must be " + listOf(names, "\"") + suggestionFor(word, names)));
}

Field placeNames(PlanStep& step, const Scenario& scenario) {
    static constexpr std::array<std::string_view, 10> kKinds = {"[[counter]]", "[[machine]]", "[[seat]]",   "",
                                                                "[[stage]]",   "[[region]]",  "[[region]]", "[[stage]]",
                                                                "[[train]]",   "[[exit]]"};
    const auto read = [&](const Entry& entry) {
        if (step.errand == Errand::Chat) entry.refuse("friends chat wherever they meet; leave the place out");
        const Words known = placesFor(step.errand, scenario);
        const bool many = entry.value().kind == Value::Kind::List && entry.size() > 0;
        for (std::size_t index = 0; index < (many ? entry.size() : 1); ++index) {
            const Entry one = many ? entry[index] : entry;
            name(step.places.emplace_back()).read(one);
            requireAmong(one, step.places.back(), known, kKinds.at(static_cast<std::size_t>(step.errand)));
        }
    };
    const auto write = [&step](const fs::path&) {
        std::string text;
        for (const std::string& place : step.places) append(text, quote(place));
        return text.empty() ? "" : "[" + text + "]";
    };
    return {"a name, or a list of names", "", read, write};
}

Field planStep(PlanStep& step, const Scenario& scenario) {
    const auto settings = [&]() -> Settings {
        return {{"do", kRequired, choice(step.errand, Words(kErrandNames.begin(), kErrandNames.end() - 1))},
                {"place", kOptional, placeNames(step, scenario)},
                {"time", kOptional, quantity(step.time, kTime)}};
    };
    const auto read = [&step, settings](const Entry& entry) {
        if (entry.value().kind != Value::Kind::Table)
            entry.refuse(R"(a step must be a table, such as { do = "visit", place = "hall", time = 30 })");
        readSettings(entry, "a step of a plan", settings());
        const std::optional<Entry> time = entry.find("time");
        if (time && (step.errand <= Errand::BuyDrink || step.errand >= Errand::Board))
            time->refuse("this step takes as long as it takes; leave the time out");
    };
    const auto write = [settings](const fs::path& folder) {
        std::string text;
        for (const Setting& setting : settings()) {
            const std::string value = setting.field.write(folder);
            if (!value.empty()) append(text, fmt::format("{} = {}", setting.key, value));
        }
        return "{ " + text + " }";
    };
    return {"", "", read, write};
}

}  // namespace

Field points(std::vector<glm::dvec2>& target, std::size_t least) {
    return list(target, least, "points, such as [[1, 2], [3, 4]]", [](glm::dvec2& item) { return point(item); });
}

Field heights(std::vector<double>& target) {
    return list(target, 2, "heights", [](double& item) { return number(item, kHeight); });
}

Field plan(std::vector<PlanStep>& target, const Scenario& scenario) {
    Field field = list(target, 1, R"(steps, such as [{ do = "visit", place = "hall", time = 30 }])",
                       [&scenario](PlanStep& step) { return planStep(step, scenario); });
    field.unit = "";
    return field;
}

Field needs(NeedQuantities& target, Range range) {
    const Words names(kNeedNames.begin(), kNeedNames.end());
    const std::string allowed = fmt::format("a table with a quantity {} for any of {}", describe(range), listOf(names));
    const auto read = [=, &target](const Entry& entry) {
        if (entry.value().kind != Value::Kind::Table) entry.refuse("must be " + allowed);
        for (std::size_t index = 0; index < entry.size(); ++index) {
            const std::string& key = entry.value().items[index].key;
            requireAmong(entry[index], key, names, "need");
            quantity(target.at(std::ranges::find(names, key) - names.begin()), range).read(entry[index]);
        }
    };
    const auto write = [=, &target](const fs::path& folder) {
        std::string text;
        for (std::size_t need = 0; need < kNeedCount; ++need) {
            if (target[need])
                append(text, fmt::format("{} = {}", names[need], quantity(target[need], range).write(folder)));
        }
        return text.empty() ? "" : "{ " + text + " }";
    };
    return {allowed, range.unit, read, write};
}

Field typeName(std::string& target, const Scenario& scenario) {
    const auto read = [&](const Entry& entry) {
        name(target).read(entry);
        Words names;
        for (const PersonType& type : scenario.life.types) names.emplace_back(type.name);
        for (const PersonType& type : builtInTypes()) {
            if (!contains(names, type.name)) names.emplace_back(type.name);
        }
        requireAmong(entry, target, names, "type");
    };
    return {R"("commuter", "tourist", "performer", "police", "patrol", or the name of a [[type]])", "", read,
            [&target](const fs::path&) { return target.empty() ? "" : quote(target); }, Field::Word::Name};
}

Field trainName(std::optional<int>& target, const Scenario& scenario) {
    const auto read = [&](const Entry& entry) {
        std::string word;
        name(word).read(entry);
        const Words names = placesFor(Errand::Board, scenario);
        requireAmong(entry, word, names, "[[train]]");
        target = static_cast<int>(std::ranges::find(names, word) - names.begin());
    };
    return {"the name of a [[train]]", "", read,
            [&](const fs::path&) { return target ? quote(scenario.life.trains.at(*target).name) : ""; },
            Field::Word::Name};
}

Field routines(std::string& target) {
    const std::string allowed = "letters from A to F, each at most once";
    const auto read = [=, &target](const Entry& entry) {
        target = entry.value().text;
        std::erase(target, '-');
        const auto isSound = [&](char letter) {
            return letter >= 'A' && letter <= 'F' && std::ranges::count(target, letter) == 1;
        };
        if (entry.value().kind != Value::Kind::Text || !std::ranges::all_of(target, isSound))
            entry.refuse("must be " + allowed + ", such as \"CABFED\"");
    };
    return {allowed, "", read, [&target](const fs::path&) { return quote(target); }};
}

Field positiveCount(int& target, int most) {
    std::optional<int> example;
    Field field = count(target, most);
    field.allowed = count(example, most).allowed;
    field.read = [&target, most](const Entry& entry) {
        std::optional<int> read;
        count(read, most).read(entry);
        target = read.value_or(1);
    };
    return field;
}

}  // namespace throng::field
