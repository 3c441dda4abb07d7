#include "throng/scenario/scenario_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <set>

#include "csv.hpp"
#include "override.hpp"
#include "settings.hpp"
#include "toml_edits.hpp"

namespace throng {
namespace {

namespace fs = std::filesystem;
using Parts = std::span<const KeyPart>;

/// For a Value or a const one.
template <class Tree>
Tree* find(Tree& root, Parts key) {
    Tree* value = &root;
    for (const KeyPart& part : key) {
        if (value->kind != (part.isIndex ? Value::Kind::List : Value::Kind::Table)) return nullptr;
        const std::size_t index = part.isIndex
                                      ? std::strtoul(part.name.c_str(), nullptr, 10)
                                      : std::ranges::find(value->items, part.name, &Value::key) - value->items.begin();
        if (index >= value->items.size()) return nullptr;
        value = &value->items[index];
    }
    return value;
}

void assign(Value& root, const Key& key, Value value) {
    Value* target = &root;
    for (std::size_t depth = 0; depth < key.size(); ++depth) {
        const KeyPart& part = key[depth];
        Value* inner = find(*target, {&part, 1});
        if (inner == nullptr) {
            const bool isNext = target->kind == Value::Kind::List && part.name == std::to_string(target->items.size());
            if (part.isIndex ? !isNext : target->kind != Value::Kind::Table) {
                throw InputError(fmt::format("cannot set {}: there is no place for {}", dotted(key), part.name));
            }
            const bool holdsRows = depth + 1 < key.size() && key[depth + 1].isIndex;
            inner = &target->items.emplace_back(Value{.kind = holdsRows ? Value::Kind::List : Value::Kind::Table,
                                                      .key = part.isIndex ? "" : part.name});
        }
        target = inner;
    }
    value.key = target->key;
    *target = std::move(value);
}

/// Such a value need not be written.
bool isHollow(const Value& value) {
    if (value.kind == Value::Kind::List) return value.items.empty();
    return value.kind == Value::Kind::Table && std::ranges::all_of(value.items, isHollow);
}

bool same(const Value& one, const Value& other) {
    if (one.kind != other.kind) return false;
    if (one.kind == Value::Kind::List) return std::ranges::equal(one.items, other.items, same);
    if (one.kind != Value::Kind::Table) {
        return one.text == other.text && one.integer == other.integer &&
               (one.number == other.number || (std::isnan(one.number) && std::isnan(other.number)));
    }
    const auto isKept = [&](const Value& item) {
        const auto match = std::ranges::find(other.items, item.key, &Value::key);
        return match == other.items.end() ? isHollow(item) : same(item, *match);
    };
    const auto isOld = [&](const Value& item) {
        return std::ranges::count(one.items, item.key, &Value::key) > 0 || isHollow(item);
    };
    return std::ranges::all_of(one.items, isKept) && std::ranges::all_of(other.items, isOld);
}

std::string onOneLine(const Value& value) {
    if (value.kind == Value::Kind::Text) return quote(value.text);
    if (value.kind == Value::Kind::Integer) return std::to_string(value.integer);
    if (value.kind == Value::Kind::Real) return tomlNumber(value.number);
    if (value.kind != Value::Kind::List && value.kind != Value::Kind::Table) return value.text;
    const bool isTable = value.kind == Value::Kind::Table;
    std::string items;
    for (const Value& item : value.items) {
        items += (items.empty() ? "" : ", ") + (isTable ? tomlKey(item.key) + " = " : "") + onOneLine(item);
    }
    if (!isTable) return "[" + items + "]";
    return items.empty() ? "{}" : "{ " + items + " }";
}

/// As applyOverride() reads it, which knows no quotes.
Key keyOfOverride(std::string_view assignment) {
    const std::string_view name = withoutPadding(assignment.substr(0, assignment.find('=')));
    std::string quoted;
    for (std::size_t begin = 0, end = 0; begin <= name.size(); begin = end + 1) {
        end = std::min(name.find('.', begin), name.size());
        const std::string_view part = name.substr(begin, end - begin);
        const bool isIndex = !part.empty() && part.find_first_not_of("0123456789") == std::string_view::npos;
        quoted += (begin == 0 ? "" : ".") + (isIndex ? std::string(part) : quote(part));
    }
    return keyOf(quoted);
}

/// Whether one holds the other, or both are in one list.
bool touch(Parts one, Parts other) {
    const auto names = [](Parts key) { return key.first(std::ranges::find_if(key, &KeyPart::isIndex) - key.begin()); };
    return startsWith(names(one), names(other)) || startsWith(names(other), names(one));
}

/// Calls `visit` with the key of each setting that is given, and for which a word means `word`.
void forSettings(const Value& root, Field::Word word, const std::function<void(const Key&)>& visit) {
    for (const Section& section : sections()) {
        const Key name = keyOf(section.name);
        const Value* tables = find(root, name);
        if (tables == nullptr) continue;
        Scenario example;
        for (const Setting& setting : section.bind(example, 0)) {
            if (setting.field.word != word) continue;
            for (std::size_t row = 0; row < (section.repeated() ? tables->items.size() : 1); ++row) {
                Key key = name;
                if (section.repeated()) key.push_back({std::to_string(row), true});
                key.push_back({std::string(setting.key)});
                if (find(root, key) != nullptr) visit(key);
            }
        }
    }
}

/// On the command line, a name may look like a number. In a file it may not.
void quoteNames(Value& root) {
    for (const Field::Word word : {Field::Word::Name, Field::Word::Path}) {
        forSettings(root, word, [&](const Key& key) {
            Value& value = *find(root, key);
            if (value.line == 0 && !value.text.empty()) value.kind = Value::Kind::Text;
        });
    }
}

}  // namespace

struct ScenarioText::Reading {
    Value own;
    std::optional<Value> overridden;

