#pragma once

#include "style/pairs.hpp"
#include "throng/motor/network.hpp"

namespace throng::style {

/// The denoiser and Adam's running means of its gradients and their squares: all that training must keep to resume.
struct DenoiserState {
    Network network;
    Network gradients;
    Network squares;
    std::int64_t updates = 0;
};

DenoiserState untrainedDenoiser(Random& random);

struct DenoiserLoss {
    float rotations = 0;  ///< The mean squared error of the 6D rotations.
    float positions = 0;  ///< The mean squared distance of the joints, m².
};

/// One step of Adam, in LibTorch. The loss is from before it.
DenoiserLoss improveDenoiser(DenoiserState& state, const Examples& examples, float learningRate);

}  // namespace throng::style
