#pragma once

#include "showing.hpp"

namespace throng {

void showRoutesPanel(Showing& showing);
/// Over the picture, since they must face the reader.
void showShares(Showing& showing, Vec2 picture);
/// Such as "simulation 3 of at most 12".
std::string statusOf(const OptimiserProgress& progress);

}  // namespace throng
