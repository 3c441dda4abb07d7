#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace throng {

using Words = std::vector<std::string_view>;

bool contains(const Words& words, std::string_view word);

/// "a, b or c", with `mark` round each word. A long list is cut short.
std::string listOf(const Words& words, std::string_view mark = "");

/// ` (did you mean "duration"?)`, or nothing when no known word is close.
std::string suggestionFor(std::string_view word, const Words& known);

}  // namespace throng
