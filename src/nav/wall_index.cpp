#include "wall_index.hpp"

#include "planar.hpp"

namespace throng {
namespace {

constexpr float kCellSize = 1;
constexpr float kSameFloor = 0.5f;  // m; less than a table's height, more than two steps of a stair.

}  // namespace

WallIndex::WallIndex(std::vector<WallFoot> feet, const Box& bounds)
    : feet_(std::move(feet)), grid_(bounds, kCellSize, kReach) {
    for (const WallFoot& foot : feet_) grid_.add(std::array{foot.segment.from, foot.segment.to});
    grid_.finish();
}

template <class Visit>
void WallIndex::forEachNear(Vec3 point, float radius, const Visit& visit) const {
    for (const std::uint32_t index : grid_.at(point)) {
        const WallFoot& foot = feet_[index];
        const float below = std::min(foot.fromHeight, foot.toHeight) - kSameFloor;
        const float above = std::max(foot.fromHeight, foot.toHeight) + kSameFloor;
        if (point.z < below || point.z > above) continue;
        if (squaredDistance(foot.segment, point) > radius * radius) continue;
        const bool spansFloors = above - below > 4 * kSameFloor;
        if (!spansFloors || std::abs(foot.heightBeside(point) - point.z) <= 2 * kSameFloor) visit(foot.segment);
    }
}

void WallIndex::near(Vec3 point, float radius, std::vector<Segment>& found) const {
    found.clear();
    forEachNear(point, radius, [&](const Segment& wall) { found.push_back(wall); });
}

float WallIndex::distance(Vec3 point) const {
    float least = kReach * kReach;
    forEachNear(point, kReach, [&](const Segment& wall) { least = std::min(least, squaredDistance(wall, point)); });
    return std::sqrt(least);
}

bool WallIndex::separates(Vec3 point, Vec2 other) const {
    bool crossed = false;
    forEachNear(point, glm::distance(Vec2(point), other), [&](const Segment& wall) {
        // A point on the wall's line counts as being on the floor's side.
        const bool straddlesWall =
            (leftness(wall.from, wall.to, point) < 0) != (leftness(wall.from, wall.to, other) < 0);
        crossed =
            crossed || (straddlesWall && leftness(point, other, wall.from) * leftness(point, other, wall.to) <= 0);
    });
    return crossed;
}

}  // namespace throng
