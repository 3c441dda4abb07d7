#pragma once

#include <filesystem>

#include "throng/core/error.hpp"
#include "throng/motor/network.hpp"

namespace throng {

struct StyleWeights {
    Network denoiser;
};

/// Throws InputError, pointing at `namedAt`, for a file that is missing, damaged, newer or made for another body.
StyleWeights readStyleWeights(const std::filesystem::path& file, const Source& namedAt = {});
/// Replaces the file in one move, so that an interruption never leaves half of one.
void writeStyleWeights(const std::filesystem::path& file, const StyleWeights& weights);

}  // namespace throng
