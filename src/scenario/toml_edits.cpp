#include "toml_edits.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace throng {
namespace {

using Parts = std::span<const KeyPart>;

/// The pieces among which a key is, or would be.
struct Scope {
    std::optional<Piece> holder;  ///< Nothing for the file itself.
    std::vector<Piece> pieces;

    Scope(std::string_view text, const Key& key) : pieces(statementsOf(text)) {
        const auto holds = [&](const Piece& piece) {
            return !piece.isHeading && piece.key.size() < key.size() && startsWith(key, piece.key);
        };
        for (auto inner = std::ranges::find_if(pieces, holds); inner != pieces.end();) {
            holder = *inner;
            pieces = membersOf(text, *holder);
            inner = std::ranges::find_if(pieces, holds);
        }
    }

    const Piece* at(Parts key) const {
        const auto found =
            std::ranges::find_if(pieces, [&](const Piece& piece) { return std::ranges::equal(piece.key, key); });
        return found == pieces.end() ? nullptr : &*found;
    }

    template <class Test>
    const Piece* last(const Test& test) const {
        const auto found = std::find_if(pieces.rbegin(), pieces.rend(), test);
        return found == pieces.rend() ? nullptr : &*found;
    }

    const Piece* lastUnder(Parts key) const {
        return last([&](const Piece& piece) { return startsWith(piece.key, key); });
    }
};

/// The line end that is in use near `at`.
std::string newlineAt(std::string_view text, std::size_t at) {
    const std::size_t end = text.find('\n', at) != std::string_view::npos ? text.find('\n', at) : text.rfind('\n');
    return end != std::string_view::npos && end > 0 && text[end - 1] == '\r' ? "\r\n" : "\n";
}

std::string indentAt(std::string_view text, std::size_t at) {
    const std::size_t start = startOfLine(text, at);
    return std::string(text.substr(start, text.find_first_not_of(" \t", start) - start));
}

bool isBlank(std::string_view text) {
    return text.find_first_not_of(" \t\r\n") == std::string_view::npos;
}

/// Replaces a stretch with `words`, which get the line ends of their surroundings.
void splice(std::string& text, std::size_t begin, std::size_t end, std::string_view words) {
    const std::string newline = newlineAt(text, begin);
    std::string fitted;
    for (const char character : words) {
        if (character != '\r') fitted += character == '\n' ? newline : std::string(1, character);
    }
    text.replace(begin, end - begin, fitted);
}

/// The lines from the one that holds `begin` to the one that holds `end`, with one line end.
void eraseLines(std::string& text, std::size_t begin, std::size_t end) {
    begin = startOfLine(text, begin);
    end = endOfLine(text, end);
    if (end < text.size()) {
        end = text.find('\n', end) + 1;
    } else if (begin > 0) {
        begin -= newlineAt(text, begin - 1).size();
    }
    text.erase(begin, end - begin);
}

/// The value that has `value` at `key`.
std::string nested(Parts key, std::string_view value) {
    if (key.empty()) return std::string(value);
    const std::string inner = nested(key.subspan(1), value);
    return key.front().isIndex ? "[" + inner + "]" : fmt::format("{{ {} = {} }}", dotted(key.first(1)), inner);
}

std::size_t namesAtStart(Parts key) {
    return std::ranges::find_if(key, &KeyPart::isIndex) - key.begin();
}

std::string pairOf(Parts key, std::string_view value) {
    const std::size_t names = namesAtStart(key);
    return fmt::format("{} = {}", dotted(key.first(names)), nested(key.subspan(names), value));
}

void addMember(std::string& text, const Scope& scope, const Piece& holder, Parts key, std::string_view value) {
    const Parts rest = key.subspan(holder.key.size());
    const bool inList = rest.front().isIndex;
    const std::string member = inList ? nested(rest.subspan(1), value) : pairOf(rest, value);
    if (scope.pieces.empty())
        return splice(text, holder.value + 1, holder.value + 1, inList ? member : " " + member + " ");

    const Piece& last = scope.pieces.back();
    const std::size_t next = nextToken(text, last.end);
    const bool hasComma = text[next] == ',';
    const std::size_t lineEnd = endOfLine(text, hasComma ? next : last.end);
    if (lineEnd >= holder.end || !inList) return splice(text, last.end, last.end, ", " + member);
    splice(text, lineEnd, lineEnd, "\n" + indentAt(text, last.begin) + member + (hasComma ? "," : ""));
    if (!hasComma) text.insert(last.end, ",");
}

void addLineAfter(std::string& text, const Piece& piece, const std::string& line) {
    const std::size_t at = endOfLine(text, piece.end);
    splice(text, at, at, "\n" + indentAt(text, piece.begin) + line);
}

/// Passes the comments that hang on to the line which ends at `at`, unless they lead into what follows.
std::size_t pastClosingComments(std::string_view text, std::size_t at) {
    for (std::size_t end = at; end < text.size();) {
        const std::size_t start = text.find('\n', end) + 1;
        const std::string_view line = text.substr(start, endOfLine(text, start) - start);
        if (isBlank(line)) return end;
        if (line[line.find_first_not_of(" \t")] != '#') return at;
        end = start + line.size();
        if (end == text.size()) return end;
    }
    return at;
}

/// After the last table of its kind, or else at the end.
void addHeading(std::string& text, const Scope& scope, Parts name, bool isRow) {
    const Piece* kin = nullptr;
    for (std::size_t size = name.size(); size > 0 && kin == nullptr; --size) {
        kin = scope.last([&](const Piece& piece) {
            return (piece.isHeading || piece.base > 0) && startsWith(piece.key, name.first(size));
        });
    }
    const std::string heading = isRow ? "[[" + dotted(name) + "]]" : "[" + dotted(name) + "]";
    if (isBlank(text)) return splice(text, text.size(), text.size(), heading + "\n");
    const std::size_t at = kin != nullptr ? pastClosingComments(text, endOfLine(text, kin->end))
                                          : endOfLine(text, text.find_last_not_of(" \t\r\n"));
    splice(text, at, at, "\n\n" + heading);
}

void addStatement(std::string& text, const Scope& scope, const Key& key, std::string_view value) {
    std::size_t known = key.size() - 1;
    while (known > 0 && scope.lastUnder(Parts(key).first(known)) == nullptr) --known;
    const Parts table = Parts(key).first(known);
    const Piece* sibling = scope.last([&](const Piece& piece) {
        return piece.isHeading ? std::ranges::equal(piece.key, table)
                               : piece.base <= known && startsWith(piece.key, table);
    });

    const std::size_t names = namesAtStart(key);
    const bool isNewRow = names < key.size() && known <= names;
    const bool isDotted = known > 0 && sibling != nullptr && !sibling->isHeading && sibling->base < known;
    const bool isNewTable = names == key.size() && names > 1 && !isDotted && (known + 1 < names || sibling == nullptr);
    if (isNewRow || isNewTable) {
        addHeading(text, scope, Parts(key).first(isNewRow ? names : names - 1), isNewRow);
        return putAt(text, key, value);
    }
    if (sibling != nullptr) {
        return addLineAfter(text, *sibling,
                            pairOf(Parts(key).subspan(sibling->isHeading ? known : sibling->base), value));
    }
    const std::size_t at = scope.pieces.empty() ? 0 : startOfLine(text, scope.pieces.front().begin);
    splice(text, at, at, pairOf(key, value) + (scope.pieces.empty() ? "\n" : "\n\n"));
}

/// Gives a table that has a heading or dotted keys the members of one in braces.
void refill(std::string& text, const Scope& scope, const Key& key, std::string_view value) {
    const std::vector<Piece> members = membersOf(value, {.key = key, .end = value.size()});
    for (const Piece& old : scope.pieces) {
        if (old.key.size() == key.size() || !startsWith(old.key, key)) continue;
        const Key child(old.key.begin(), old.key.begin() + std::ssize(key) + 1);
        if (std::ranges::count(members, child, &Piece::key) == 0) eraseAt(text, child);
    }
    for (const Piece& member : members) putAt(text, member.key, value.substr(member.value, member.end - member.value));
}

void eraseMember(std::string& text, const Scope& scope, const Piece& member) {
    const std::size_t next = nextToken(text, member.end);
    const bool hasComma = text[next] == ',';
    const std::size_t after = hasComma ? next + 1 : member.end;
    const std::size_t start = startOfLine(text, member.begin);
    const bool opensLine = isBlank(std::string_view(text).substr(start, member.begin - start));
    if (opensLine && nextToken(text, after) > endOfLine(text, after)) return eraseLines(text, member.begin, after);
    if (hasComma) {
        text.erase(member.begin, text.find_first_not_of(" \t", after) - member.begin);
        return;
    }
    const bool isFirst = &member == scope.pieces.data();
    const std::size_t from = isFirst || opensLine ? member.begin : (&member - 1)->end;
    text.erase(from, member.end - from);
}

/// A heading goes with all down to its last pair, and with the blank line that set it off.
void eraseStatement(std::string& text, const Scope& scope, const Piece& piece) {
    const Piece* last = &piece;
    while (piece.isHeading && last != &scope.pieces.back() && !(last + 1)->isHeading) ++last;
    std::size_t begin = startOfLine(text, piece.begin);
    if (piece.isHeading && begin > 0) {
        const std::size_t above = startOfLine(text, begin - 1);
        if (isBlank(std::string_view(text).substr(above, begin - above))) begin = above;
    }
    eraseLines(text, begin, last->end);
}

}  // namespace

