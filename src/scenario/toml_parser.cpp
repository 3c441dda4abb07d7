#include <fmt/core.h>
#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

#include "value.hpp"

namespace throng {
namespace {

/// No setting is nested half as deeply, so whatever is cut off here is refused anyway.
constexpr int kMostDepth = 16;

Value valueOf(const toml::node& node, bool keepLines, int depth = 0) {
    Value value;
    value.line = keepLines ? std::max(1, static_cast<int>(node.source().begin.line)) : 0;
    if (depth > kMostDepth) return value;
    if (const auto* table = node.as_table()) {
        for (const auto& [key, item] : *table) {
            value.items.push_back(valueOf(item, keepLines, depth + 1));
            value.items.back().key = key.str();
        }
        std::stable_sort(value.items.begin(), value.items.end(),
                         [](const Value& a, const Value& b) { return a.line < b.line; });
    } else if (const auto* array = node.as_array()) {
        value.kind = Value::Kind::List;
        value.items.reserve(array->size());
        for (const toml::node& item : *array) value.items.push_back(valueOf(item, keepLines, depth + 1));
    } else if (const auto* text = node.as_string()) {
        value.kind = Value::Kind::Text;
        value.text = text->get();
    } else if (const auto* integer = node.as_integer()) {
        value.kind = Value::Kind::Integer;
        value.integer = integer->get();
        value.number = static_cast<double>(value.integer);
    } else if (const auto* real = node.as_floating_point()) {
        value.kind = Value::Kind::Real;
        value.number = real->get();
    } else if (const auto* boolean = node.as_boolean()) {
        value.kind = Value::Kind::Boolean;
        value.text = boolean->get() ? "true" : "false";
    } else {
        value.kind = Value::Kind::Date;
        std::ostringstream shown;
        shown << toml::toml_formatter(node);
        value.text = shown.str();
    }
    return value;
}

std::string lineOf(std::string_view text, int line) {
    for (int passed = 1; passed < line && text.find('\n') != std::string_view::npos; ++passed) {
        text.remove_prefix(text.find('\n') + 1);
    }
    return shorten(std::string(text.substr(0, text.find('\n'))));
}

/// toml++ limits the depth of values, but follows the parts of a dotted key until its stack overflows.
void checkKeyDepth(std::string_view text, const std::string& file) {
    constexpr int kMostDotsInARow = 1000;
    int line = 1;
    int dots = 0;
    for (const char character : text) {
        if (character == '\n') ++line;
        if (character == '\n' || character == ',') dots = 0;
        if (character == '.' && ++dots > kMostDotsInARow) {
            throw InputError({file, line}, fmt::format("over {} dots with no comma between them", kMostDotsInARow));
        }
    }
}

}  // namespace

Value parseToml(std::string_view text, const std::string& file) {
    checkKeyDepth(text, file);
    try {
        return valueOf(toml::parse(text), true);
    } catch (const toml::parse_error& error) {
        const auto line = static_cast<int>(error.source().begin.line);
        throw InputError({file, line},
                         fmt::format("not valid TOML: {}\n    {}\nA setting reads key = value, with text in straight "
                                     "double quotes, and numbers such as 1.5 without a unit.",
                                     error.description(), lineOf(text, line)));
    }
}

std::optional<Value> parseTomlValue(std::string_view text) {
    try {
        Value table = valueOf(toml::parse("value = " + std::string(text)), false);
        if (table.items.size() != 1) return std::nullopt;
        return std::move(table.items.front());
    } catch (const toml::parse_error&) {
        return std::nullopt;
    }
}

}  // namespace throng
