#pragma once

#include "looks.hpp"
#include "storeys.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// The controls for overlays, storeys, walls and quality, in the current ImGui window.
void showLooksPanel(const Stage& stage, const Storeys& storeys, Looks& looks, bool& automaticQuality);

}  // namespace throng
