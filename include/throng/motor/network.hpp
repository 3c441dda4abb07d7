#pragma once

#include <vector>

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

}  // namespace throng
