#include <fmt/core.h>
#include <gtest/gtest.h>

#include <map>

#include "mocap/bvh.hpp"
#include "support/test_files.hpp"
#include "throng/train/stride_fit.hpp"

namespace throng {
namespace {

/// As the clips' own list has it: the root's, over windows of 0.2 s.
float meanSpeedOf(const mocap::Clip& clip) {
    const std::size_t window = std::lround(0.2f / clip.frameSeconds);
    float sum = 0;
    for (std::size_t at = window; at < clip.frames.size(); ++at) {
        sum += glm::length(Vec2(clip.frames[at][0] - clip.frames[at - window][0])) / 0.2f;
    }
    return sum / static_cast<float>(clip.frames.size() - window);
}

TEST(MocapData, EveryClipIsReadAndKnownOnesMoveAtTheirListedSpeeds) {
    if (!exists(test::publicData("mocap"))) GTEST_SKIP();
    std::map<std::string, float> speeds;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(test::publicData("mocap"))) {
        if (entry.path().extension() != ".bvh") continue;
        speeds[entry.path().stem()] = meanSpeedOf(mocap::readBvh(entry.path()));
    }
    EXPECT_NEAR(speeds["35_01_walk"], 1.29, 0.03);
    EXPECT_NEAR(speeds["09_01_run"], 3.61, 0.03);
    EXPECT_NEAR(speeds["Male1_B3_Walk"], 1.30, 0.03);
}

void printBySpeed(const std::vector<StrideSample>& samples) {
    std::map<int, std::vector<StrideSample>> bands;
    for (const StrideSample& sample : samples) {
        bands[static_cast<int>(sample.speed * (sample.running() ? 2 : 4)) * (sample.running() ? 2 : 1)].push_back(
            sample);
    }
    fmt::print("cycles  speed  cadence  step  stance\n");
    for (const auto& [band, members] : bands) {
        Vec3 mean(0);
        for (const StrideSample& one : members) mean += Vec3(one.speed, one.cadence, one.stanceShare);
        mean /= static_cast<float>(members.size());
        fmt::print("{:6} {:6.2f} {:8.3f} {:5.2f} {:7.2f}\n", members.size(), mean.x, mean.y, mean.x / mean.y / 2,
                   mean.z);
    }
}

TEST(MocapData, TheStrideLawFitsNineCyclesInTenWithin15Percent) {
    if (!exists(test::publicData("mocap"))) GTEST_SKIP();
    const std::vector<StrideSample> samples = measureStrides(test::publicData("mocap"));
    const StrideLaw law = fitStrideLaw(samples);
    const auto near = std::ranges::count_if(samples, [&](const StrideSample& sample) {
        const float cadence = sample.running() ? law.runCadence + law.runSlope * sample.speed
                                               : law.walkCadence * std::pow(sample.speed, law.walkExponent);
        return std::abs(cadence / sample.cadence - 1) < 0.15f;
    });
    EXPECT_NEAR(law.walkCadence, kMeasuredStride.walkCadence, 1e-3);
    EXPECT_NEAR(law.walkExponent, kMeasuredStride.walkExponent, 1e-3);
    EXPECT_NEAR(law.runCadence, kMeasuredStride.runCadence, 1e-3);
    EXPECT_NEAR(law.runSlope, kMeasuredStride.runSlope, 1e-3);
    printBySpeed(samples);
    fmt::print("walk {:.4f} v^{:.4f}, stance {:.3f}; run {:.4f} + {:.4f} v, stance {:.3f}; {} of {} within 15 %\n",
               law.walkCadence, law.walkExponent, law.walkStance, law.runCadence, law.runSlope, law.runStance, near,
               samples.size());
    EXPECT_GE(near, 0.9 * static_cast<double>(samples.size()));
    for (const StrideSample& sample : samples) EXPECT_EQ(sample.running(), sample.speed > 2) << sample.speed;
}

}  // namespace
}  // namespace throng
