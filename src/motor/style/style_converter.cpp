#include "throng/motor/style_converter.hpp"

#include <cassert>

#include "throng/core/random.hpp"

namespace throng {
namespace {

/// Less than in training. Noise that is kept for good would, at full strength, leave some people with one arm raised.
constexpr float kMannerSpread = 0.5f;

/// The deterministic (DDIM) step: the noise that the prediction implies is kept, at the next level down.
void lessenNoise(int step, std::span<const PoseCode> clean, std::span<DenoiserInput> inputs) {
    const NoiseLevel now = noiseLevelAt(step);
    const NoiseLevel next = noiseLevelAt(step - 1);
    const float kept = next.noise / now.noise;
    const float added = next.signal - kept * now.signal;
    for (std::size_t row = 0; row < inputs.size(); ++row) {
        PoseCode& noisy = inputs[row].noisy;
        for (int at = 0; at < kCodeSize; ++at) noisy[at] = kept * noisy[at] + added * clean[row][at];
    }
}

}  // namespace

Manner::Manner(GaitStyle gaitStyle, std::uint64_t seed) : style(gaitStyle) {
    Random random({seed});
    for (float& value : noise) value = random.normal(0, kMannerSpread);
}

void StyleConverter::convert(std::span<const Manner* const> manners, std::span<Pose> poses) const {
    assert(manners.size() == poses.size());
    const std::size_t count = poses.size();
    if (count == 0) return;
    std::vector<DenoiserInput> inputs(count);
    std::vector<PoseCode> clean(count);
    for (std::size_t row = 0; row < count; ++row) inputs[row] = {manners[row]->noise, encodePose(poses[row])};
    for (int step = kDiffusionSteps - 1; step >= 0; --step) {
        for (std::size_t row = 0; row < count; ++row) inputs[row].label(manners[row]->style, step);
        denoiser_.run(inputs.front().noisy.data(), count, clean.front().data());
        if (step > 0) lessenNoise(step, clean, inputs);
    }
    std::ranges::transform(clean, poses.begin(), decodePose);
}

}  // namespace throng
