#pragma once

#include <optional>

#include "throng/decide/flow_features.hpp"
#include "throng/nav/nav_mesh.hpp"

/// Which way to go out of each danger, as Zou et al. (2023) advise. The directions are of unit length.
namespace throng {

/// With the current, and away from the centre.
Vec2 wayOutOf(const Whirlpool& whirlpool, Vec2 here);

/// Towards the nearest water that flows far less: out of the current when upstream of a change of level, and along it
/// when downstream. Calm water on the side of `wish` is taken first, if it lies within `reach` metres. None if there is
/// none in a straight line.
std::optional<Vec2> wayToCalm(DropSide side, const Place& here, Vec2 wish, float reach, const WaterMap& water,
                              const NavMesh& mesh);

}  // namespace throng
