#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "throng/core/random.hpp"

namespace throng {

enum class Purpose : std::uint8_t {
    Placement,
    Speed,
    Delay,
    Group,
    Radius,
    Lattice,
    Arrival,
    Height,
    Girth,
    Strength,
    Terrain,
    Search,
    Mind,
    Due,
    Following
};

/// Each draw has a stream of its own, so that changing one crowd or one setting reshuffles nothing else.
inline Random streamFor(Purpose purpose, std::uint64_t seed, std::size_t crowd, std::size_t member = 0) {
    return Random({seed, static_cast<std::uint64_t>(purpose), crowd, member});
}

/// Unlike std::shuffle, the same in every standard library.
template <class Item>
void shuffle(std::vector<Item>& items, Random random) {
    for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[random.bits() % left]);
}

}  // namespace throng
