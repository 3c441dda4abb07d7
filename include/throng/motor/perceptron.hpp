#pragma once

#include <memory>

#include "throng/motor/network.hpp"

namespace throng {

/// Keeps LibTorch and its BLAS to the calling thread. Their own pools would fight ours, and split sums differently
/// for each thread count.
void confineTorchToCaller();

/// A network, run in LibTorch on batches.
class Perceptron {
public:
    explicit Perceptron(const Network& network);
    ~Perceptron();

    /// On the calling thread. Several threads may call it at once.
    void run(const float* inputs, std::size_t rows, float* outputs) const;

private:
    struct Layers;
    std::unique_ptr<Layers> layers_;
};

}  // namespace throng
