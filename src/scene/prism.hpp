#pragma once

#include "shape.hpp"
#include "throng/state/stage.hpp"

namespace throng {

enum class Facing { Up, Down };

void addLevelFace(const Shape& shape, double z, Facing facing, Surface surface, std::vector<Triangle>& triangles);

void addQuad(const std::array<Vec3, 4>& corners, Surface surface, std::vector<Triangle>& triangles);

/// The sides and the top.
void addPrism(const Shape& footprint, double base, double height, Surface surface, std::vector<Triangle>& triangles);

}  // namespace throng