    const Value& whole() const { return overridden ? *overridden : own; }
};

ScenarioText::ScenarioText(std::string text, std::vector<std::string> overrides) : overrides_(std::move(overrides)) {
    adopt(std::move(text));
}

void ScenarioText::adopt(std::string text) {
    auto reading = std::make_shared<Reading>(Reading{parseToml(text, "the scenario")});
    if (!overrides_.empty()) {
        Value& whole = reading->overridden.emplace(reading->own);
        for (const std::string& assignment : overrides_) applyOverride(whole, assignment);
        quoteNames(whole);
    }
    for (std::string& lost : commentsMissing(commentsOf(text_), commentsOf(text)))
        lostComments_.push_back(std::move(lost));
    text_ = std::move(text);
    reading_ = std::move(reading);
}

std::optional<std::string> ScenarioText::get(std::string_view key) const {
    const Value* value = find(reading_->whole(), keyOf(key));
    return value != nullptr ? std::optional(onOneLine(*value)) : std::nullopt;
}

std::optional<std::string> ScenarioText::written(std::string_view key) const {
    const Key parts = keyOf(key);
    const Value* value = find(reading_->whole(), parts);
    if (value == nullptr) return std::nullopt;
    const Value* own = find(reading_->own, parts);
    const auto asWritten = own != nullptr && same(*own, *value) ? writtenAt(text_, parts) : std::nullopt;
    return asWritten ? std::string(*asWritten) : onOneLine(*value);
}

std::optional<std::string> ScenarioText::string(std::string_view key) const {
    const Value* value = find(reading_->whole(), keyOf(key));
    return value != nullptr && value->kind == Value::Kind::Text ? std::optional(value->text) : std::nullopt;
}

bool ScenarioText::has(std::string_view key) const {
    return find(reading_->whole(), keyOf(key)) != nullptr;
}

std::vector<std::string> ScenarioText::comments() const {
    return commentsOf(text_);
}

std::size_t ScenarioText::count(std::string_view section) const {
    const Value* rows = find(reading_->whole(), keyOf(section));
    return rows != nullptr && rows->kind == Value::Kind::List ? rows->items.size() : 0;
}

void ScenarioText::put(std::string_view key, std::string_view value) {
    value = withoutPadding(value);
    const std::optional<Value> meant = parseTomlValue(value);
    if (!meant || endOfValue(value, 0) != value.size()) {
        throw InputError(fmt::format("{} = {}: not a valid TOML value", key, shorten(std::string(value))));
    }
    const Key parts = keyOf(key);
    if (const Value* old = find(reading_->own, parts); old != nullptr && same(*old, *meant)) return;
    Value expected = reading_->own;
    assign(expected, parts, *meant);
    std::string text = text_;
    try {
        putAt(text, parts, value);
        adopt(std::move(text));
    } catch (const std::exception& error) {
        throw InputError(fmt::format("cannot set {} in the file as it is laid out: {}", key, error.what()));
    }
    if (!same(reading_->own, expected))
        throw InputError(fmt::format("cannot set {} in the file as it is laid out", key));
}

void ScenarioText::set(std::string_view key, std::string_view value) {
    ScenarioText next = *this;
    next.writeInOverridesOf(key);
    next.put(key, value);
    *this = std::move(next);
}

void ScenarioText::remove(std::string_view key) {
    const Key parts = keyOf(key);
    if (find(reading_->whole(), parts) == nullptr) return;
    ScenarioText next = *this;
    next.writeInOverridesOf(key);
    Value expected = next.reading_->own;
    std::vector<Value>& items = find(expected, Parts(parts).first(parts.size() - 1))->items;
    items.erase(items.begin() + (find(expected, parts) - items.data()));
    std::string text = next.text_;
    eraseAt(text, parts);
    next.adopt(std::move(text));
    if (!same(next.reading_->own, expected)) {
        throw InputError(fmt::format("cannot remove {} from the file as it is laid out", key));
    }
    *this = std::move(next);
}

std::size_t ScenarioText::append(std::string_view section, const Row& row) {
    const std::size_t index = count(section);
    std::string pairs;
    for (const auto& [key, value] : row) pairs += fmt::format("{} {} = {}", pairs.empty() ? "" : ",", key, value);
    set(fmt::format("{}.{}", section, index), row.empty() ? "{}" : "{" + pairs + " }");
    return index;
}

void ScenarioText::writeInOverrides(std::string_view key) {
    ScenarioText next = *this;
    next.writeInOverridesOf(key);
    *this = std::move(next);
}

void ScenarioText::writeInOverridesOf(std::string_view key) {
    // One that touches a touched one must go too, or it would come to apply after it.
    std::vector<Key> touched{key.empty() ? Key() : keyOf(key)};
    for (std::size_t index = 0; index < touched.size(); ++index) {
        std::erase_if(overrides_, [&](const std::string& assignment) {
            Key own = keyOfOverride(assignment);
            if (!touch(own, touched[index])) return false;
            touched.push_back(std::move(own));
            return true;
        });
    }
    if (touched.size() == 1) return;
    const std::shared_ptr<const Reading> before = reading_;
    adopt(text_);
    // Outer keys and earlier rows first.
    const auto precedes = [](const KeyPart& a, const KeyPart& b) {
        return a.isIndex && b.isIndex ? std::pair(a.name.size(), a.name) < std::pair(b.name.size(), b.name)
                                      : a.name < b.name;
    };
    std::sort(touched.begin() + 1, touched.end(),
              [&](const Key& a, const Key& b) { return std::ranges::lexicographical_compare(a, b, precedes); });
    for (const Key& own : std::span(touched).subspan(1)) {
        if (const Value* value = find(before->whole(), own)) put(dotted(own), onOneLine(*value));
    }
}

void ScenarioText::move(const fs::path& from, const fs::path& to) {
    const fs::path folder = fs::absolute(to).parent_path();
    std::error_code error;
    if (fs::equivalent(fs::absolute(from).parent_path(), folder, error)) return;
    ScenarioText next = *this;
    forSettings(reading_->whole(), Field::Word::Path, [&](const Key& key) {
        const Value& value = *find(reading_->whole(), key);
        if (value.kind != Value::Kind::Text || fs::path(value.text).is_absolute()) return;
        fs::path target;
        const Field path = field::path(target);
        path.read(Entry(value, from.native(), dotted(key)));
        next.set(dotted(key), path.write(folder));
    });
    *this = std::move(next);
}

std::vector<std::string> commentsMissing(const std::vector<std::string>& before,
                                         const std::vector<std::string>& after) {
    std::multiset<std::string_view> kept(after.begin(), after.end());
    std::vector<std::string> missing;
    for (const std::string& comment : before) {
        if (kept.extract(comment).empty()) missing.push_back(comment);
    }
    return missing;
}

std::string tomlString(std::string_view text) {
    return quote(text);
}

std::string tomlNumber(double number) {
    return field::formatNumber(number);
}

std::string tomlNumber(float number) {
    return field::formatNumber(number);
}

std::string tomlNumbers(std::span<const double> numbers) {
    std::string text;
    for (const double number : numbers) text += (text.empty() ? "" : ", ") + tomlNumber(number);
    return "[" + text + "]";
}

std::string tomlKey(std::string_view name) {
    const auto isBare = [](unsigned char byte) {
        return (byte < 0x80 && std::isalnum(byte) != 0) || byte == '_' || byte == '-';
    };
    const bool isWord = name.find_first_not_of("0123456789") != std::string_view::npos;
    return isWord && std::ranges::all_of(name, isBare) ? std::string(name) : quote(name);
}

}  // namespace throng
