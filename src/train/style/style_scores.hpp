#pragma once

#include "style/repertoire.hpp"
#include "throng/train/style_training.hpp"

namespace throng::style {

/// Converts every pose of the neutral walks, each cycle with noise of its own.
std::vector<StyleScore> scoreOn(const Repertoire& heldOut, const StyleWeights& weights);

}  // namespace throng::style
