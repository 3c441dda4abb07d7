#include "ppo.hpp"

#include <ATen/core/ivalue.h>
#include <c10/core/GradMode.h>
#include <torch/optim/adam.h>

#include <numeric>

#include "tensors.hpp"
#include "throng/core/parallel.hpp"
#include "throng/motor/policy.hpp"

namespace throng::train {
namespace {

constexpr int kEpochs = 3;
constexpr std::int64_t kBatchSize = 1024;
constexpr float kClip = 0.2f;
constexpr float kLargestGradient = 1;

std::vector<float> valuesOf(const at::Tensor& tensor) {
    return {tensor.data_ptr<float>(), tensor.data_ptr<float>() + tensor.numel()};
}

std::vector<at::Tensor> parametersOf(const Network& network) {
    std::vector<at::Tensor> parameters;
    for (const Network::Layer& layer : network.layers) {
        parameters.push_back(viewOf(layer.weights.data(), {layer.inputs, layer.outputs}).clone().requires_grad_());
        parameters.push_back(viewOf(layer.biases.data(), {layer.outputs}).clone().requires_grad_());
    }
    return parameters;
}

/// A network with its optimiser.
class Learner {
public:
    explicit Learner(const Network& network) : parameters_(parametersOf(network)), optimiser_(parameters_) {}

    at::Tensor operator()(const at::Tensor& signal) const { return outputOf(parameters_, signal); }

    void descend(const at::Tensor& loss, float learningRate) {
        optimiser_.zero_grad();
        loss.backward();
        float squares = 0;
        for (const at::Tensor& parameter : parameters_) squares += parameter.grad().square().sum().item<float>();
        if (!std::isfinite(squares)) throw std::runtime_error("the training diverged; try another --seed");
        const float scale = std::min(1.0f, kLargestGradient / std::sqrt(squares));
        for (const at::Tensor& parameter : parameters_) parameter.grad().mul_(scale);
        optimiser_.param_groups().front().options().set_lr(learningRate);
        optimiser_.step();
    }

    Network network() const {
        Network network;
        for (std::size_t at = 0; at < parameters_.size(); at += 2) {
            network.layers.push_back({static_cast<int>(parameters_[at].size(0)),
                                      static_cast<int>(parameters_[at].size(1)), valuesOf(parameters_[at]),
                                      valuesOf(parameters_[at + 1])});
        }
        return network;
    }

private:
    std::vector<at::Tensor> parameters_;
    torch::optim::Adam optimiser_;
};

/// The rows of every batch, for all epochs.
std::vector<at::Tensor> shuffledBatches(std::int64_t count, Random& random) {
    std::vector<std::int64_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::vector<at::Tensor> batches;
    for (int epoch = 0; epoch < kEpochs; ++epoch) {
        for (std::int64_t last = count - 1; last > 0; --last) std::swap(order[last], order[random.bits() % (last + 1)]);
        const at::Tensor rows = at::from_blob(order.data(), {count}, at::kLong).clone();
        for (const at::Tensor& batch : rows.chunk(std::max<std::int64_t>(count / kBatchSize, 1)))
            batches.push_back(batch);
    }
    return batches;
}

}  // namespace

struct Ppo::Learners {
    Learners(const Network& firstActor, const Network& firstCritic) : actor(firstActor), critic(firstCritic) {}

    Learner actor;
    Learner critic;
};

Ppo::Ppo(const Network& actor, const Network& critic) {
    confineTorchToCaller();
    learners_ = std::make_unique<Learners>(actor, critic);
}

Ppo::~Ppo() = default;

std::vector<float> Ppo::values(std::span<const Observation> observations) const {
    std::vector<float> values(observations.size());
    parallelChunks(observations.size(), kBatchSize, [&](std::size_t begin, std::size_t end) {
        const c10::NoGradGuard withoutGradients;
        const auto count = static_cast<std::int64_t>(end - begin);
        const at::Tensor batch = learners_->critic(viewOf(observations[begin].data(), {count, kObservationSize}));
        std::copy_n(batch.data_ptr<float>(), count, &values[begin]);
    });
    return values;
}

void Ppo::improve(const Experience& experience, float spread, float learningRate, Random& random) {
    const std::int64_t count = std::ssize(experience.observations);
    const at::Tensor observations = viewOf(experience.observations.front().data(), {count, kObservationSize});
    const at::Tensor actions = viewOf(experience.actions.front().data(), {count, kActionSize});
    const auto pick = [&](const std::vector<float>& values, const at::Tensor& rows) {
        return viewOf(values.data(), {count}).index_select(0, rows);
    };
    const auto actorLoss = [&](const at::Tensor& rows) {
        const at::Tensor miss = actions.index_select(0, rows) - learners_->actor(observations.index_select(0, rows));
        const at::Tensor logChance = miss.square().sum(1) * (-0.5f / (spread * spread));
        const at::Tensor ratio = (logChance - pick(experience.logChances, rows)).clamp_max(3).exp();
        const at::Tensor advantage = pick(experience.advantages, rows);
        return -(ratio * advantage).minimum(ratio.clamp(1 - kClip, 1 + kClip) * advantage).mean();
    };
    const auto criticLoss = [&](const at::Tensor& rows) {
        return (learners_->critic(observations.index_select(0, rows)).flatten() - pick(experience.returns, rows))
            .square()
            .mean();
    };

    // The two networks share nothing, so each can have a thread.
    const std::vector<at::Tensor> batches = shuffledBatches(count, random);
    parallelFor(2, 1, [&](std::size_t task) {
        Learner& learner = task == 0 ? learners_->actor : learners_->critic;
        for (const at::Tensor& rows : batches)
            learner.descend(task == 0 ? actorLoss(rows) : criticLoss(rows), learningRate);
    });
}

Network Ppo::actor() const {
    return learners_->actor.network();
}

Network Ppo::critic() const {
    return learners_->critic.network();
}

}  // namespace throng::train
