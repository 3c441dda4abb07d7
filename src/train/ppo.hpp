#pragma once

#include <memory>
#include <span>
#include <vector>

#include "throng/core/random.hpp"
#include "throng/motor/gait_signals.hpp"
#include "throng/motor/gait_weights.hpp"

namespace throng::train {

/// Steps that the policy took, with how they turned out. All of these have one length.
struct Experience {
    std::vector<Observation> observations;
    std::vector<Action> actions;
    std::vector<float> logChances;  ///< Of each action, but for a constant.
    std::vector<float> advantages;  ///< Normalised.
    std::vector<float> returns;
};

/// Proximal policy optimisation (Schulman and others, 2017) of a Gaussian policy with a given spread.
class Ppo {
public:
    Ppo(const Network& actor, const Network& critic);
    ~Ppo();

    std::vector<float> values(std::span<const Observation> observations) const;
    void improve(const Experience& experience, float spread, float learningRate, Random& random);
    Network actor() const;
    Network critic() const;

private:
    struct Learners;
    std::unique_ptr<Learners> learners_;
};

}  // namespace throng::train
