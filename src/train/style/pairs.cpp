#include "style/pairs.hpp"

namespace throng::style {
namespace {

constexpr float kShareStanding = 0.08f;
constexpr float kShareShortened = 0.25f;
/// The ragdolls' stride shares little with the actors' but the swing of the limbs. The neutral pose is jittered, and
/// least in that swing, so that the converter learns to go by it. These are standard deviations, rad.
constexpr float kSwingJitter = 0.08f;
constexpr float kOtherJitter = 0.25f;

Pose atRest(const PoseCycle& cycle) {
    Pose pose = meanPose(cycle);
    std::fill(pose.begin() + link::LeftThigh, pose.end(), Vec3(0));
    return pose;
}

/// Keeps the line from the hip to the ankle.
void bendKnee(Pose& pose, int shin, float bend) {
    pose[shin - 1].y -= bend / 2;
    pose[shin].y += bend;
}

/// Keeps the share `stride` of every swing, but `lift` of the knees' bend: those who shuffle still lift their feet.
Pose shortened(const Pose& pose, const Pose& rest, float stride, float lift) {
    Pose result = mixPoses(rest, pose, stride);
    for (const int shin : {link::LeftShin, link::RightShin}) bendKnee(result, shin, (lift - stride) * pose[shin].y);
    return result;
}

void jitter(Pose& pose, Random& random) {
    for (int index = link::Trunk; index < kLinkCount; ++index) {
        const bool swings = index == link::LeftUpperArm || index == link::RightUpperArm || index == link::LeftThigh ||
                            index == link::RightThigh;
        const bool knee = index == link::LeftShin || index == link::RightShin;
        for (int axis = 0; axis < 3; ++axis) {
            const float change = random.normal(0, swings && axis == 1 ? kSwingJitter : kOtherJitter);
            if (knee && axis == 1) {
                bendKnee(pose, index, change);
            } else {
                pose[index][axis] += change;
            }
        }
    }
}

void addPairs(const PoseCycles& neutral, const PoseCycles& styled, GaitStyle style, std::vector<PosePair>& pairs) {
    for (int value = 0; value < kGaitValues; ++value) {
        const auto add = [&](const PoseCycle& from, const PoseCycle& to) {
            pairs.push_back({style, from[value], to[value], atRest(from), atRest(to)});
        };
        for (const PoseCycle& cycle : neutral) add(cycle, nearestCycle(styled, value, cycle[value]));
        // Repeated to weigh as much as the above, which favour whichever cycle is least in style.
        for (std::size_t index = 0; index < std::max(neutral.size(), styled.size()); ++index) {
            const PoseCycle& cycle = styled[index % styled.size()];
            add(nearestCycle(neutral, value, cycle[value]), cycle);
        }
    }
}

}  // namespace

std::vector<PosePair> matchPairs(const Gaits& neutral, const Gaits& styled, GaitStyle style) {
    std::vector<PosePair> pairs;
    addPairs(neutral.walks, styled.walks, style, pairs);
    addPairs(neutral.runs, styled.runs, style, pairs);
    return pairs;
}

PosePair augmented(PosePair pair, Random& random) {
    const float stride = std::clamp((random.uniform() - kShareStanding) / kShareShortened, 0.0f, 1.0f);
    const float lift = random.uniform(stride, 1);
    pair.neutral = shortened(pair.neutral, pair.neutralAtRest, stride, lift);
    pair.styled = shortened(pair.styled, pair.styledAtRest, stride, lift);
    jitter(pair.neutral, random);
    pair.neutral[link::Pelvis] = pair.styled[link::Pelvis] = {0, 0, random.uniform(-kPi, kPi)};
    return pair;
}

Examples drawExamples(const PairsByStyle& pairs, int count, Random& random) {
    Examples examples{std::vector<DenoiserInput>(count), std::vector<PoseCode>(count)};
    for (int row = 0; row < count; ++row) {
        const std::vector<PosePair>& choice = pairs[row % kStyleCount];
        const PosePair pair = augmented(choice[random.bits() % choice.size()], random);
        const int step = static_cast<int>(random.bits() % kDiffusionSteps);
        const NoiseLevel level = noiseLevelAt(step);
        const PoseCode& clean = examples.clean[row] = encodePose(pair.styled);
        DenoiserInput& input = examples.inputs[row];
        input.neutral = encodePose(pair.neutral);
        input.label(pair.style, step);
        for (int at = 0; at < kCodeSize; ++at) input.noisy[at] = random.normal(level.signal * clean[at], level.noise);
    }
    return examples;
}

}  // namespace throng::style
