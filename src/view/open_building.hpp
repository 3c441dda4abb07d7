#pragma once

#include <glm/vec4.hpp>
#include <span>

#include "floor_shade.hpp"
#include "storeys.hpp"

namespace throng {

struct Signage;

/// The building as one picture shows it: cut open, with its storeys in their places and the paint on its floors.
struct OpenBuilding {
    struct Vertex {
        Vec3 position;
        Vec3 normal;
        glm::vec4 paint;  ///< Colour, and the strength of the grid.
        float floor;      ///< The height of its storey.
        float aside;  ///< Along X, for the sun alone, so that a storey that is lifted casts no shadow on the others.
    };

    std::vector<Vertex> vertices;
    std::vector<Shade> wallFeet;
};

/// `building` stands in for the stage's triangles. `signage` may be null.
OpenBuilding openBuilding(const Stage& stage, std::span<const Triangle> building, const Exposure& exposure,
                          const Signage* signage);

}  // namespace throng
