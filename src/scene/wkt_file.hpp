#pragma once

#include <string>
#include <string_view>

#include "throng/core/error.hpp"

namespace throng {

constexpr int kMostWktPoints = 200'000;

/// The one shape in a file's text, without the titles, comments, SRID or other columns round it, and with decimal
/// commas undone where semicolons separate the points. Throws InputError where the meaning is unclear.
std::string wktIn(std::string_view text, const Source& source);

}  // namespace throng
