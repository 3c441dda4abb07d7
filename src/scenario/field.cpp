#include "field.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

namespace throng::field {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLongestName = 100;

/// The command line has no quotes, so there a name may look like a number.
bool isText(const Value& value) {
    return value.kind == Value::Kind::Text || (value.line == 0 && !value.text.empty());
}

std::string readText(const Entry& entry, const std::string& allowed) {
    if (!isText(entry.value()) || entry.value().text.empty()) entry.refuse("must be " + allowed);
    return entry.value().text;
}

std::int64_t readWhole(const Entry& entry, std::int64_t most, const std::string& allowed) {
    constexpr double kExactUpTo = 0x1p53;
    const Value& value = entry.value();
    std::int64_t whole = value.kind == Value::Kind::Integer ? value.integer : -1;
    if (value.kind == Value::Kind::Real && std::abs(value.number) < kExactUpTo &&
        value.number == std::floor(value.number)) {
        whole = static_cast<std::int64_t>(value.number);
    }
    if (whole < 0 || whole > most) entry.refuse("must be " + allowed);
    return whole;
}

/// Resolves links in the folder only: the file's own name says what format it has.
fs::path resolve(const fs::path& file) {
    const fs::path whole = fs::absolute(file);
    std::error_code error;
    const fs::path folder = fs::weakly_canonical(whole.parent_path(), error);
    return error ? whole : folder / whole.filename();
}

/// Relative where the two share a folder, so that a project can be moved whole.
fs::path pathFrom(const fs::path& folder, const fs::path& file) {
    const fs::path base = resolve(folder / "scenario.toml").parent_path();
    const fs::path target = resolve(file);
    const fs::path belowRoot = base.relative_path();
    const bool related = !belowRoot.empty() && *belowRoot.begin() == *target.relative_path().begin();
    return related ? target.lexically_relative(base) : target;
}

}  // namespace

std::string formatNumber(double number) {
    return fmt::format("{}", number + 0.0);  // Adding zero turns -0, which TOML reads as an integer, into 0.
}

std::string formatNumber(float number) {
    return fmt::format("{}", number + 0.0f);
}

std::string describe(Range range) {
    return fmt::format("from {} to {}", formatNumber(range.min), formatNumber(range.max));
}

double readNumber(const Entry& entry, Range range) {
    const Value& value = entry.value();
    const bool inRange = value.number >= range.min && value.number <= range.max;  // False for NaN.
    if (!value.isNumber() || !inRange) {
        entry.refuse(
            fmt::format("must be a number {}{}{}", describe(range), range.unit.empty() ? "" : " ", range.unit));
    }
    return value.number;
}

Field number(double& target, Range range) {
    return {"a number " + describe(range), range.unit,
            [&target, range](const Entry& entry) { target = readNumber(entry, range); },
            [&target](const fs::path&) { return formatNumber(target); }};
}

Field number(float& target, Range range) {
    // Limits that were floats go back to their decimals, or 0.05 would lie below a minimum of 0.05f.
    for (double* limit : {&range.min, &range.max}) {
        const std::string decimal = formatNumber(static_cast<float>(*limit));
        std::from_chars(decimal.data(), decimal.data() + decimal.size(), *limit);
    }
    return {"a number " + describe(range), range.unit,
            [&target, range](const Entry& entry) { target = static_cast<float>(readNumber(entry, range)); },
            [&target](const fs::path&) { return formatNumber(target); }};
}

Field number(std::optional<double>& target, Range range) {
    return optional(target, [range](double& plain) { return number(plain, range); });
}

Field count(int& target, int most) {
    const std::string allowed = fmt::format("a whole number from 0 to {}", most);
    return {allowed, "",
            [=, &target](const Entry& entry) { target = static_cast<int>(readWhole(entry, most, allowed)); },
            [&target](const fs::path&) { return std::to_string(target); }};
}

Field count(std::optional<int>& target, int most) {
    const std::string allowed = fmt::format("a whole number from 1 to {}", most);
    const auto read = [=, &target](const Entry& entry) {
        target = static_cast<int>(readWhole(entry, most, allowed));
        if (target == 0) entry.refuse("must be " + allowed);
    };
    return {allowed, "", read, [&target](const fs::path&) { return target ? std::to_string(*target) : ""; }};
}

Field seed(std::uint64_t& target) {
    constexpr std::int64_t kMost = std::numeric_limits<std::int64_t>::max();
    const std::string allowed = "a whole number from 0 to 2^63 - 1";
    return {allowed, "", [=, &target](const Entry& entry) { target = readWhole(entry, kMost, allowed); },
            [&target](const fs::path&) { return std::to_string(target); }};
}

