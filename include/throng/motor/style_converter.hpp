#pragma once

#include <span>

#include "throng/motor/perceptron.hpp"
#include "throng/motor/style_signals.hpp"
#include "throng/motor/style_weights.hpp"

namespace throng {

/// One person's way of walking. The noise that the diffusion starts from is drawn once and kept, so that like poses
/// are converted alike from one instant to the next.
struct Manner {
    Manner(GaitStyle gaitStyle, std::uint64_t seed);

    GaitStyle style;
    PoseCode noise;
};

/// Turns neutral poses into styled ones, by the diffusion model of RESCUE's section 3.4.
class StyleConverter {
public:
    explicit StyleConverter(const StyleWeights& weights) : denoiser_(weights.denoiser) {}

    /// One batch, in place, on the calling thread. Several threads may call it at once. No manner may be Neutral.
    void convert(std::span<const Manner* const> manners, std::span<Pose> poses) const;

private:
    Perceptron denoiser_;
};

}  // namespace throng
