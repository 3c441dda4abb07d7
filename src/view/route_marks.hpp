#pragma once

#include "throng/routes/signage.hpp"
#include "throng/state/stage.hpp"

namespace throng {

/// A triangle of paint, just over a floor.
struct Mark {
    Triangle triangle;
    Vec3 color;
};

/// The catchments, with the arrows and division points on them.
std::vector<Mark> marksOf(const Signage& signage);

/// Of the plan that the run in a folder followed, without catchments; null if it followed none.
std::shared_ptr<const Signage> signageIn(const std::filesystem::path& runFolder);

}  // namespace throng