std::optional<std::string_view> writtenAt(std::string_view text, const Key& key) {
    const Scope scope(text, key);
    const Piece* piece = scope.at(key);
    if (piece == nullptr || piece->isHeading) return std::nullopt;
    return text.substr(piece->value, piece->end - piece->value);
}

void putAt(std::string& text, const Key& key, std::string_view value) {
    const Scope scope(text, key);
    if (const Piece* piece = scope.at(key); piece != nullptr && !piece->isHeading) {
        return splice(text, piece->value, piece->end, value);
    }
    if (scope.lastUnder(key) != nullptr) {
        const Piece* under = scope.lastUnder(key);
        const bool isList = under->key.size() > key.size() && under->key[key.size()].isIndex;
        if (value.starts_with('{') && !isList) return refill(text, scope, key, value);
        if (key.back().isIndex) throw std::invalid_argument("a row must be a table");
        eraseAt(text, key);
        return putAt(text, key, value);
    }
    if (scope.holder) return addMember(text, scope, *scope.holder, key, value);
    addStatement(text, scope, key, value);
}

void eraseAt(std::string& text, const Key& key) {
    const Scope scope(text, key);
    if (scope.holder) {
        const Piece* member = scope.lastUnder(key);
        if (member == nullptr) return;
        const bool wasWhole = member->key == key;
        eraseMember(text, scope, *member);
        if (!wasWhole) eraseAt(text, key);
        return;
    }
    // From the end, so that the offsets hold. A pair under a heading that goes is taken by that.
    for (auto piece = scope.pieces.rbegin(); piece != scope.pieces.rend(); ++piece) {
        if (startsWith(piece->key, key) && piece->base < key.size()) eraseStatement(text, scope, *piece);
    }
}

}  // namespace throng
