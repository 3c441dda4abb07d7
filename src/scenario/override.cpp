#include "override.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace throng {
namespace {

/// As in crowd.0.positions.3.1, which is the longest.
constexpr std::ptrdiff_t kMostDots = 4;

std::string_view trim(std::string_view text) {
    while (text.starts_with(' ')) text.remove_prefix(1);
    while (text.ends_with(' ')) text.remove_suffix(1);
    return text;
}

std::optional<std::size_t> indexOf(std::string_view word) {
    std::size_t index = 0;
    const auto [end, error] = std::from_chars(word.begin(), word.end(), index);
    return error == std::errc() && end == word.end() ? std::optional(index) : std::nullopt;
}

/// The item that `word` names, added if it is new.
Value& itemOf(Value& parent, std::string_view word, const Source& source) {
    const std::optional<std::size_t> index = indexOf(word);
    const bool isNew = parent.kind == Value::Kind::Table && parent.line == 0 && parent.items.empty();
    if (isNew && index) parent.kind = Value::Kind::List;

    if (parent.kind == Value::Kind::List) {
        const std::size_t size = parent.items.size();
        if (!index || *index > size) {
            throw InputError(source, fmt::format("\"{}\" must be a position in a list of {}: they count from 0, as in "
                                                 "crowd.0.count, and {} adds one",
                                                 word, size, size));
        }
        return *index == size ? parent.items.emplace_back() : parent.items[*index];
    }
    if (parent.kind != Value::Kind::Table) {
        throw InputError(source, fmt::format("a single value has no part \"{}\"; set the whole value", word));
    }
    for (Value& item : parent.items) {
        if (item.key == word) return item;
    }
    return parent.items.emplace_back(Value{.key = std::string(word)});
}

/// Whatever is not TOML is text, so that words need no quotes, which the shell would take away.
Value valueOf(std::string_view text, const Source& source) {
    std::optional<Value> value = parseTomlValue(text);
    const bool punctuated = text.find_first_of("[{\"'") == 0;
    if (!value && punctuated) {
        throw InputError(source, "not a valid TOML value; write a list as [1, 2] and a table as { min = 1, max = 2 }");
    }
    if (value && punctuated) return std::move(*value);
    // Outside quotes, TOML would drop everything from a # on.
    if (!value || text.find('#') != std::string_view::npos) value = Value{.kind = Value::Kind::Text};
    value->text = text;
    if (!parseTomlValue(quote(text))) throw InputError(source, "must be UTF-8 text");
    return std::move(*value);
}

}  // namespace

void applyOverride(Value& document, std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    std::string_view key = trim(assignment.substr(0, equals));
    const std::string_view text = equals == std::string_view::npos ? "" : trim(assignment.substr(equals + 1));
    const Source source{"--set", 0, shorten(std::string(key)), shorten(std::string(text))};
    if (key.empty() || text.empty() || std::count(key.begin(), key.end(), '.') > kMostDots) {
        throw InputError(source, "must be KEY=VALUE, such as simulation.body=disc or crowd.0.count=80");
    }

    Value* target = &document;
    for (std::size_t dot = 0; dot != std::string_view::npos; key.remove_prefix(dot + 1)) {
        dot = key.find('.');
        target = &itemOf(*target, key.substr(0, dot), source);
    }
    Value value = valueOf(text, source);
    value.key = target->key;
    *target = std::move(value);
}

}  // namespace throng
