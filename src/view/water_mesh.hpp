#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "throng/state/stage.hpp"
#include "throng/state/water.hpp"

namespace throng {

/// A closed skin round the water. Its triangles run anticlockwise seen from the air.
struct WaterMesh {
    struct Vertex {
        Vec3 position{0};
        Vec3 normal{0};
        float speed = 0;
        float fleck = 0;  ///< Noise of about -1 to 1 that the water carries along, which shows how it moves.
    };

    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;
    std::vector<Vec3> spray;  ///< The particles that are too far from others to have a skin.
};

/// Leaves out the particles above `cutHeight`.
WaterMesh meshOf(const WaterFrame& water, float cutHeight);

/// The skin bulges past the particles by more than a thin wall is thick. This keeps it on the water's side.
class WallGuard {
public:
    /// `triangles` must outlive it.
    WallGuard(std::span<const Triangle> triangles, float spacing);

    float spacing() const { return spacing_; }
    void confine(WaterMesh& mesh) const;

private:
    std::int64_t keyOf(Vec2 point) const;

    float spacing_;
    float cellSize_;
    std::unordered_map<std::int64_t, std::vector<const Triangle*>> near_;
};

}  // namespace throng
