#pragma once

#include <optional>
#include <span>
#include <vector>

#include "drill.hpp"
#include "throng/motor/ragdolls.hpp"
#include "training_site.hpp"

namespace throng::train {

/// What came of one learner's step.
struct Feedback {
    float reward = 0;
    bool counts = false;  ///< The policy was in control, and the episode was not cut off.
    bool fell = false;
    Setting setting = Setting::Open;
};

/// The learners: alone on the level, on stairs and on terrain, and in pens where they press on each other or step among
/// the fallen.
class TrainingGround {
public:
    static constexpr int kLearners = 320;

    TrainingGround(std::uint64_t seed, const StrideLaw& law);

    void observe(std::span<Observation> observations);
    void step(std::span<const Action> actions, float level, std::span<Feedback> feedback);

private:
    struct Learner {
        Setting setting;
        int member;  ///< Counts those in the same setting.
        Random random;
        Drill drill;
        Vec3 floor{0};
        std::uint64_t episodes = 0;
        float timeLeft = 0;
        bool policyHasControl = true;
    };

    void restart(int index, float level);
    Feedback judge(int index, const Action& action);

    TrainingSite site_;
    Ragdolls ragdolls_;
    std::vector<Learner> learners_;
};

}  // namespace throng::train
