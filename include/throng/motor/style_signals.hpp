#pragma once

#include <array>
#include <span>

#include "throng/motor/pose.hpp"

/// What the style converter's network takes and gives. Training and use must agree on all of it.
namespace throng {

/// Raise it when anything here changes: older weights are then refused.
constexpr std::uint32_t kStyleLayout = 1;

/// Every GaitStyle but Neutral.
constexpr std::array kStyles = {GaitStyle::Young, GaitStyle::MiddleAged, GaitStyle::Elderly, GaitStyle::Patient,
                                GaitStyle::Disabled};
constexpr int kStyleCount = kStyles.size();
constexpr int kDiffusionSteps = 4;

/// A pose as 6D rotations: the X and Y columns of each joint's matrix, less those of no rotation.
constexpr int kCodeSize = 6 * kLinkCount;
using PoseCode = std::array<float, kCodeSize>;

PoseCode encodePose(const Pose& pose);
/// The columns need not be of unit length, nor at right angles.
Pose decodePose(const PoseCode& code);

/// The network's output is the clean pose's code.
struct DenoiserInput {
    PoseCode noisy{};
    PoseCode neutral{};
    std::array<float, kStyleCount> style{};  ///< One-hot, as is the step.
    std::array<float, kDiffusionSteps> step{};

    void label(GaitStyle wanted, int diffusionStep);
};
constexpr int kDenoiserInputSize = sizeof(DenoiserInput) / sizeof(float);

/// A noisy pose is `signal` times the clean one plus `noise` times a standard normal draw.
struct NoiseLevel {
    float signal;
    float noise;
};
/// On the cosine schedule. Step 0 has the least noise, and the last step nothing else.
NoiseLevel noiseLevelAt(int step);

}  // namespace throng
