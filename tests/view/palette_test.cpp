#include <gtest/gtest.h>

#include <glm/mat3x3.hpp>

#include "legends.hpp"
#include "renderer.hpp"
#include "sample.hpp"

namespace throng::test {
namespace {

/// By rows, on linear RGB: normal sight, then full protanopia, deuteranopia and tritanopia (Machado, Oliveira and
/// Fernandes 2009).
const std::array<glm::mat3, 4> kSights = {
    glm::mat3(1),
    glm::mat3(0.152286, 1.052583, -0.204868, 0.114503, 0.786281, 0.099216, -0.003882, -0.048116, 1.051998),
    glm::mat3(0.367322, 0.860646, -0.227968, 0.280085, 0.672501, 0.047413, -0.011820, 0.042940, 0.968881),
    glm::mat3(1.255528, -0.076749, -0.178779, -0.078411, 0.930809, 0.147602, 0.004733, 0.691367, 0.303900)};

/// In CIELAB, where about 2.3 can just be seen side by side.
constexpr float kPlainDifference = 10;

Vec3 labOf(Vec3 color, const glm::mat3& sight) {
    for (int index = 0; index < 3; ++index) {
        color[index] =
            color[index] <= 0.04045f ? color[index] / 12.92f : std::pow((color[index] + 0.055f) / 1.055f, 2.4f);
    }
    const glm::mat3 toXyz(0.4124, 0.3576, 0.1805, 0.2126, 0.7152, 0.0722, 0.0193, 0.1192, 0.9505);
    Vec3 xyz = glm::clamp(color * sight, 0.0f, 1.0f) * toXyz / (Vec3(1) * toXyz);
    for (int index = 0; index < 3; ++index) {
        xyz[index] = xyz[index] > 0.008856f ? std::cbrt(xyz[index]) : 7.787f * xyz[index] + 16.0f / 116;
    }
    return {116 * xyz.y - 16, 500 * (xyz.x - xyz.y), 200 * (xyz.y - xyz.z)};
}

float leastDifference(Vec3 one, Vec3 other) {
    float least = kInfinity;
    for (const glm::mat3& sight : kSights)
        least = std::min(least, glm::distance(labOf(one, sight), labOf(other, sight)));
    return least;
}

/// Of every colouring, floor map and view of the water, with as many entries as each can have.
std::vector<Legend> everyLegend() {
    Stage stage = yard();
    stage.refuges.emplace_back();
    for (std::size_t id = 0; id < GroupColors::kCount; ++id)
        stage.people[id].group = id > 0 ? std::to_string(id) : "adult";
    Frame frame{.water = {0.1f}};
    addDisc(frame, Vec3(0));
    View view{.map = std::make_shared<FloodMap>(FloodMap{1, {{{0, 0}, 0, 0.65f, 6.5f, 1}}})};
    std::vector<Legend> legends;
    for (std::size_t index = 0; index < kColoringNames.size(); ++index) {
        view.coloring = static_cast<Coloring>(index);
        view.water = static_cast<WaterView>(index);
        view.looks.crowdMap = static_cast<CrowdMap>(index < kCrowdMapNames.size() ? index : 0);
        std::ranges::move(legendsOf(stage, GroupColors(stage), frame, view), std::back_inserter(legends));
    }
    return legends;
}

TEST(Palette, TheSimulatedSightConfusesWhatColourBlindReadersDo) {
    EXPECT_GT(glm::distance(labOf(rgb(0xc0502c), kSights[0]), labOf(rgb(0x5c8a24), kSights[0])), 60);
    EXPECT_LT(leastDifference(rgb(0xc0502c), rgb(0x5c8a24)), kPlainDifference);
    EXPECT_NEAR(leastDifference(Vec3(0), Vec3(1)), 100, 0.01f);
}

TEST(Palette, ColourBlindReadersTellEveryEntryOfALegendFromTheOthers) {
    const std::vector<Legend> legends = everyLegend();
    ASSERT_EQ(legends.size(), 6 + 5 + 2);
    for (const Legend& legend : legends) {
        for (std::size_t one = 0; one < legend.entries.size(); ++one) {
            for (std::size_t other = 0; other < one; ++other) {
                EXPECT_GT(leastDifference(legend.entries[one].color, legend.entries[other].color), kPlainDifference)
                    << legend.title << ": " << one << " and " << other;
            }
        }
    }
}

TEST(Palette, EveryScaleHasAUnitAndEveryRampRunsOneWayInLightness) {
    for (const Legend& legend : everyLegend()) {
        if (legend.form == Legend::Form::Swatches) continue;
        EXPECT_TRUE(legend.title.ends_with(")")) << legend.title;
        if (legend.form != Legend::Form::Ramp) continue;
        for (const glm::mat3& sight : kSights) {
            const auto lightnessOf = [&](std::size_t entry) { return labOf(legend.entries[entry].color, sight).x; };
            const float way = glm::sign(lightnessOf(1) - lightnessOf(0));
            for (std::size_t entry = 1; entry < legend.entries.size(); ++entry) {
                EXPECT_GT(way * (lightnessOf(entry) - lightnessOf(entry - 1)), 2.3f) << legend.title << entry;
            }
        }
    }
}

}  // namespace
}  // namespace throng::test
