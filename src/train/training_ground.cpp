#include "training_ground.hpp"

#include <cassert>

#include "throng/core/parallel.hpp"
#include "throng/state/clock.hpp"

namespace throng::train {
namespace {

constexpr int kPerPen = TrainingSite::kPerPen;
constexpr auto kClasses = std::to_array<std::pair<Setting, int>>({{Setting::Open, 100},
                                                                  {Setting::Stairs, 100},
                                                                  {Setting::Uneven, 9},
                                                                  {Setting::Debris, 13},
                                                                  {Setting::Slippery, 8},
                                                                  {Setting::Crowd, 4 * kPerPen},
                                                                  {Setting::AmongFallen, 2 * kPerPen},
                                                                  {Setting::StairCrowd, 4 * kPerPen}});
constexpr float kLongestEpisode = 25;  // s
constexpr std::size_t kLearnersPerTask = 32;

/// At most 1, and nearly always above 0, so that staying up is worth more than any fall.
float rewardFor(const GaitErrors& errors, const Action& action) {
    const auto near = [](float error, float scale) { return std::exp(-(error * error) / (scale * scale)); };
    float effort = 0;
    for (const float output : action) effort += output * output / kActionSize;
    return 0.1f * near(errors.velocity, 0.8f) + 0.09f * near(errors.velocity, 0.3f) +
           0.12f * near(errors.meanVelocity, 0.15f) + 0.1f * near(errors.heading, 0.4f) +
           0.16f * std::exp(-2.5f * errors.pose) + 0.07f * std::exp(-20 * errors.lean) +
           0.05f * std::exp(-10 * errors.crouch) + 0.07f * std::exp(-4 * errors.slip) +
           0.11f * std::exp(-4 * errors.haste) + 0.04f * static_cast<float>(2 - errors.wrongFeet) +
           (errors.restless ? 0 : 0.05f) - 0.05f * effort;
}

}  // namespace

TrainingGround::TrainingGround(std::uint64_t seed, const StrideLaw& law)
    : site_(seed), ragdolls_(site_.triangles(), law) {
    for (const auto& [setting, count] : kClasses) {
        for (int member = 0; member < count; ++member) {
            const int index = ragdolls_.add({});
            Random random({seed, static_cast<std::uint64_t>(index)});
            const Drill drill(setting, 0, random);
            learners_.push_back({setting, member, random, drill});
            restart(index, 0);
        }
    }
    assert(learners_.size() == kLearners);
}

void TrainingGround::restart(int index, float level) {
    Learner& learner = learners_[index];
    const int member = learner.member % kPerPen;
    const bool penned = isPen(learner.setting);
    const int pen = learner.member / kPerPen;
    Random shared({static_cast<std::uint64_t>(pen), learner.episodes++});
    const float together = shared.chance(0.5f) ? 0 : kPi;
    learner.drill =
        Drill(learner.setting, learner.setting == Setting::StairCrowd ? together : learner.random.uniform(-kPi, kPi),
              learner.random);
    learner.floor = penned ? site_.startInPen(learner.setting, pen, member, shared)
                           : site_.startIn(learner.setting, level, learner.random);
    ragdolls_.remove(index);
    [[maybe_unused]] const int reused = ragdolls_.add(learner.drill.birthAt(learner.floor));
    assert(reused == index);
    // A pen's learners all start again at once, or one would appear inside another.
    learner.timeLeft = penned ? kLongestEpisode / 2 : learner.random.uniform(0.5f, 1) * kLongestEpisode;
    learner.policyHasControl = learner.setting != Setting::AmongFallen || member % 4 != 0;
    if (learner.policyHasControl) return;
    ragdolls_.knockOut(index);
    ragdolls_.push(index, link::Trunk, {2500.0f * directionOf(learner.random.uniform(-kPi, kPi)), 0});
}

void TrainingGround::observe(std::span<Observation> observations) {
    parallelFor(kLearners, kLearnersPerTask, [&](std::size_t at) {
        const auto index = static_cast<int>(at);
        const Drill& drill = learners_[index].drill;
        ragdolls_.observe(index, drill.command(), observations[index]);
        ragdolls_.restyle(index, drill.styled(ragdolls_.neutralPose(index)));
    });
}

void TrainingGround::step(std::span<const Action> actions, float level, std::span<Feedback> feedback) {
    parallelFor(kLearners, kLearnersPerTask, [&](std::size_t at) {
        const auto index = static_cast<int>(at);
        Learner& learner = learners_[index];
        ragdolls_.act(index, actions[index]);
        learner.drill.advance(learner.random, level);
        const Shove& shove = learner.drill.shove();
        if (learner.policyHasControl) ragdolls_.push(index, shove.link, shove.force, shove.offset);
    });
    ragdolls_.step();
    parallelFor(kLearners, kLearnersPerTask,
                [&](std::size_t index) { feedback[index] = judge(static_cast<int>(index), actions[index]); });
    for (int index = 0; index < kLearners; ++index) {
        if (learners_[index].timeLeft <= 0) restart(index, level);
    }
}

Feedback TrainingGround::judge(int index, const Action& action) {
    constexpr float kShareGettingUp = 0.1f;
    constexpr float kCostOfFalling = 30;  // Besides all the rewards that are lost.
    Learner& learner = learners_[index];
    const RagdollState state = ragdolls_.sense(index, learner.floor);
    learner.floor = {Vec2(state.centre), state.floor};
    learner.timeLeft = TrainingSite::holds(learner.setting, state.centre) ? learner.timeLeft - kStepSeconds : 0;

    const bool fell = learner.policyHasControl && !state.policyHasControl;
    Feedback feedback{.counts = learner.policyHasControl && !state.justRepaired && learner.timeLeft > 0,
                      .fell = fell,
                      .setting = learner.setting};
    if (feedback.counts) feedback.reward = fell ? -kCostOfFalling : rewardFor(ragdolls_.errors(index), action);
    learner.policyHasControl = state.policyHasControl;
    if (fell && !isPen(learner.setting) && !learner.random.chance(kShareGettingUp)) learner.timeLeft = 0;
    return feedback;
}

}  // namespace throng::train
