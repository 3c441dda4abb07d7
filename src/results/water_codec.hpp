#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "throng/state/water.hpp"

/// The contents of a recording's water blocks before compression, as docs/results.md lays them out.
namespace throng {

/// Water in whole numbers, which writer and reader hold alike, so that no error builds up from frame to frame.
struct RoundedWater {
    struct Particle {
        std::uint32_t id = 0;
        std::array<std::int32_t, 7> values{};  ///< Velocity, position and pressure.
    };

    double time = 0;
    float spacing = 0;
    std::vector<Particle> particles;  ///< Sorted by id.
};

RoundedWater roundWater(double time, const WaterFrame& water);
void restoreWater(const RoundedWater& rounded, WaterFrame& water);

/// As differences from `before`, which has the same spacing or, for a key frame, no particles.
std::string encodeWater(const RoundedWater& water, const RoundedWater& before);
/// Throws Damage.
RoundedWater decodeWater(std::string_view bytes, double time, const RoundedWater& before);

}  // namespace throng
