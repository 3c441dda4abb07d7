#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

/// Where things stand in TOML that the parser has accepted. The parser keeps neither comments nor offsets in bytes.
namespace throng {

struct KeyPart {
    std::string name;
    bool isIndex = false;

    bool operator==(const KeyPart&) const = default;
};
using Key = std::vector<KeyPart>;

/// Digits without quotes are a position in a list. Throws InputError.
Key keyOf(std::string_view dotted);
std::string dotted(std::span<const KeyPart> key);
bool startsWith(std::span<const KeyPart> key, std::span<const KeyPart> prefix);

/// A heading, a `key = value`, or an item of a list.
struct Piece {
    Key key;               ///< From the top of the file.
    std::size_t base = 0;  ///< How many parts of the key come from the heading or the value that holds it.
    bool isHeading = false;
    std::size_t begin = 0;
    std::size_t value = 0;  ///< Where that begins.
    std::size_t end = 0;
};

/// The headings, and the pairs that are not inside a value.
std::vector<Piece> statementsOf(std::string_view text);
/// What is directly inside a value in brackets or braces.
std::vector<Piece> membersOf(std::string_view text, const Piece& holder);
std::vector<std::string> commentsOf(std::string_view text);

std::size_t endOfValue(std::string_view text, std::size_t begin);
/// Passes spaces, line ends and comments.
std::size_t nextToken(std::string_view text, std::size_t at);
std::size_t startOfLine(std::string_view text, std::size_t at);
/// Before its "\n" or "\r\n".
std::size_t endOfLine(std::string_view text, std::size_t at);

}  // namespace throng
