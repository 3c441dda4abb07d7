#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "throng/core/facet.hpp"
#include "throng/state/stage.hpp"
#include "water_mesh.hpp"

namespace throng {

/// The water's skin bulges past its particles by more than a thin wall is thick. This keeps it on the water's side.
class WallGuard {
public:
    WallGuard(std::span<const Triangle> triangles, float spacing);

    float spacing() const { return spacing_; }
    void confine(const WaterFrame& water, WaterMesh& mesh) const;

private:
    std::int64_t keyOf(Vec2 point) const;

    float spacing_;
    float cellSize_;
    std::vector<Facet> walls_;
    std::unordered_map<std::int64_t, std::vector<std::size_t>> near_;
};

}  // namespace throng
