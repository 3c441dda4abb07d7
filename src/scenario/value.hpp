#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "throng/core/error.hpp"

namespace throng {

/// A TOML value as plain data, so that one file alone needs the parser's headers.
struct Value {
    enum class Kind { Table, List, Text, Integer, Real, Boolean, Date };

    Kind kind = Kind::Table;
    int line = 0;      ///< 0 for a value from the command line.
    std::string key;   ///< In the table that holds it.
    std::string text;  ///< Of a text, a boolean or a date; and any single value from the command line as typed.
    std::int64_t integer = 0;
    double number = 0;         ///< Of an integer too.
    std::vector<Value> items;  ///< Of a table or a list, in the file's order.

    bool isNumber() const { return kind == Kind::Integer || kind == Kind::Real; }
};

/// Throws InputError for bad syntax.
Value parseToml(std::string_view text, const std::string& file);
/// One value, such as `[1, 2]`. Nothing if it is not valid TOML.
std::optional<Value> parseTomlValue(std::string_view text);

/// As TOML writes a string.
std::string quote(std::string_view text);
/// Cut to a length that suits a message.
std::string shorten(std::string text);

/// A value together with its place, which every message about it needs.
class Entry {
public:
    Entry(const Value& value, std::string_view file, std::string path = {})
        : value_(&value), file_(file), path_(std::move(path)) {}

    const Value& value() const { return *value_; }
    std::string_view file() const { return file_; }
    std::size_t size() const { return value_->items.size(); }
    Entry operator[](std::size_t index) const;
    std::optional<Entry> find(std::string_view key) const;

    Source source() const;
    [[noreturn]] void refuse(const std::string& problem) const;

private:
    const Value* value_;
    std::string_view file_;
    std::string path_;  ///< Such as "crowd.0.count".
};

}  // namespace throng
