#pragma once

#include <span>
#include <vector>

#include "ppo.hpp"
#include "training_ground.hpp"

namespace throng::train {

/// A stretch of every learner's life: step after step, with the learners in order within each.
class Rollout {
public:
    static constexpr int kSteps = 32;
    static constexpr int kSamples = kSteps * TrainingGround::kLearners;

    explicit Rollout(TrainingGround& ground);

    /// Carries on from where the last one stopped, adding noise of the given spread to the actor's outputs.
    void collect(const Network& actor, float spread, float level, Random& random);
    /// The steps that count, with generalised advantage estimates.
    Experience assess(const Ppo& ppo) const;
    std::span<const Feedback> feedback() const { return feedback_; }

private:
    TrainingGround& ground_;
    std::vector<Observation> observations_;  ///< One step more than the rest.
    std::vector<Action> actions_;
    std::vector<float> logChances_;
    std::vector<Feedback> feedback_;
};

}  // namespace throng::train
