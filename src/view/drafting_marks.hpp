#pragma once

#include "drafting.hpp"

namespace throng {

/// Draws the shapes, the handles, the sizes, the prompt and any error over the picture, behind the panels.
void drawMarks(const Drafting& drafting, const Lens& lens, const Pointer& pointer);

}  // namespace throng
