#pragma once

#include <ATen/core/Tensor.h>
#include <ATen/core/ivalue.h>  // Before the operators, or clang-tidy 14 cannot parse them.
#include <ATen/ops/addmm.h>
#include <ATen/ops/from_blob.h>

#include <span>

namespace throng {

/// Shares the memory. LibTorch has no view of constant values.
inline at::Tensor viewOf(const float* values, at::IntArrayRef shape) {
    return at::from_blob(const_cast<float*>(values), shape);
}

/// A Network's output, with gradients. `parameters` are each layer's weights and biases, in turn.
inline at::Tensor outputOf(std::span<const at::Tensor> parameters, at::Tensor signal) {
    for (std::size_t index = 0; index < parameters.size(); index += 2) {
        signal = at::addmm(parameters[index + 1], index == 0 ? signal : signal.relu_(), parameters[index]);
    }
    return signal;
}

}  // namespace throng
