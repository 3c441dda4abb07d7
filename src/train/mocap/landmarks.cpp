#include "mocap/landmarks.hpp"

#include <fmt/core.h>

#include "throng/core/error.hpp"

namespace throng::mocap {
namespace {

constexpr float kShortestLeg = 0.4f;
constexpr float kLongestLeg = 1.3f;

struct Naming {
    Vec3 Landmarks::Side::*landmark;
    const char* usual;  ///< In CMU's and ACCAD's skeletons, whose "Shoulder" is the collarbone.
    const char* other;  ///< In 100STYLE's.
};

constexpr std::array<Naming, 8> kNamings = {{{&Landmarks::Side::hip, "UpLeg", "Hip"},
                                             {&Landmarks::Side::knee, "Leg", "Knee"},
                                             {&Landmarks::Side::ankle, "Foot", "Ankle"},
                                             {&Landmarks::Side::ball, "ToeBase", "Toe"},
                                             {&Landmarks::Side::toeTip, "ToeBaseEnd", "ToeEnd"},
                                             {&Landmarks::Side::shoulder, "Arm", "Shoulder"},
                                             {&Landmarks::Side::elbow, "ForeArm", "Elbow"},
                                             {&Landmarks::Side::wrist, "Hand", "Wrist"}}};

std::size_t jointNamed(const Clip& clip, const std::string& usual, const std::string& other = "") {
    auto joint = std::ranges::find(clip.joints, usual);
    if (joint == clip.joints.end()) joint = std::ranges::find(clip.joints, other);
    if (joint != clip.joints.end()) return joint - clip.joints.begin();
    throw InputError({clip.file.string()},
                     fmt::format("the clip's skeleton has no joint {}{}{}", usual, other.empty() ? "" : " or ", other));
}

}  // namespace

Motion landmarksOf(const Clip& clip) {
    Motion motion{.frameSeconds = clip.frameSeconds, .frames = std::vector<Landmarks>(clip.frames.size())};
    const auto follow = [&](std::size_t joint, const auto& landmarkIn) {
        for (std::size_t at = 0; at < clip.frames.size(); ++at) landmarkIn(motion.frames[at]) = clip.frames[at][joint];
    };
    for (int side = 0; side < 2; ++side) {
        const std::string prefix = side == 0 ? "Left" : "Right";
        for (const Naming& naming : kNamings) {
            follow(jointNamed(clip, prefix + naming.usual, prefix + naming.other),
                   [&](Landmarks& frame) -> Vec3& { return frame.sides[side].*naming.landmark; });
        }
        const Landmarks::Side& leg = motion.frames.front().sides[side];
        motion.legLength += (glm::distance(leg.hip, leg.knee) + glm::distance(leg.knee, leg.ankle)) / 2;
    }
    follow(jointNamed(clip, "Neck"), [](Landmarks& frame) -> Vec3& { return frame.neck; });
    follow(jointNamed(clip, "HeadEnd"), [](Landmarks& frame) -> Vec3& { return frame.crown; });
    if (motion.legLength < kShortestLeg || motion.legLength > kLongestLeg) {
        throw InputError(
            {clip.file.string()},
            fmt::format("the clip's legs are {:.3g} m long; its lengths must be in centimetres", motion.legLength));
    }
    return motion;
}

}  // namespace throng::mocap
