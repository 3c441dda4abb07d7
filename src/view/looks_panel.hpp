#pragma once

#include "looks.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// The controls for overlays, storeys, walls and quality, in the current ImGui window.
void showLooksPanel(const Stage& stage, Looks& looks, bool& automaticQuality);

}  // namespace throng
