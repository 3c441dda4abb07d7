#include "style/pose_cycle.hpp"

#include "mocap/gait_cycles.hpp"
#include "mocap/retarget.hpp"

namespace throng::style {
namespace {

constexpr float kMostAbduction = 0.12f;  ///< rad

PoseCycle resample(const mocap::Motion& motion, const mocap::GaitCycle& cycle) {
    // Counted from the cycle's first event, so that they only rise.
    const float start = gaitValueAt(cycle, cycle.begin());
    const auto valueAt = [&](int frame) {
        return frame == cycle.end() ? 1 : glm::fract(gaitValueAt(cycle, frame) - start);
    };
    PoseCycle poses;
    int frame = cycle.begin();
    for (int index = 0; index < kGaitValues; ++index) {
        const float value = static_cast<float>(index) / kGaitValues;
        while (valueAt(frame + 1) <= value) ++frame;
        poses[(index + (cycle.leftFirst ? 0 : kGaitValues / 2)) % kGaitValues] =
            mixPoses(retarget(motion.frames[frame]), retarget(motion.frames[frame + 1]),
                     (value - valueAt(frame)) / (valueAt(frame + 1) - valueAt(frame)));
    }
    return poses;
}

Pose uprightPose(const mocap::Motion& motion) {
    Pose mean{};
    float count = 0;
    for (const mocap::Landmarks& body : motion.upright) mean = mixPoses(mean, retarget(body), 1 / ++count);
    return mean;
}

/// Where the markers sat shifts the angles, by up to 0.4 rad at the neck. So stoop and nod count from the actor's
/// upright pose, and what is zero on average in a straight walk is made so.
void removeBias(PoseCycle& cycle, const Pose& upright) {
    const Pose mean = meanPose(cycle);
    for (Pose& pose : cycle) {
        for (const int index : {link::Trunk, link::Head}) {
            pose[index] -= Vec3(mean[index].x, upright[index].y, mean[index].z);
        }
        for (const int index : {link::LeftFoot, link::RightFoot}) pose[index] -= mean[index];
    }
}

/// The actors had the room to themselves. Arms flung out as far as theirs would catch on doorposts and neighbours.
void tuckInArms(Pose& pose) {
    for (const int arm : {link::LeftUpperArm, link::RightUpperArm}) {
        const float outwards = arm == link::LeftUpperArm ? 1 : -1;
        pose[arm].x = outwards * std::min(outwards * pose[arm].x, kMostAbduction);
        pose[arm].z = outwards * std::min(outwards * pose[arm].z, 0.0f);
    }
}

}  // namespace

PoseCycles poseCyclesOf(const std::vector<mocap::Motion>& motions) {
    PoseCycles cycles;
    for (const mocap::Motion& motion : motions) {
        const Pose upright = uprightPose(motion);
        for (const mocap::GaitCycle& cycle : findGaitCycles(motion)) {
            PoseCycle& poses = cycles.emplace_back(resample(motion, cycle));
            removeBias(poses, upright);
            std::ranges::for_each(poses, tuckInArms);
        }
    }
    return cycles;
}

Pose meanPose(const PoseCycle& cycle) {
    Pose mean{};
    float count = 0;
    for (const Pose& pose : cycle) mean = mixPoses(mean, pose, 1 / ++count);
    return mean;
}

Pose meanPose(const PoseCycles& cycles) {
    Pose mean{};
    float count = 0;
    for (const PoseCycle& cycle : cycles) mean = mixPoses(mean, meanPose(cycle), 1 / ++count);
    return mean;
}

Pose mixPoses(const Pose& from, const Pose& to, float share) {
    Pose mixed;
    for (int index = 0; index < kLinkCount; ++index) mixed[index] = glm::mix(from[index], to[index], share);
    return mixed;
}

float poseDistance(const Pose& a, const Pose& b) {
    float squares = 0;
    for (int index = 0; index < kLinkCount; ++index) squares += glm::dot(a[index] - b[index], a[index] - b[index]);
    return std::sqrt(squares);
}

const PoseCycle& nearestCycle(const PoseCycles& cycles, int gaitValue, const Pose& pose) {
    return *std::ranges::min_element(cycles, {},
                                     [&](const PoseCycle& cycle) { return poseDistance(cycle[gaitValue], pose); });
}

}  // namespace throng::style
