#include "value.hpp"

#include <fmt/core.h>

namespace throng {
namespace {

constexpr std::size_t kLongestShown = 60;

/// Stops early, so that showing a huge value costs no more than a small one.
void show(const Value& value, std::string& text) {
    const bool table = value.kind == Value::Kind::Table;
    if (value.kind == Value::Kind::Text) {
        text += quote(std::string_view(value.text).substr(0, kLongestShown + 1));
    } else if (!value.text.empty()) {
        text += value.text;
    } else if (value.isNumber()) {
        text += value.kind == Value::Kind::Integer ? std::to_string(value.integer) : fmt::format("{}", value.number);
    } else {
        text += table ? "{ " : "[";
        for (const Value& item : value.items) {
            if (text.size() > kLongestShown) return;
            if (&item != value.items.data()) text += ", ";
            if (table) text += item.key + " = ";
            show(item, text);
        }
        text += table ? " }" : "]";
    }
}

}  // namespace

std::string quote(std::string_view text) {
    std::string quoted = "\"";
    for (const char character : text) {
        const auto code = static_cast<unsigned char>(character);
        if (character == '"' || character == '\\') {
            quoted += {'\\', character};
        } else if (character == '\n') {
            quoted += "\\n";
        } else if (code < ' ' || code == 0x7f) {
            quoted += fmt::format("\\u{:04x}", code);
        } else {
            quoted += character;
        }
    }
    return quoted + '"';
}

std::string shorten(std::string text) {
    if (text.size() <= kLongestShown) return text;
    std::size_t end = kLongestShown;
    while (end > 0 && (text[end] & 0xc0) == 0x80) --end;  // Not inside a UTF-8 sequence.
    return text.substr(0, end) + "...";
}

Entry Entry::operator[](std::size_t index) const {
    const Value& item = value_->items.at(index);
    const std::string name = value_->kind == Value::Kind::Table ? shorten(item.key) : std::to_string(index);
    return {item, file_, path_.empty() ? name : path_ + "." + name};
}

std::optional<Entry> Entry::find(std::string_view key) const {
    for (std::size_t index = 0; index < size(); ++index) {
        if (value_->items[index].key == key) return (*this)[index];
    }
    return std::nullopt;
}

Source Entry::source() const {
    std::string shown;
    show(*value_, shown);
    return {value_->line > 0 ? std::string(file_) : "--set", value_->line, path_, shorten(shown)};
}

void Entry::refuse(const std::string& problem) const {
    throw InputError(source(), problem);
}

}  // namespace throng
