#pragma once

#include <span>
#include <vector>

#include "drill.hpp"
#include "throng/motor/ragdolls.hpp"

namespace throng::train {

/// What came of one learner's step.
struct Feedback {
    float reward = 0;
    bool counts = false;  ///< The policy was in control, and the episode was not cut off.
    bool fell = false;
};

/// Learners on a level floor: most alone in the open, the rest in pens where they bump into each other and the walls.
class TrainingGround {
public:
    static constexpr int kLearners = 288;

    explicit TrainingGround(std::uint64_t seed);

    void observe(std::span<Observation> observations);
    void step(std::span<const Action> actions, float level, std::span<Feedback> feedback);

private:
    struct Learner {
        Random random;
        Drill drill;
        float timeLeft = 0;
        bool policyHasControl = true;
    };

    void restart(int index);
    Feedback judge(int index, const Action& action);

    Ragdolls ragdolls_;
    std::vector<Learner> learners_;
};

}  // namespace throng::train
