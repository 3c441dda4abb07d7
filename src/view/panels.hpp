#pragma once

#include "showing.hpp"

namespace throng {

/// The characters beyond Latin-1 that the panels use.
constexpr const char* kPanelGlyphs = "↺←→";

/// Lays out the controls, within an ImGui frame, and carries out what the user does with them. Returns the size of the
/// window's top left part, which they leave for the picture.
Vec2 showPanels(Showing& showing);

}  // namespace throng
