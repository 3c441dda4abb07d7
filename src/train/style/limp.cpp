#include "style/limp.hpp"

namespace throng::style {
namespace {

constexpr float kLeftMidStance = 0.3f;
/// The trunk always lists to the weak side, and lurches further over that leg while it bears the weight.
constexpr Vec3 kList(-0.04f, 0.03f, 0);
constexpr Vec3 kLurch(-0.16f, 0.14f, 0.06f);
/// The share of the lurch that the neck undoes, to keep the eyes level.
constexpr float kHeadRighting = 0.6f;
/// The weak arm is carried bent, across the belly, and hardly swings.
constexpr Vec3 kCarriedArm(0.1f, -0.15f, -0.65f);
constexpr Vec3 kCarriedElbow(0, -1.65f, 0);
constexpr float kSwingLeft = 0.15f;
constexpr float kKneeBendLeft = 0.6f;

}  // namespace

PoseCycle limping(PoseCycle cycle) {
    for (int index = 0; index < kGaitValues; ++index) {
        const float load = (1 + std::cos(2 * kPi * (static_cast<float>(index) / kGaitValues - kLeftMidStance))) / 2;
        Pose& pose = cycle[index];
        pose[link::Trunk] += kList + load * kLurch;
        pose[link::Head] -= kHeadRighting * load * kLurch;
        pose[link::LeftUpperArm] = glm::mix(kCarriedArm, pose[link::LeftUpperArm], kSwingLeft);
        pose[link::LeftForearm] = glm::mix(kCarriedElbow, pose[link::LeftForearm], kSwingLeft);
        pose[link::LeftShin] *= kKneeBendLeft;
    }
    return cycle;
}

}  // namespace throng::style
