#pragma once

#include <cstdint>
#include <string_view>

namespace throng {

/// Recordings store these numbers: add new ones at the end.
enum class Status : std::uint8_t { Waiting, Walking, Fallen, NoRoute, Out, Safe, SweptAway };

/// As in agents.csv.
std::string_view nameOf(Status status);

}  // namespace throng
