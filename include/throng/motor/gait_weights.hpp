#pragma once

#include <filesystem>
#include <vector>

#include "throng/core/error.hpp"

namespace throng {

/// A perceptron with a rectifier after every layer but the last.
struct Network {
    struct Layer {
        int inputs = 0;
        int outputs = 0;
        std::vector<float> weights;  ///< [input][output]
        std::vector<float> biases;
    };
    std::vector<Layer> layers;
};

struct GaitWeights {
    Network actor;
    Network critic;  ///< Only training needs it, to carry on from here.
};

/// Throws InputError, pointing at `namedAt`, for a file that is missing, damaged, newer or made for another body.
GaitWeights readGaitWeights(const std::filesystem::path& file, const Source& namedAt = {});
/// Replaces the file in one move, so that an interruption never leaves half of one.
void writeGaitWeights(const std::filesystem::path& file, const GaitWeights& weights);

}  // namespace throng
