#include "wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <numeric>

namespace throng {
namespace {

constexpr std::size_t kMostListed = 20;
constexpr std::size_t kLongestCompared = 100;

bool sameLetter(unsigned char a, unsigned char b) {
    return std::tolower(a) == std::tolower(b);
}

/// Levenshtein's distance, ignoring case.
std::size_t editDistance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t column = 1; column < row.size(); ++column) {
            const std::size_t replaced = diagonal + (sameLetter(letter, to[column - 1]) ? 0 : 1);
            diagonal = row[column];
            row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
        }
    }
    return row.back();
}

}  // namespace

bool contains(const Words& words, std::string_view word) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

std::string listOf(const Words& words, std::string_view mark) {
    std::string text;
    for (std::size_t index = 0; index < words.size(); ++index) {
        if (index == kMostListed) return text + fmt::format(" or {} more", words.size() - index);
        if (index > 0) text += index + 1 == words.size() ? " or " : ", ";
        text += fmt::format("{0}{1}{0}", mark, words[index]);
    }
    return text;
}

std::string suggestionFor(std::string_view word, const Words& known) {
    word = word.substr(0, kLongestCompared);
    std::string_view nearest;
    std::size_t least = std::string_view::npos;
    for (const std::string_view candidate : known) {
        const std::size_t distance = editDistance(word, candidate);
        const bool close = 2 * distance <= std::max(word.size(), candidate.size()) || candidate.starts_with(word);
        if (close && distance < least) {
            least = distance;
            nearest = candidate;
        }
    }
    return nearest.empty() ? "" : fmt::format(" (did you mean \"{}\"?)", nearest);
}

}  // namespace throng
