#include "storeys.hpp"

#include <map>

#include "cutaway.hpp"
#include "walkable.hpp"

namespace throng {
namespace {

constexpr float kSlab = 0.45f;      // m under a floor that go with it.
constexpr float kSameLevel = 0.1f;  // m

// A storey's floor has this share of the largest floor's area, or else this many m². Landings and steps have neither.
constexpr float kLeastShare = 0.1f;
constexpr float kAmpleArea = 60;

struct Level {
    float area = 0;
    float height = 0;  ///< Of its largest triangle.
    float largest = 0;
};

/// The largest first.
std::vector<Level> levelsOf(const Stage& stage) {
    std::map<long, Level> byHeight;
    // A model's beams and ceilings are level too, but they are not on the navmesh.
    const std::vector<Triangle> walkable = walkableOf(stage);
    for (const Triangle& triangle : walkable.empty() ? stage.triangles : walkable) {
        if (triangle.surface != Surface::Floor || !isLevel(triangle)) continue;
        const Vec3 first = triangle.corners[0];
        const float area = planAreaOf(triangle);
        Level& level = byHeight[std::lround(first.z / kSameLevel)];
        level.area += area;
        if (area > level.largest) level = {level.area, first.z, area};
    }
    std::vector<Level> levels;
    levels.reserve(byHeight.size());
    for (const auto& [key, level] : byHeight) levels.push_back(level);
    std::ranges::stable_sort(levels, std::greater(), &Level::area);
    return levels;
}

}  // namespace

Storeys::Storeys(const Stage& stage) {
    const std::vector<Level> levels = levelsOf(stage);
    for (const Level& level : levels) {
        if (level.area < std::min(kLeastShare * levels.front().area, kAmpleArea)) break;
        const auto isNear = [&](float other) { return std::abs(other - level.height) < kStoreyHeight; };
        if (std::ranges::none_of(levels_, isNear)) levels_.push_back(level.height);
    }
    if (levels_.empty()) levels_.push_back(stage.triangles.empty() ? 0 : boundsOf(stage.triangles).min.z);
    std::ranges::sort(levels_);
}

float Storeys::bottom(int storey) const {
    return storey > 0 ? level(storey) - kSlab : -kInfinity;
}

int Storeys::at(float height) const {
    return static_cast<int>(std::upper_bound(levels_.begin() + 1, levels_.end(), height + kSlab) - levels_.begin()) - 1;
}

Vec3 Storeys::lifted(Vec3 point, const Looks& looks) const {
    if (looks.spread > 0 && !looks.storey) point.z += looks.spread * static_cast<float>(at(point.z));
    return point;
}

bool Storeys::shows(Vec3 point, const Looks& looks) const {
    return !looks.storey || at(point.z) == std::clamp(*looks.storey, 0, count() - 1);
}

float Exposure::coveredBelow() const {
    return storeys.areApart(looks) ? -kInfinity : cutHeight - kStoreyHeight;
}

}  // namespace throng
