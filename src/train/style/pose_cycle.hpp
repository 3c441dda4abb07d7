#pragma once

#include <vector>

#include "mocap/landmarks.hpp"
#include "throng/motor/pose.hpp"

namespace throng::style {

/// Enough to land on the gait values of all four events.
constexpr int kGaitValues = 40;

/// A gait cycle's poses at the gait values 0, 1/40, 2/40 and so on.
using PoseCycle = std::array<Pose, kGaitValues>;
using PoseCycles = std::vector<PoseCycle>;

/// Every steady cycle, retargeted.
PoseCycles poseCyclesOf(const std::vector<mocap::Motion>& motions);

Pose meanPose(const PoseCycle& cycle);
Pose meanPose(const PoseCycles& cycles);
Pose mixPoses(const Pose& from, const Pose& to, float share);

/// The root of the sum of the joint angles' squared differences, rad.
float poseDistance(const Pose& a, const Pose& b);
/// The cycle whose pose at that gait value is nearest.
const PoseCycle& nearestCycle(const PoseCycles& cycles, int gaitValue, const Pose& pose);

}  // namespace throng::style
