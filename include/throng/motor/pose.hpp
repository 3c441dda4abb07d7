#pragma once

#include <array>

#include "throng/state/figure.hpp"

namespace throng {

/// Joint angles: the rotation vector of each link in its parent's frame, zero when standing with the arms down.
using Pose = std::array<Vec3, kLinkCount>;

}  // namespace throng
