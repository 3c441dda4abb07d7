#pragma once

#include "panels.hpp"

namespace throng {

/// Moves the camera, selects and shoves. Returns whether the camera is being moved.
bool obeyMouse(Showing& showing, Panels& panels, Vec2 picture);

}  // namespace throng
