#pragma once

#include <cstdint>

#include "throng/core/geometry.hpp"

namespace throng {

/// Why a person moves as they do. The social forces are per unit of mass, m/s², and zero under other steering.
struct Motive {
    Vec2 drive{0};
    Vec2 repulsion{0};  ///< From people and walls.
    Vec2 evasion{0};
    std::int32_t exit = -1;  ///< Index into Stage::exits, and on into its refuges; -1 for none.
};

}  // namespace throng
