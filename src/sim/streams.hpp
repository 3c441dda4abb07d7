#pragma once

#include <cstdint>

#include "throng/core/random.hpp"

namespace throng {

enum class Purpose : std::uint8_t { Placement, Speed, Delay };

/// Each draw has a stream of its own, so that changing one crowd or one setting reshuffles nothing else.
inline Random streamFor(Purpose purpose, std::uint64_t seed, std::size_t crowd, std::size_t member = 0) {
    return Random({seed, static_cast<std::uint64_t>(purpose), crowd, member});
}

}  // namespace throng
