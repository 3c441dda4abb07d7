#pragma once

#include <functional>

#include "throng/state/percept.hpp"

namespace throng {

/// Of the directions that nobody slow stands in and that `isOpen` allows, the one with the least turn from the path,
/// left before right. It is straight ahead if there is none. Directions are unit vectors in the percept's axes.
Vec2 scanForGap(const Percept& percept, const std::function<bool(Vec2)>& isOpen);

/// The same percept, for a path that leads along `direction`.
void turnTo(Vec2 direction, Percept& percept);

/// How far the scan looks, m.
constexpr float kScanReach = 1.5f;

}  // namespace throng