Field flag(bool& target) {
    const auto read = [&target](const Entry& entry) {
        if (entry.value().kind != Value::Kind::Boolean) entry.refuse("must be true or false, without quotes");
        target = entry.value().text == "true";
    };
    return {"true or false",
            "",
            read,
            [&target](const fs::path&) { return target ? "true" : "false"; },
            Field::Word::Value,
            [] {
                return Words{"true", "false"};
            }};
}

Field name(std::string& target) {
    const std::string allowed = fmt::format("one line of text, of 1 to {} bytes", kLongestName);
    const auto read = [&target, allowed](const Entry& entry) {
        target = readText(entry, allowed);
        const bool control = std::any_of(target.begin(), target.end(), [](unsigned char byte) { return byte < ' '; });
        if (control || target.size() > kLongestName) entry.refuse("must be " + allowed);
    };
    return {allowed, "", read, [&target](const fs::path&) { return quote(target); }, Field::Word::Name};
}

Field names(NameList& target) {
    constexpr std::size_t kMostNames = 200;
    const std::string allowed = fmt::format("a name or a list of up to {}, in which * stands for any text", kMostNames);
    const auto read = [&target, allowed](const Entry& entry) {
        target = {.given = true, .source = entry.source()};
        if (entry.size() > kMostNames) entry.refuse("must be " + allowed);
        if (entry.value().kind != Value::Kind::List) return target.names.push_back(readText(entry, allowed));
        for (std::size_t index = 0; index < entry.size(); ++index) {
            target.names.push_back(readText(entry[index], "a name in quotes"));
        }
    };
    const auto write = [&target](const fs::path&) {
        std::string list;
        for (const std::string& one : target.names) list += (list.empty() ? "" : ", ") + quote(one);
        return target.given ? "[" + list + "]" : "";
    };
    return {allowed, "", read, write, Field::Word::Name};
}

Field wkt(std::string& target) {
    const std::string allowed = "a WKT polygon in quotes";
    return {allowed, "m", [=, &target](const Entry& entry) { target = readText(entry, allowed); },
            [&target](const fs::path&) { return target.empty() ? "" : quote(target); }};
}

Field path(fs::path& target) {
    const std::string allowed = "a file's path, relative to the scenario file";
    const auto read = [&target, allowed](const Entry& entry) {
        target = resolve(fs::path(entry.file()).parent_path() / readText(entry, allowed));
        std::error_code error;
        if (!fs::is_regular_file(target, error)) {
            const char* problem = fs::is_directory(target, error) ? "this is a folder" : "no such file";
            entry.refuse(fmt::format("{}: {}; must be {}", problem, target.string(), allowed));
        }
    };
    return {
        allowed, "", read,
        [&target](const fs::path& folder) { return target.empty() ? "" : quote(pathFrom(folder, target).string()); },
        Field::Word::Path};
}

Field choiceByIndex(int current, std::function<void(int)> assign, const Words& names) {
    const std::string allowed = listOf(names, "\"");
    const auto read = [=, assign = std::move(assign)](const Entry& entry) {
        const std::string word = readText(entry, allowed);
        if (!contains(names, word)) entry.refuse("must be " + allowed + suggestionFor(word, names));
        assign(static_cast<int>(std::find(names.begin(), names.end(), word) - names.begin()));
    };
    return {allowed,
            "",
            read,
            [=](const fs::path&) { return quote(names.at(current)); },
            Field::Word::Name,
            [=] { return names; }};
}

Field exitName(std::optional<int>& target, const std::vector<Exit>& exits) {
    const std::string allowed = "the name of an [[exit]]";
    const auto choices = [&exits] {
        Words names;
        for (const Exit& exit : exits) names.emplace_back(exit.name);
        return names;
    };
    const auto read = [&target, choices, allowed](const Entry& entry) {
        const std::string word = readText(entry, allowed + ", in quotes");
        const Words names = choices();
        if (names.empty()) entry.refuse("must be " + allowed + ", and there is none");
        if (!contains(names, word)) {
            entry.refuse("no exit has this name; must be " + listOf(names, "\"") + suggestionFor(word, names));
        }
        target = static_cast<int>(std::find(names.begin(), names.end(), word) - names.begin());
    };
    return {
        allowed,           "",     read, [&](const fs::path&) { return target ? quote(exits.at(*target).name) : ""; },
        Field::Word::Name, choices};
}

Field traced(Field field, Source& source) {
    field.read = [read = field.read, &source](const Entry& entry) {
        read(entry);
        source = entry.source();
    };
    return field;
}

Field unless(bool derived, Field field) {
    if (derived) field.write = [](const fs::path&) { return ""; };
    return field;
}

}  // namespace throng::field
