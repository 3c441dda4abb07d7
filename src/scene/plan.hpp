#pragma once

#include <string_view>

#include "throng/scene/scene.hpp"

namespace throng {

/// A floor, walls and obstacles from the WKT of the walkable area.
Scene planScene(std::string_view wkt, const Scenario& scenario);

}  // namespace throng
