#pragma once

#include <memory>
#include <span>

#include "throng/motor/gait_signals.hpp"
#include "throng/motor/gait_weights.hpp"

namespace throng {

/// Keeps LibTorch and its BLAS to the calling thread. Their own pools would fight ours, and split sums differently
/// for each thread count.
void confineTorchToCaller();

/// The trained gait, run in LibTorch on batches of bodies.
class Policy {
public:
    explicit Policy(const Network& actor);
    ~Policy();

    /// One batch, on the calling thread. Several threads may call it at once.
    void act(std::span<const Observation> observations, std::span<Action> actions) const;

private:
    struct Layers;
    std::unique_ptr<Layers> layers_;
};

}  // namespace throng
