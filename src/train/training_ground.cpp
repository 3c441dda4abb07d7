#include "training_ground.hpp"

#include "throng/core/parallel.hpp"
#include "throng/state/clock.hpp"

namespace throng::train {
namespace {

constexpr int kPens = 6;
constexpr int kPerPen = 9;
constexpr float kPenSide = 2.4f;
constexpr float kLongestEpisode = 25;  // s
constexpr std::size_t kLearnersPerTask = 32;

bool isPenned(int index) {
    return index < kPens * kPerPen;
}

/// The pens lie further off than anyone in the open can run in an episode.
Vec3 cornerOfPen(int pen) {
    return {kLongestEpisode * kFastestRagdoll + 5, 4 * pen, 0};
}

Vec3 startOf(int index) {
    if (!isPenned(index)) return Vec3(0);
    const int row = index % kPerPen / 3;
    const int column = index % 3;
    return cornerOfPen(index / kPerPen) + Vec3(Vec2(column, row) + 0.5f, 0) * (kPenSide / 3);
}

std::vector<Triangle> buildGround() {
    std::vector<Triangle> triangles;
    const auto addRectangle = [&](Vec3 corner, Vec3 first, Vec3 second, Surface surface) {
        triangles.push_back({{corner, corner + first, corner + first + second}, surface});
        triangles.push_back({{corner, corner + first + second, corner + second}, surface});
    };
    addRectangle({-200, -200, 0}, {400, 0, 0}, {0, 400, 0}, Surface::Floor);
    for (int pen = 0; pen < kPens; ++pen) {
        Vec3 corner = cornerOfPen(pen);
        for (const Vec3 side : {Vec3(1, 0, 0), Vec3(0, 1, 0), Vec3(-1, 0, 0), Vec3(0, -1, 0)}) {
            addRectangle(corner, side * kPenSide, {0, 0, 2.5f}, Surface::Wall);
            corner += side * kPenSide;
        }
    }
    return triangles;
}

/// At most 1, and nearly always above 0, so that staying up is worth more than any fall.
float rewardFor(const GaitErrors& errors, const Action& action) {
    const auto near = [](float error, float scale) { return std::exp(-(error * error) / (scale * scale)); };
    float effort = 0;
    for (const float output : action) effort += output * output / kActionSize;
    return 0.12f * near(errors.velocity, 0.8f) + 0.14f * near(errors.velocity, 0.3f) +
           0.12f * near(errors.meanVelocity, 0.15f) + 0.12f * near(errors.heading, 0.4f) +
           0.24f * std::exp(-2.5f * errors.pose) + 0.08f * std::exp(-20 * errors.lean) +
           0.03f * near(errors.slip, 0.3f) + 0.05f * static_cast<float>(2 - errors.wrongFeet) +
           (errors.restless ? 0 : 0.05f) - 0.05f * effort;
}

}  // namespace

TrainingGround::TrainingGround(std::uint64_t seed) : ragdolls_(buildGround(), 1) {
    for (int index = 0; index < kLearners; ++index) {
        ragdolls_.add({startOf(index)});
        learners_.push_back({Random({seed, static_cast<std::uint64_t>(index)}), Drill(0, isPenned(index))});
        restart(index);
    }
}

void TrainingGround::restart(int index) {
    Learner& learner = learners_[index];
    const float facing = learner.random.uniform(-kPi, kPi);
    ragdolls_.remove(index);
    ragdolls_.add({.floor = startOf(index), .facing = facing, .solid = isPenned(index)});
    learner.drill = Drill(facing, isPenned(index));
    // A pen's learners all start again at once, or one would appear inside another.
    learner.timeLeft = isPenned(index) ? kLongestEpisode / 2 : learner.random.uniform(0.5f, 1) * kLongestEpisode;
    learner.policyHasControl = true;
}

void TrainingGround::observe(std::span<Observation> observations) {
    parallelFor(kLearners, kLearnersPerTask, [&](std::size_t index) {
        ragdolls_.observe(static_cast<int>(index), learners_[index].drill.command(), observations[index]);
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
    for (int index = 0; index < kLearners; ++index) feedback[index] = judge(index, actions[index]);
}

Feedback TrainingGround::judge(int index, const Action& action) {
    constexpr float kShareGettingUp = 0.15f;
    Learner& learner = learners_[index];
    const RagdollState state = ragdolls_.sense(index, startOf(index));
    const bool lostControl = learner.policyHasControl && !state.policyHasControl;
    Feedback feedback{.counts = learner.policyHasControl && !state.justRepaired, .fell = lostControl};
    if (feedback.counts && !feedback.fell) feedback.reward = rewardFor(ragdolls_.errors(index), action);
    learner.policyHasControl = state.policyHasControl;

    learner.timeLeft -= kStepSeconds;
    if (learner.timeLeft <= 0) {
        feedback.counts = false;
        restart(index);
    } else if (lostControl && !isPenned(index) && !learner.random.chance(kShareGettingUp)) {
        restart(index);
    }
    return feedback;
}

}  // namespace throng::train
