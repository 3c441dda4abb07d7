#pragma once

#include <array>
#include <string_view>

#include "throng/core/geometry.hpp"
#include "throng/state/physique.hpp"

namespace throng {

/// The ragdoll's rigid links. Parents come before their children.
namespace link {
enum : int {
    Pelvis,
    Trunk,
    Head,
    LeftUpperArm,
    LeftForearm,
    RightUpperArm,
    RightForearm,
    LeftThigh,
    LeftShin,
    LeftFoot,
    RightThigh,
    RightShin,
    RightFoot
};
}  // namespace link
constexpr int kLinkCount = 13;

/// The parts that sense force. A link carries one or several.
constexpr int kPartCount = 24;
constexpr std::array<std::string_view, kPartCount> kPartNames = {
    "pelvis",         "abdomen",      "lower_chest",     "chest",         "neck",       "head",          "left_collar",
    "left_upper_arm", "left_forearm", "left_hand",       "left_fingers",  "left_thigh", "left_shin",     "left_foot",
    "left_toes",      "right_collar", "right_upper_arm", "right_forearm", "right_hand", "right_fingers", "right_thigh",
    "right_shin",     "right_foot",   "right_toes"};
using PartForces = std::array<float, kPartCount>;

struct Capsule {
    int link = 0;
    int part = 0;
    Vec3 from{0};  ///< In the link's frame, whose origin is its centre of mass. Standing, X is ahead and Z is up.
    Vec3 to{0};
    float radius = 0;
};

struct FigureLink {
    int parent = -1;
    Vec3 centre{0};  ///< Of mass, when standing at the origin and facing +X.
    Vec3 pivot{0};   ///< Of the joint with the parent, in the same pose.
};

constexpr int kCapsuleCount = 26;

/// The shape of a body: the same capsules collide, sense force and are drawn.
struct Figure {
    std::array<FigureLink, kLinkCount> links;
    std::array<Capsule, kCapsuleCount> capsules;  ///< Sorted by link.
};

const Figure& adultFigure();
/// Lengths grow with the stature and radii with the girth, but for the head's and the feet's: the soles stay on the
/// floor.
Figure scaledFigure(const Figure& adult, const Physique& physique);

}  // namespace throng
