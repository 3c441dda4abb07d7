#pragma once

#include "mocap/landmarks.hpp"
#include "throng/motor/pose.hpp"

namespace throng::mocap {

/// The ragdoll's joint angles that point each link as the recorded body's does. The pelvis is upright and faces +X, as
/// the gait keeps it, so any lean is the trunk's. Knees and elbows are hinges, and the head does not turn.
Pose retarget(const Landmarks& body);

}  // namespace throng::mocap
