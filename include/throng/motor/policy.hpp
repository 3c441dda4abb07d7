#pragma once

#include <span>

#include "throng/motor/gait_signals.hpp"
#include "throng/motor/gait_weights.hpp"
#include "throng/motor/perceptron.hpp"

namespace throng {

/// The trained gait, run in LibTorch on batches of bodies.
class Policy {
public:
    explicit Policy(const Network& actor) : actor_(actor) {}

    /// One batch, on the calling thread. Several threads may call it at once.
    void act(std::span<const Observation> observations, std::span<Action> actions) const;

private:
    Perceptron actor_;
};

}  // namespace throng
