#include "rollout.hpp"

#include "throng/motor/policy.hpp"

namespace throng::train {
namespace {

constexpr std::size_t kLearners = TrainingGround::kLearners;
constexpr float kDiscount = 0.975f;
constexpr float kTraceDecay = 0.9f;
/// Keeps the critic's outputs between 0 and about 4.
constexpr float kRewardScale = 0.1f;

template <class Value>
std::span<Value> stepOf(std::vector<Value>& values, int step) {
    return std::span(values).subspan(step * kLearners, kLearners);
}

void normalise(std::vector<float>& values) {
    double sum = 0;
    double squares = 0;
    for (const double value : values) {
        sum += value;
        squares += value * value;
    }
    const auto count = static_cast<double>(values.size());
    const double mean = sum / count;
    const double deviation = std::sqrt(std::max(squares / count - mean * mean, 1e-12));
    for (float& value : values) value = static_cast<float>((value - mean) / deviation);
}

}  // namespace

Rollout::Rollout(TrainingGround& ground)
    : ground_(ground),
      observations_(kSamples + kLearners),
      actions_(kSamples),
      logChances_(kSamples),
      feedback_(kSamples) {
    ground_.observe(stepOf(observations_, kSteps));
}

void Rollout::collect(const Network& actor, float spread, float level, Random& random) {
    const Policy policy(actor);
    std::ranges::copy(stepOf(observations_, kSteps), observations_.begin());
    for (int step = 0; step < kSteps; ++step) {
        policy.act(stepOf(observations_, step), stepOf(actions_, step));
        for (std::size_t sample = step * kLearners; sample < (step + 1) * kLearners; ++sample) {
            logChances_[sample] = 0;
            for (float& output : actions_[sample]) {
                const float noise = random.normal();
                output += spread * noise;
                logChances_[sample] -= noise * noise / 2;
            }
        }
        ground_.step(stepOf(actions_, step), level, stepOf(feedback_, step));
        ground_.observe(stepOf(observations_, step + 1));
    }
}

Experience Rollout::assess(const Ppo& ppo) const {
    const std::vector<float> values = ppo.values(observations_);
    std::vector<float> advantages(values.size(), 0);
    Experience experience;
    for (int sample = kSamples - 1; sample >= 0; --sample) {
        const Feedback& feedback = feedback_[sample];
        if (!feedback.counts) continue;
        const std::size_t next = sample + kLearners;
        const float future = feedback.fell ? 0 : kDiscount * (values[next] + kTraceDecay * advantages[next]);
        advantages[sample] = kRewardScale * feedback.reward + future - values[sample];
        experience.observations.push_back(observations_[sample]);
        experience.actions.push_back(actions_[sample]);
        experience.logChances.push_back(logChances_[sample]);
        experience.advantages.push_back(advantages[sample]);
        experience.returns.push_back(advantages[sample] + values[sample]);
    }
    normalise(experience.advantages);
    return experience;
}

}  // namespace throng::train
