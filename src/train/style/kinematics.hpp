#pragma once

#include <vector>

#include "throng/motor/pose.hpp"

namespace throng::style {

/// A joint of the adult figure, or the tip of its head, a hand or a foot. Its place, from the pelvis, is the sum of
/// these levers, each turned with its link.
struct BodyPoint {
    std::array<Vec3, kLinkCount> levers{};
    bool upperBody = false;
};

/// Those that the pelvis alone does not place.
const std::vector<BodyPoint>& bodyPoints();

/// The mean distance between the upper body's points in two poses, m, with both pelvises upright and facing alike.
float upperBodyDistance(const Pose& a, const Pose& b);

}  // namespace throng::style
