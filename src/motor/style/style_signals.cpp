#include "throng/motor/style_signals.hpp"

#include <cassert>

#include "throng/motor/rotation.hpp"

namespace throng {

PoseCode encodePose(const Pose& pose) {
    PoseCode code;
    for (int index = 0; index < kLinkCount; ++index) {
        const glm::mat3 change = rotationBy(pose[index]) - glm::mat3(1);
        for (int at = 0; at < 6; ++at) code[6 * index + at] = change[at / 3][at % 3];
    }
    return code;
}

Pose decodePose(const PoseCode& code) {
    Pose pose;
    for (int index = 0; index < kLinkCount; ++index) {
        const float* six = &code[6 * index];
        const Vec3 ahead(six[0] + 1, six[1], six[2]);
        const Vec3 left(six[3], six[4] + 1, six[5]);
        pose[index] = rotationVectorOf(axesFrom(0, ahead, 1, left));
    }
    return pose;
}

void DenoiserInput::label(GaitStyle wanted, int diffusionStep) {
    assert(wanted != GaitStyle::Neutral);
    style = {};
    step = {};
    style[static_cast<int>(wanted) - 1] = 1;
    step[diffusionStep] = 1;
}

NoiseLevel noiseLevelAt(int step) {
    constexpr float kOffset = 0.008f;
    const auto cosine = [](float time) { return std::cos((time + kOffset) / (1 + kOffset) * kPi / 2); };
    const float signal = std::max(cosine(static_cast<float>(step + 1) / kDiffusionSteps) / cosine(0), 0.0f);
    return {signal, std::sqrt(1 - signal * signal)};
}

}  // namespace throng
