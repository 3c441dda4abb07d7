#pragma once

#include "throng/scene/scene.hpp"

namespace throng {

/// Floors, stairs, walls and obstacles, from plans in WKT or DXF.
Scene planScene(const Scenario& scenario);

}  // namespace throng
