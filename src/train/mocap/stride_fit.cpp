#include "throng/train/stride_fit.hpp"

#include <fmt/core.h>

#include "mocap/catalogue.hpp"
#include "mocap/gait_cycles.hpp"
#include "throng/core/error.hpp"
#include "throng/state/figure.hpp"

namespace throng {
namespace {

/// A foot is down while its ankle, ball or toe moves at less than this share of the body's speed.
constexpr float kPlantedSpeed = 0.4f;
/// The speed of a foot is taken over this long on either side, s, to quieten the markers' noise.
constexpr float kSpeedWindow = 0.016f;
/// The least standard deviation of speeds, or of their logarithms, that gives a slope.
constexpr double kLeastSpread = 0.02;

float stanceShareOf(const mocap::Motion& motion, const mocap::GaitCycle& cycle, float speed) {
    const int window = std::max(1, static_cast<int>(std::lround(kSpeedWindow / motion.frameSeconds)));
    int down = 0;
    for (int frame = cycle.begin(); frame < cycle.end(); ++frame) {
        const int before = std::max(frame - window, 0);
        const int after = std::min(frame + window, static_cast<int>(motion.frames.size()) - 1);
        for (int side = 0; side < 2; ++side) {
            const mocap::Landmarks::Side& from = motion.frames[before].sides[side];
            const mocap::Landmarks::Side& to = motion.frames[after].sides[side];
            const float moved = std::min({glm::distance(from.ankle, to.ankle), glm::distance(from.ball, to.ball),
                                          glm::distance(from.toeTip, to.toeTip)});
            if (moved < kPlantedSpeed * speed * static_cast<float>(after - before) * motion.frameSeconds) ++down;
        }
    }
    return static_cast<float>(down) / static_cast<float>(2 * (cycle.end() - cycle.begin()));
}

/// At the same Froude number, speeds and times both grow with the root of the leg's length.
StrideSample sampleOf(const mocap::Motion& motion, const mocap::GaitCycle& cycle) {
    const auto& links = adultFigure().links;
    const float scale = std::sqrt((links[link::LeftThigh].pivot.z - links[link::LeftFoot].pivot.z) / motion.legLength);
    const float seconds = static_cast<float>(cycle.end() - cycle.begin()) * motion.frameSeconds;
    const Vec2 travel = motion.frames[cycle.end()].hips() - motion.frames[cycle.begin()].hips();
    const float speed = glm::length(travel) / seconds;
    return {speed * scale, 1 / (seconds * scale), stanceShareOf(motion, cycle, speed)};
}

struct GaitFit {
    float intercept;
    float slope;
    float stanceShare;
};

GaitFit fitGait(std::span<const StrideSample> samples, bool running) {
    double count = 0, x = 0, y = 0, xx = 0, xy = 0, stance = 0;
    for (const StrideSample& sample : samples) {
        if (sample.running() != running) continue;
        const double speed = running ? sample.speed : std::log(sample.speed);
        const double cadence = running ? sample.cadence : std::log(sample.cadence);
        count += 1;
        x += speed;
        y += cadence;
        xx += speed * speed;
        xy += speed * cadence;
        stance += sample.stanceShare;
    }
    const double spread = count * xx - x * x;
    if (spread <= count * count * kLeastSpread * kLeastSpread) {
        throw InputError(fmt::format("--motions: the clips hold {} steady cycles of {}; the fit needs several speeds",
                                     count, running ? "running" : "walking"));
    }
    const double slope = (count * xy - x * y) / spread;
    return {static_cast<float>((y - slope * x) / count), static_cast<float>(slope), static_cast<float>(stance / count)};
}

}  // namespace

std::vector<StrideSample> measureStrides(const std::filesystem::path& motions) {
    std::vector<StrideSample> samples;
    for (const std::string_view role : {"walk", "run"}) {
        for (const mocap::Motion& motion : mocap::readMotions(motions, role)) {
            for (const mocap::GaitCycle& cycle : findGaitCycles(motion)) samples.push_back(sampleOf(motion, cycle));
        }
    }
    return samples;
}

StrideLaw fitStrideLaw(std::span<const StrideSample> samples) {
    const GaitFit walk = fitGait(samples, false);
    const GaitFit run = fitGait(samples, true);
    return {std::exp(walk.intercept), walk.slope, run.intercept, run.slope, walk.stanceShare, run.stanceShare};
}

}  // namespace throng
