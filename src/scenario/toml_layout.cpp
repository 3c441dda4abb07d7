#include "toml_layout.hpp"

#include <algorithm>
#include <map>

#include "throng/scenario/scenario_text.hpp"
#include "value.hpp"

namespace throng {
namespace {

bool isQuote(char character) {
    return character == '"' || character == '\'';
}

std::size_t firstOf(std::string_view text, std::string_view characters, std::size_t at) {
    return std::min(text.find_first_of(characters, at), text.size());
}

std::size_t pastSpaces(std::string_view text, std::size_t at) {
    return std::min(text.find_first_not_of(" \t", at), text.size());
}

std::size_t endOfString(std::string_view text, std::size_t at) {
    const char mark = text[at];
    const std::string fence(text.substr(at).starts_with(std::string(3, mark)) ? 3 : 1, mark);
    for (at += fence.size(); at < text.size() && !text.substr(at).starts_with(fence); ++at) {
        if (mark == '"' && text[at] == '\\') ++at;
    }
    // A string of several lines may itself end in quotes.
    return std::min(fence.size() == 1 ? at + 1 : text.find_first_not_of(mark, at), text.size());
}

/// Adds the parts of the key at `at`, and returns where it ends.
std::size_t readKey(std::string_view text, std::size_t at, Key& key, bool digitsAreIndex = false) {
    for (;; ++at) {
        at = pastSpaces(text, at);
        const bool quoted = at < text.size() && isQuote(text[at]);
        const std::size_t end = quoted ? endOfString(text, at) : firstOf(text, " \t.=]", at);
        const std::string word(text.substr(at, end - at));
        const std::optional<Value> name = quoted ? parseTomlValue(word) : Value{.text = word};
        if (!name || word.empty()) throw InputError(quote(shorten(std::string(text))) + " is not a key");
        key.push_back({name->text, digitsAreIndex && word.find_first_not_of("0123456789") == std::string::npos});
        at = pastSpaces(text, end);
        if (at == text.size() || text[at] != '.') return at;
    }
}

Piece pairAt(std::string_view text, std::size_t at, const Key& holder) {
    Piece pair{.key = holder, .base = holder.size(), .begin = at};
    pair.value = pastSpaces(text, readKey(text, at, pair.key) + 1);
    pair.end = endOfValue(text, pair.value);
    return pair;
}

/// `rows` counts those of each list of tables so far.
Piece headingAt(std::string_view text, std::size_t at, std::map<std::string, std::size_t>& rows) {
    const std::size_t brackets = text.substr(at).starts_with("[[") ? 2 : 1;
    Key names;
    const std::size_t end = readKey(text, at + brackets, names) + brackets;
    Piece heading{.isHeading = true, .begin = at, .value = end, .end = end};
    for (const KeyPart& name : names) {
        heading.key.push_back(name);
        if (brackets == 2 && &name == &names.back()) ++rows[dotted(heading.key)];
        const auto list = rows.find(dotted(heading.key));
        if (list != rows.end()) heading.key.push_back({std::to_string(list->second - 1), true});
    }
    return heading;
}

}  // namespace

Key keyOf(std::string_view dotted) {
    Key key;
    if (readKey(dotted, 0, key, true) < dotted.size()) {
        throw InputError(quote(shorten(std::string(dotted))) + " is not a key");
    }
    for (KeyPart& part : key) {
        while (part.isIndex && part.name.size() > 1 && part.name.front() == '0') part.name.erase(0, 1);
    }
    return key;
}

std::string dotted(std::span<const KeyPart> key) {
    std::string text;
    for (const KeyPart& part : key) text += (text.empty() ? "" : ".") + (part.isIndex ? part.name : tomlKey(part.name));
    return text;
}

bool startsWith(std::span<const KeyPart> key, std::span<const KeyPart> prefix) {
    return key.size() >= prefix.size() && std::equal(prefix.begin(), prefix.end(), key.begin());
}

std::vector<Piece> statementsOf(std::string_view text) {
    std::vector<Piece> statements;
    std::map<std::string, std::size_t> rows;
    Key table;
    for (std::size_t at = nextToken(text, 0); at < text.size(); at = nextToken(text, statements.back().end)) {
        statements.push_back(text[at] == '[' ? headingAt(text, at, rows) : pairAt(text, at, table));
        if (statements.back().isHeading) table = statements.back().key;
    }
    return statements;
}

std::vector<Piece> membersOf(std::string_view text, const Piece& holder) {
    std::vector<Piece> members;
    const char opening = text[holder.value];
    if (opening != '[' && opening != '{') return members;
    for (std::size_t at = nextToken(text, holder.value + 1); at + 1 < holder.end;) {
        if (opening == '{') {
            members.push_back(pairAt(text, at, holder.key));
        } else {
            members.push_back({holder.key, holder.key.size(), false, at, at, endOfValue(text, at)});
            members.back().key.push_back({std::to_string(members.size() - 1), true});
        }
        at = nextToken(text, members.back().end);
        if (text[at] == ',') at = nextToken(text, at + 1);
    }
    return members;
}

std::vector<std::string> commentsOf(std::string_view text) {
    std::vector<std::string> comments;
    for (std::size_t at = 0; (at = firstOf(text, "\"'#", at)) < text.size();) {
        const std::size_t end = text[at] == '#' ? endOfLine(text, at) : endOfString(text, at);
        if (text[at] == '#') comments.emplace_back(text.substr(at, end - at));
        at = end;
    }
    return comments;
}

std::size_t endOfValue(std::string_view text, std::size_t begin) {
    if (isQuote(text[begin])) return endOfString(text, begin);
    if (text[begin] != '[' && text[begin] != '{') {
        // A date may have a space in it.
        return text.find_last_not_of(" \t", firstOf(text, ",]}#\r\n", begin) - 1) + 1;
    }
    int depth = 0;
    for (std::size_t at = begin; (at = firstOf(text, "[]{}\"'#", at)) < text.size();) {
        if (text[at] == '#' || isQuote(text[at])) {
            at = text[at] == '#' ? endOfLine(text, at) : endOfString(text, at);
            continue;
        }
        depth += text[at] == '[' || text[at] == '{' ? 1 : -1;
        ++at;
        if (depth == 0) return at;
    }
    return text.size();
}

std::size_t nextToken(std::string_view text, std::size_t at) {
    for (;; at = endOfLine(text, at)) {
        at = std::min(text.find_first_not_of(" \t\r\n", at), text.size());
        if (at == text.size() || text[at] != '#') return at;
    }
}

std::size_t startOfLine(std::string_view text, std::size_t at) {
    return text.substr(0, at).rfind('\n') + 1;
}

std::size_t endOfLine(std::string_view text, std::size_t at) {
    return firstOf(text, "\r\n", at);
}

}  // namespace throng
