#include "wkt_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "throng/core/text_file.hpp"

namespace throng {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::string_view kBlanks = " \t\n";
constexpr std::array<std::string_view, 7> kKinds = {
    "polygon", "multipolygon", "geometrycollection", "linestring", "multilinestring", "point", "multipoint"};

/// In small letters, with plain spaces and minus signs, and with each comment's line left empty.
std::string plainText(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, char>, 4> kLookalikes = {
        {{"\u00a0", ' '}, {"\u202f", ' '}, {"\u200b", ' '}, {"\u2212", '-'}}};
    std::string plain;
    while (!text.empty()) {
        if (text.front() == '#' && (plain.empty() || plain.back() == '\n')) {
            text.remove_prefix(std::min(text.find('\n'), text.size()));
            continue;
        }
        const auto* odd =
            std::ranges::find_if(kLookalikes, [&](const auto& one) { return text.starts_with(one.first); });
        plain += odd == kLookalikes.end() ? text.front() : odd->second;
        text.remove_prefix(odd == kLookalikes.end() ? 1 : odd->first.size());
    }
    return inSmallLetters(plain);
}

/// A title may mention a polygon too, so the word must lead to a bracket that holds a shape or a number.
bool startsShape(std::string_view text) {
    const auto* kind = std::ranges::find_if(kKinds, [&](std::string_view word) { return text.starts_with(word); });
    if (kind == kKinds.end()) return false;
    const std::size_t bracket = text.find_first_not_of(" \t\nzm", kind->size());
    if (bracket == kNowhere || text[bracket] != '(') return false;
    const std::size_t inner = text.find_first_not_of(kBlanks, bracket + 1);
    return inner == kNowhere || !kind->ends_with("polygon") || text[inner] == '(' || text[inner] == 'e';
}

std::size_t findShape(std::string_view text, std::size_t from) {
    for (std::size_t at = from; at < text.size(); ++at) {
        const bool startsWord = at == 0 || std::isalpha(static_cast<unsigned char>(text[at - 1])) == 0;
        if (startsWord && startsShape(text.substr(at))) return at;
    }
    return kNowhere;
}

/// Just after the bracket that closes it.
std::size_t endOfShape(std::string_view text, std::size_t start) {
    int depth = 0;
    for (std::size_t at = start; at < text.size(); ++at) {
        if (text[at] == '(') ++depth;
        if (text[at] == ')' && --depth == 0) return at + 1;
    }
    return kNowhere;
}

/// As in "0,5 2,5, 4 2,5": a point with one number between two that have a comma hard against them.
bool hasDecimalCommas(std::string_view shape) {
    for (std::size_t comma = shape.find(','); comma != kNowhere; comma = shape.find(',', comma + 1)) {
        const std::size_t after = shape.find_first_not_of("0123456789", comma + 1);
        const std::size_t before = shape.find_last_not_of("-0123456789", comma - 1);
        if (after == kNowhere || before == kNowhere || after == comma + 1 || before + 1 == comma) continue;
        const std::size_t earlier = shape.find_last_not_of(kBlanks, before);
        if (shape[after] == ',' || shape[after] == ')' || shape[earlier] == '(' || shape[earlier] == ',') return true;
    }
    return false;
}

std::ptrdiff_t lineAt(std::string_view text, std::size_t at) {
    return 1 + std::ranges::count(text.substr(0, at), '\n');
}

}  // namespace

std::string wktIn(std::string_view text, const Source& source) {
    // Early, to be quick. A point has up to three commas, and the parser counts exactly.
    if (std::ranges::count(text, ',') > 4 * kMostWktPoints) {
        throw InputError(source, fmt::format("too many points: {} at most", kMostWktPoints));
    }
    std::string plain = plainText(text);
    if (plain.find_first_not_of(kBlanks) == kNowhere)
        throw InputError(source, "the file is empty; it must hold a POLYGON");
    const std::size_t start = findShape(plain, 0);
    if (start == kNowhere) return plain;  // The parser says what it found instead.
    const std::size_t end = endOfShape(plain, start);
    if (end == kNowhere) {
        throw InputError(source, fmt::format("the shape that starts in line {} lacks its last bracket; the file may be "
                                             "cut short",
                                             lineAt(plain, start)));
    }
    if (const std::size_t second = findShape(plain, end); second != kNowhere) {
        throw InputError(source,
                         fmt::format("line {} holds a second shape, which may be more floor or an obstacle; put "
                                     "floors in one MULTIPOLYGON, with obstacles as their holes",
                                     lineAt(plain, second)));
    }
    const std::string_view rest = std::string_view(plain).substr(end);
    if (std::ranges::count(rest, '(') != std::ranges::count(rest, ')')) {
        throw InputError(source,
                         fmt::format("the shape ends in line {}, and an odd bracket follows", lineAt(plain, end)));
    }

    std::string shape = plain.substr(start, end - start);
    if (shape.find(';') != kNowhere && (shape.find('.') == kNowhere || shape.find(',') == kNowhere)) {
        for (std::size_t at = 1; at < shape.size(); ++at) {
            if (shape[at] == ',' && std::isdigit(static_cast<unsigned char>(shape[at - 1])) != 0) shape[at] = '.';
        }
        std::ranges::replace(shape, ';', ',');
    }
    if (hasDecimalCommas(shape)) {
        throw InputError(source,
                         "commas seem to mark both decimals and the ends of points; write decimal points, as in "
                         "(0.5 2, 4 2), or put semicolons between the points");
    }
    return shape;
}

}  // namespace throng
