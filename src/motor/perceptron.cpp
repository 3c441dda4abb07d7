#include "throng/motor/perceptron.hpp"

#include <ATen/Parallel.h>
#include <ATen/core/Tensor.h>
#include <ATen/core/ivalue.h>  // Before the operators, or clang-tidy 14 cannot parse them.
#include <ATen/ops/addmm.h>
#include <ATen/ops/from_blob.h>
#include <c10/core/InferenceMode.h>

extern "C" void openblas_set_num_threads(int threads);  // NOLINT(readability-identifier-naming): OpenBLAS's name

namespace throng {
namespace {

/// LibTorch has no view of constant memory; these are only read.
at::Tensor viewOf(const float* values, at::IntArrayRef shape) {
    return at::from_blob(const_cast<float*>(values), shape);
}

}  // namespace

void confineTorchToCaller() {
    static const bool once = [] {
        at::set_num_threads(1);
        openblas_set_num_threads(1);
        return true;
    }();
    static_cast<void>(once);
}

struct Perceptron::Layers {
    std::vector<at::Tensor> weights;
    std::vector<at::Tensor> biases;
};

Perceptron::Perceptron(const Network& network) : layers_(std::make_unique<Layers>()) {
    confineTorchToCaller();
    for (const Network::Layer& layer : network.layers) {
        layers_->weights.push_back(viewOf(layer.weights.data(), {layer.inputs, layer.outputs}).clone());
        layers_->biases.push_back(viewOf(layer.biases.data(), {layer.outputs}).clone());
    }
}

Perceptron::~Perceptron() = default;

void Perceptron::run(const float* inputs, std::size_t rows, float* outputs) const {
    const c10::InferenceMode withoutGradients;
    const auto count = static_cast<std::int64_t>(rows);
    at::Tensor signal = viewOf(inputs, {count, layers_->weights.front().size(0)});
    for (std::size_t layer = 0; layer + 1 < layers_->weights.size(); ++layer) {
        signal = at::addmm(layers_->biases[layer], signal, layers_->weights[layer]).relu_();
    }
    at::Tensor output = at::from_blob(outputs, {count, layers_->weights.back().size(1)});
    at::addmm_out(output, layers_->biases.back(), signal, layers_->weights.back());
}

}  // namespace throng
