#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "throng/scenario/scenario.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// How far the terrain stands above the floor in some place, m.
struct Relief {
    float lowest = 0;
    float highest = 0;
};

/// The terrain that lies on the floors. Its const members may be called from any thread.
class Ground {
public:
    /// Covers `floor`, in the same way for the same `seed`. Throws InputError if that takes too many triangles.
    void lay(const Terrain& terrain, std::span<const Triangle> floor, std::uint64_t seed);

    const std::vector<Triangle>& triangles() const { return triangles_; }
    /// Whether there is terrain in the square metre that holds this point of a floor.
    bool isBadAt(Vec3 floor) const;
    /// Within `reach` along X and Y of a point on a floor.
    Relief reliefAround(Vec3 floor, float reach) const;

private:
    std::vector<Triangle> triangles_;
    std::unordered_map<std::int64_t, std::vector<std::uint32_t>> cells_;  ///< The triangles in each square metre.
};

}  // namespace throng
