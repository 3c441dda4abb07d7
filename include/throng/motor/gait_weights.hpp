#pragma once

#include <filesystem>

#include "throng/core/error.hpp"
#include "throng/motor/network.hpp"

namespace throng {

struct GaitWeights {
    Network actor;
    Network critic;  ///< Only training needs it, to carry on from here.
};

/// Throws InputError, pointing at `namedAt`, for a file that is missing, damaged, newer or made for another body.
GaitWeights readGaitWeights(const std::filesystem::path& file, const Source& namedAt = {});
/// Replaces the file in one move, so that an interruption never leaves half of one.
void writeGaitWeights(const std::filesystem::path& file, const GaitWeights& weights);

}  // namespace throng
