#include "mocap/gait_cycles.hpp"

#include <cassert>

namespace throng::mocap {
namespace {

constexpr float kLeastLead = 0.05f;    ///< Of one ankle over the other, m. Less is swaying on the spot.
constexpr float kLeastDrop = 0.03f;    ///< Of the distance on both sides of a peak, m.
constexpr float kLongestStep = 1.3f;   ///< s
constexpr float kLargestVeer = 0.35f;  ///< Of the hips over a cycle, rad.
constexpr float kMostUneven = 1.35f;   ///< The ratio of the two steps' times, and of their speeds.

struct Peak {
    int frame;
    bool left;
};

/// One for each spell in which the same foot is ahead, unless an end of the clip cuts it off.
std::vector<Peak> findPeaks(const Motion& motion, const std::vector<float>& distances) {
    std::vector<Peak> peaks;
    for (int frame = 0; frame < std::ssize(distances); ++frame) {
        const Landmarks& body = motion.frames[frame];
        const float lead = glm::dot(Vec2(body.sides[0].ankle - body.sides[1].ankle), body.ahead());
        if (std::abs(lead) < kLeastLead) continue;
        if (peaks.empty() || peaks.back().left != (lead > 0)) peaks.push_back({frame, lead > 0});
        if (distances[frame] > distances[peaks.back().frame]) peaks.back().frame = frame;
    }
    std::erase_if(peaks, [&](const Peak& peak) {
        const auto at = distances.begin() + peak.frame;
        const auto lower = [&](float distance) { return distance < *at - kLeastDrop; };
        return std::none_of(distances.begin(), at, lower) || std::none_of(at, distances.end(), lower);
    });
    return peaks;
}

bool isSteady(const Motion& motion, const GaitCycle& cycle) {
    Vec2 seconds;
    Vec2 speeds;
    for (int step = 0; step < 2; ++step) {
        const int from = cycle.events[2 * step];
        const int to = cycle.events[2 * step + 2];
        const Vec2 travel = motion.frames[to].hips() - motion.frames[from].hips();
        seconds[step] = static_cast<float>(to - from) * motion.frameSeconds;
        speeds[step] = glm::dot(travel, motion.frames[cycle.events[2 * step + 1]].ahead()) / seconds[step];
    }
    const auto even = [](Vec2 pair) { return pair.x < kMostUneven * pair.y && pair.y < kMostUneven * pair.x; };
    const float straightness = glm::dot(motion.frames[cycle.begin()].ahead(), motion.frames[cycle.end()].ahead());
    return even(seconds) && even(speeds) && std::max(seconds.x, seconds.y) < kLongestStep &&
           straightness > std::cos(kLargestVeer);
}

}  // namespace

std::vector<GaitCycle> findGaitCycles(const Motion& motion) {
    // Seen from above: a runner's heel is high as it passes the other foot.
    std::vector<float> distances(motion.frames.size());
    std::ranges::transform(motion.frames, distances.begin(), [](const Landmarks& body) {
        return glm::length(Vec2(body.sides[0].ankle - body.sides[1].ankle));
    });
    const auto troughBetween = [&](int from, int to) {
        return static_cast<int>(std::min_element(&distances[from], &distances[to]) - distances.data());
    };
    const std::vector<Peak> peaks = findPeaks(motion, distances);
    std::vector<GaitCycle> cycles;
    for (std::size_t at = 0; at + 2 < peaks.size(); ++at) {
        const int first = peaks[at].frame;
        const int second = peaks[at + 1].frame;
        const int third = peaks[at + 2].frame;
        const GaitCycle cycle{{first, troughBetween(first, second), second, troughBetween(second, third), third},
                              peaks[at].left};
        const bool free = cycles.empty() || cycles.back().end() <= first;
        if (free && isSteady(motion, cycle)) cycles.push_back(cycle);
    }
    return cycles;
}

float gaitValueAt(const GaitCycle& cycle, int frame) {
    constexpr std::array<float, 5> kGaitValues = {0, 0.3f, 0.5f, 0.75f, 1};
    assert(frame >= cycle.begin() && frame < cycle.end());
    const auto event = std::ranges::upper_bound(cycle.events, frame) - cycle.events.begin() - 1;
    const auto value = (event + (cycle.leftFirst ? 0 : 2)) % 4;
    const float share = static_cast<float>(frame - cycle.events[event]) /
                        static_cast<float>(cycle.events[event + 1] - cycle.events[event]);
    return glm::mix(kGaitValues[value], kGaitValues[value + 1], share);
}

}  // namespace throng::mocap
