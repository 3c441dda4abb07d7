#pragma once

#include <span>
#include <vector>

#include "throng/state/stage.hpp"

namespace throng {

/// A building with everything above some height taken off.
struct Cutaway {
    std::vector<Triangle> below;
    std::vector<Triangle> caps;  ///< Level with the cut, closing the walls that it went through.
};

Cutaway cutAway(std::span<const Triangle> triangles, float height);

Box boundsOf(std::span<const Triangle> triangles);
/// Unit length, or zero for a triangle without area.
Vec3 normalOf(const Triangle& triangle);

}  // namespace throng
