#pragma once

#include <string>
#include <string_view>

/// What the reports' pages and charts have in common.
namespace throng {

/// Safe between the tags of HTML or SVG, and in a quoted attribute.
std::string escapeMarkup(std::string_view text);

/// For an axis or a legend: the least of 1, 2 or 5 times a power of ten that is `least` or more.
double roundStep(double least);

}  // namespace throng
