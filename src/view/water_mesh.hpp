#pragma once

#include <cstdint>
#include <vector>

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

}  // namespace throng
