#pragma once

#include <optional>

#include "grid.hpp"
#include "planar.hpp"
#include "throng/scene/scene.hpp"

namespace throng {

/// The scene's own floor triangles, for heights that are exact where the navmesh's are rounded.
class FloorIndex {
public:
    static constexpr float kMostError = 0.4f;  ///< m, of the navmesh's heights on a stair

    explicit FloorIndex(const Scene& scene);

    /// Of the floors at this x and y and within `reach` of this z, the nearest one's height.
    std::optional<float> heightNear(Vec3 point, float reach = kMostError) const;
    /// Those that may overlap a box, on every floor.
    std::vector<Facet> inBox(Vec2 min, Vec2 max) const;

private:
    std::vector<Facet> facets_;
    Grid grid_;
};

/// Of the level nearest to `z`.
float nearestHeight(std::span<const Scene::Level> levels, float z);

}  // namespace throng
