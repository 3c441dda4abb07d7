#pragma once

#include <string_view>

#include "throng/scene/scene.hpp"

namespace throng {

/// Floors, stairs, walls and obstacles, given the WKT of the walkable area at z = 0.
Scene planScene(std::string_view wkt, const Scenario& scenario);

}  // namespace throng
