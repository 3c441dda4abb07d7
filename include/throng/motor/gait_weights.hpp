#pragma once

#include <filesystem>

#include "throng/core/error.hpp"
#include "throng/motor/network.hpp"
#include "throng/motor/stride_law.hpp"

namespace throng {

struct GaitWeights {
    Network actor;
    Network critic;                      ///< Only training needs it, to carry on from here.
    StrideLaw stride = kMeasuredStride;  ///< The one that the actor was trained to correct.
    std::uint32_t rounds = 0;            ///< Done in its last training.
};

/// Throws InputError, pointing at `namedAt`, for a file that is missing, damaged, newer or made for another body.
GaitWeights readGaitWeights(const std::filesystem::path& file, const Source& namedAt = {});
/// Replaces the file in one move, so that an interruption never leaves half of one.
void writeGaitWeights(const std::filesystem::path& file, const GaitWeights& weights);

}  // namespace throng
