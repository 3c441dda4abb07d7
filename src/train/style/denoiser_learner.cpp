#include "style/denoiser_learner.hpp"

#include <ATen/core/Tensor.h>
#include <ATen/core/ivalue.h>  // Before the operators, or clang-tidy 14 cannot parse them.
#include <ATen/ops/stack.h>

#include "style/kinematics.hpp"
#include "tensors.hpp"
#include "throng/motor/perceptron.hpp"

namespace throng::style {
namespace {

constexpr int kDenoiserWidth = 64;
/// Of the joints' positions against the rotations, 1/m².
constexpr float kPositionWeight = 1;
constexpr double kGradientMemory = 0.9;
constexpr double kSquareMemory = 0.999;

/// Views of each layer's weights and biases, in turn.
std::vector<at::Tensor> tensorsOver(Network& network) {
    std::vector<at::Tensor> tensors;
    for (Network::Layer& layer : network.layers) {
        tensors.push_back(viewOf(layer.weights.data(), {layer.inputs, layer.outputs}));
        tensors.push_back(viewOf(layer.biases.data(), {layer.outputs}));
    }
    return tensors;
}

/// From [example][code] to [link][column][row][example], by Gram-Schmidt. With the examples last, every operation on
/// these small matrices runs over long rows.
at::Tensor rotationsIn(const at::Tensor& codes) {
    const auto unit = [](const at::Tensor& vectors) {
        return vectors.mul(vectors.square().sum(1, true).add(1e-8).rsqrt());
    };
    static constexpr std::array<float, 6> kNoRotation = {1, 0, 0, 0, 1, 0};
    const at::Tensor columns =
        codes.t().contiguous().view({kLinkCount, 2, 3, -1}).add(viewOf(kNoRotation.data(), {2, 3, 1}));
    const at::Tensor ahead = unit(columns.select(1, 0));
    const at::Tensor left = unit(columns.select(1, 1).sub(ahead.mul(ahead.mul(columns.select(1, 1)).sum(1, true))));
    return at::stack({ahead, left, ahead.cross(left, 1)}, 1);
}

/// Forward kinematics: [point][axis and example].
at::Tensor positionsIn(const at::Tensor& codes) {
    std::vector<at::Tensor> axes = rotationsIn(codes).unbind();
    for (int index = 1; index < kLinkCount; ++index) {
        axes[index] = axes[index].unsqueeze(2).mul(axes[adultFigure().links[index].parent]).sum(1);
    }
    std::vector<std::array<Vec3, kLinkCount>> levers;
    for (const BodyPoint& point : bodyPoints()) levers.push_back(point.levers);
    const at::Tensor matrix = viewOf(&levers[0][0].x, {std::ssize(levers), 3 * kLinkCount}).clone();
    return matrix.mm(at::stack(axes).view({3 * kLinkCount, -1}));
}

/// Written out, because LibTorch's own keeps its state only in archives of its own format.
void takeAdamStep(DenoiserState& state, const std::vector<at::Tensor>& parameters, float learningRate) {
    const auto updates = static_cast<double>(++state.updates);
    const double rate =
        learningRate * std::sqrt(1 - std::pow(kSquareMemory, updates)) / (1 - std::pow(kGradientMemory, updates));
    const std::vector<at::Tensor> gradients = tensorsOver(state.gradients);
    const std::vector<at::Tensor> squares = tensorsOver(state.squares);
    for (std::size_t index = 0; index < parameters.size(); ++index) {
        const at::Tensor& gradient = parameters[index].grad();
        // The small addends keep the means of a silent unit clear of the denormal numbers, which are slow.
        gradients[index].lerp_(gradient.add(1e-20), 1 - kGradientMemory);
        squares[index].lerp_(gradient.square().add(1e-16), 1 - kSquareMemory);
        parameters[index].detach().addcdiv_(gradients[index], squares[index].sqrt(), -rate);
    }
}

}  // namespace

DenoiserState untrainedDenoiser(Random& random) {
    Network zeros;
    int inputs = kDenoiserInputSize;
    for (const int width : {kDenoiserWidth, kDenoiserWidth, kCodeSize}) {
        zeros.layers.push_back(
            {inputs, width, std::vector<float>(static_cast<std::size_t>(inputs) * width), std::vector<float>(width)});
        inputs = width;
    }
    DenoiserState state{zeros, zeros, zeros};
    // The last layer stays at zero, so that the first prediction is the standing pose.
    for (Network::Layer& layer : std::span(state.network.layers).first(2)) {
        for (float& weight : layer.weights) weight = random.normal(0, 1 / std::sqrt(static_cast<float>(layer.inputs)));
    }
    return state;
}

DenoiserLoss improveDenoiser(DenoiserState& state, const Examples& examples, float learningRate) {
    confineTorchToCaller();
    const std::vector<at::Tensor> parameters = tensorsOver(state.network);
    for (const at::Tensor& parameter : parameters) parameter.requires_grad_();
    const std::int64_t count = std::ssize(examples.inputs);
    const at::Tensor clean = viewOf(examples.clean.front().data(), {count, kCodeSize});

    const at::Tensor signal =
        outputOf(parameters, viewOf(examples.inputs.front().noisy.data(), {count, kDenoiserInputSize}));
    const at::Tensor rotations = signal.sub(clean).square().mean();
    const at::Tensor positions = positionsIn(signal).sub(positionsIn(clean)).square().mean().mul(3);
    const DenoiserLoss loss{rotations.item<float>(), positions.item<float>()};
    if (!std::isfinite(loss.rotations + loss.positions)) {
        throw std::runtime_error("the training diverged; try another --seed");
    }
    rotations.add(positions.mul(kPositionWeight)).backward();
    takeAdamStep(state, parameters, learningRate);
    return loss;
}

}  // namespace throng::style
