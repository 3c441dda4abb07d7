#include "cutaway.hpp"

#include <set>
#include <utility>

namespace throng {
namespace {

constexpr float kTolerance = 1e-3f;
constexpr float kThickestWall = 0.45f;
constexpr float kSheetThickness = 0.06f;  // Given to a wall that has none, so that it shows from above.
constexpr float kHighestRiser = 0.25f;
constexpr float kLevel = 0.999f;   // A normal's z.
constexpr float kParallel = 0.1f;  // The sine of an angle.

/// Finds the items whose boxes, seen from above, may overlap another box.
class PlanIndex {
public:
    explicit PlanIndex(const std::vector<Box>& items) {
        for (const Box& item : items) {
            bounds_.include(item.min);
            bounds_.include(item.max);
        }
        side_ = std::clamp(static_cast<int>(std::sqrt(items.size()) / 2), 1, kMostCells);
        cells_.resize(side_ * side_);
        for (std::size_t index = 0; index < items.size(); ++index) {
            forCells(items[index], [&](int cell) { cells_[cell].push_back(index); });
        }
    }

    std::vector<std::size_t> near(const Box& box) const {
        std::vector<std::size_t> found;
        forCells(box, [&](int cell) { found.insert(found.end(), cells_[cell].begin(), cells_[cell].end()); });
        std::sort(found.begin(), found.end());
        found.erase(std::unique(found.begin(), found.end()), found.end());
        return found;
    }

private:
    static constexpr int kMostCells = 256;

    glm::ivec2 cellOf(Vec2 point) const {
        if (side_ == 1) return {0, 0};
        const Vec2 share = (point - Vec2(bounds_.min)) / (Vec2(bounds_.max - bounds_.min) + kTolerance);
        return glm::clamp(share * static_cast<float>(side_), 0.0f, static_cast<float>(side_ - 1));
    }

    template <class Visit>
    void forCells(const Box& box, const Visit& visit) const {
        const glm::ivec2 low = cellOf(box.min);
        const glm::ivec2 high = cellOf(box.max);
        for (int row = low.y; row <= high.y; ++row) {
            for (int column = low.x; column <= high.x; ++column) visit(row * side_ + column);
        }
    }

    Box bounds_;
    int side_ = 1;
    std::vector<std::vector<std::size_t>> cells_;
};

/// Where the cut went through a triangle.
struct Section {
    Segment line;
    const Triangle* triangle;
};

using PlanPoint = std::pair<long, long>;

PlanPoint planPointOf(Vec2 point) {
    return {std::lround(point.x / kTolerance), std::lround(point.y / kTolerance)};
}

Box boxOf(const Triangle& triangle) {
    return boundsOf({&triangle, 1});
}

class WalkedPlaces {
public:
    explicit WalkedPlaces(std::span<const Triangle> navMesh) : boxes_(boxesRound(navMesh)), index_(boxes_) {}

    /// Whether it is a floor or a riser, on or beside the navmesh.
    bool holds(const Triangle& triangle) const {
        const Box box = boxOf(triangle);
        const bool riser =
            triangle.surface == Surface::Wall && box.max.z - box.min.z < kHighestRiser && !isLevel(triangle);
        if (!riser && !isTrodden(triangle)) return false;
        const Vec3 centre = (triangle.corners[0] + triangle.corners[1] + triangle.corners[2]) / 3.0f;
        return boxes_.empty() || std::ranges::any_of(index_.near({centre, centre}), [&](std::size_t index) {
                   return overlap(boxes_[index], {centre, centre});
               });
    }

private:
    static std::vector<Box> boxesRound(std::span<const Triangle> navMesh) {
        constexpr Vec3 kMargin{0.5f, 0.5f, kHighestRiser};
        std::vector<Box> boxes;
        for (const Triangle& triangle : navMesh)
            boxes.push_back({boxOf(triangle).min - kMargin, boxOf(triangle).max + kMargin});
        return boxes;
    }

    std::vector<Box> boxes_;
    PlanIndex index_;
};

bool covers(const Triangle& triangle, Vec2 point) {
    int turns = 0;
    for (int side = 0; side < 3; ++side) {
        const Vec2 from = triangle.corners[side];
        turns += cross(Vec2(triangle.corners[(side + 1) % 3]) - from, point - from) >= 0 ? 1 : -1;
    }
    return std::abs(turns) == 3;
}

/// Keeps the part of `triangle` below `height`, and returns its edge along the cut.
Segment clip(const Triangle& triangle, float height, std::vector<Triangle>& kept) {
    std::array<Vec3, 4> outline{};
    int corners = 0;
    Segment edge{};
    for (int side = 0; side < 3; ++side) {
        const Vec3 from = triangle.corners[side];
        const Vec3 to = triangle.corners[(side + 1) % 3];
        if (from.z <= height) outline[corners++] = from;
        if ((from.z <= height) == (to.z <= height)) continue;
        const Vec3 crossing = from + (to - from) * ((height - from.z) / (to.z - from.z));
        outline[corners++] = crossing;
        (from.z <= height ? edge.from : edge.to) = crossing;
    }
    for (int last = 2; last < corners; ++last) {
        kept.push_back({{outline[0], outline[last - 1], outline[last]}, triangle.surface});
    }
    return edge;
}

/// Lowers onto the cut the tops of a plan's walls and of obstacles: level triangles that stand on cut faces and, unlike
/// a ceiling, have no floor under them. Returns their corners.
std::set<PlanPoint> lowerTops(std::span<const Triangle> triangles, const std::vector<Section>& sections, float height,
                              std::vector<Triangle>& caps) {
    std::set<PlanPoint> supports;
    for (const Section& section : sections) {
        for (const Vec3 corner : section.triangle->corners) supports.insert(planPointOf(corner));
    }
    std::vector<const Triangle*> floors;
    std::vector<Box> floorBoxes;
    for (const Triangle& triangle : triangles) {
        if (triangle.surface != Surface::Floor) continue;
        floors.push_back(&triangle);
        floorBoxes.push_back(boxOf(triangle));
    }
    const PlanIndex floorIndex(floorBoxes);
    const auto isOverFloor = [&](Vec3 point) {
        const std::vector<std::size_t> near = floorIndex.near({point, point});
        return std::any_of(near.begin(), near.end(), [&](std::size_t index) { return covers(*floors[index], point); });
    };

    std::set<PlanPoint> lowered;
    for (Triangle top : triangles) {
        auto& corners = top.corners;
        if (top.surface == Surface::Floor || corners[0].z <= height + kTolerance) continue;
        if (!isLevel(top)) continue;
        if (!std::all_of(corners.begin(), corners.end(), [&](Vec3 at) { return supports.contains(planPointOf(at)); })) {
            continue;
        }
        if (top.surface == Surface::Wall && isOverFloor((corners[0] + corners[1] + corners[2]) / 3.0f)) continue;
        for (Vec3& corner : corners) {
            corner.z = height;
            lowered.insert(planPointOf(corner));
        }
        caps.push_back(top);
    }
    return lowered;
}

void addStrip(const Segment& one, const Segment& other, float height, std::vector<Triangle>& caps) {
    caps.push_back({{Vec3(one.from, height), Vec3(one.to, height), Vec3(other.to, height)}, Surface::Wall});
    caps.push_back({{Vec3(one.from, height), Vec3(other.to, height), Vec3(other.from, height)}, Surface::Wall});
}

/// Fills the stretch along which two lines could be the two faces of one wall.
void bridge(const Segment& face, const Segment& other, float height, std::vector<Triangle>& caps) {
    const Vec2 along = glm::normalize(face.to - face.from);
    if (std::abs(cross(along, glm::normalize(other.to - other.from))) > kParallel) return;
    const Segment near{closestPoint(face, other.from), closestPoint(face, other.to)};
    const Segment far{closestPoint(other, near.from), closestPoint(other, near.to)};
    const float gap = std::max(glm::distance(near.from, far.from), glm::distance(near.to, far.to));
    if (glm::distance(near.from, near.to) > kTolerance && gap > kSheetThickness && gap < kThickestWall) {
        addStrip(near, far, height, caps);
    }
}

/// A mesh does not say which side of a face is solid, so this goes by which faces are close together.
void closeFaces(const std::vector<Segment>& faces, float height, std::vector<Triangle>& caps) {
    // Finely modelled things, such as a railing, have many faces close together and need no filling.
    constexpr float kShortestFace = 0.04f;
    std::vector<Segment> longFaces;
    std::vector<Box> boxes;
    for (const Segment& face : faces) {
        const Vec2 aside = leftOf(glm::normalize(face.to - face.from)) * (kSheetThickness / 2);
        addStrip({face.from - aside, face.to - aside}, {face.from + aside, face.to + aside}, height, caps);
        if (glm::distance(face.from, face.to) < kShortestFace) continue;
        longFaces.push_back(face);
        boxes.push_back({Vec3(glm::min(face.from, face.to) - kThickestWall / 2, 0),
                         Vec3(glm::max(face.from, face.to) + kThickestWall / 2, 0)});
    }
    const PlanIndex index(boxes);
    for (std::size_t one = 0; one < longFaces.size(); ++one) {
        for (const std::size_t other : index.near(boxes[one])) {
            if (other > one) bridge(longFaces[one], longFaces[other], height, caps);
        }
    }
}

}  // namespace

Box boundsOf(std::span<const Triangle> triangles) {
    Box bounds;
    for (const Triangle& triangle : triangles) {
        for (const Vec3 corner : triangle.corners) bounds.include(corner);
    }
    return bounds;
}

Vec3 normalOf(const Triangle& triangle) {
    const auto& [first, second, third] = triangle.corners;
    const Vec3 normal = glm::cross(second - first, third - first);
    const float length = glm::length(normal);
    return length > 0 ? normal / length : normal;
}

bool isTrodden(const Triangle& triangle) {
    return triangle.surface != Surface::Wall && triangle.surface != Surface::Obstacle;
}

float planAreaOf(const Triangle& triangle) {
    const auto& [first, second, third] = triangle.corners;
    return std::abs(cross(Vec2(second - first), Vec2(third - first))) / 2;
}

bool isLevel(const Triangle& triangle) {
    return std::abs(normalOf(triangle).z) >= kLevel;
}

std::optional<Box> tankOf(const Stage& stage) {
    constexpr float kHighWalls = 0.4f;  // Of the narrower side.
    Box floor;
    for (const Triangle& triangle : stage.triangles) {
        if (triangle.surface != Surface::Floor) continue;
        for (const Vec3 corner : triangle.corners) floor.include(corner);
    }
    const Vec3 size = floor.max - floor.min;
    if (!stage.people.empty() || !(size.x > 0)) return std::nullopt;
    if (boundsOf(stage.triangles).max.z - floor.max.z < kHighWalls * std::min(size.x, size.y)) return std::nullopt;
    return floor;
}

std::vector<Triangle> openTank(std::span<const Triangle> triangles, const Box& tank, glm::ivec2 side) {
    const Vec2 low = Vec2(tank.min) + glm::mix(Vec2(-kTolerance), Vec2(kTolerance), glm::lessThan(side, {0, 0}));
    const Vec2 high = Vec2(tank.max) + glm::mix(Vec2(kTolerance), Vec2(-kTolerance), glm::greaterThan(side, {0, 0}));
    std::vector<Triangle> kept;
    std::ranges::copy_if(triangles, std::back_inserter(kept), [&](const Triangle& triangle) {
        const Vec2 centre = (triangle.corners[0] + triangle.corners[1] + triangle.corners[2]) / 3.0f;
        return triangle.surface != Surface::Wall || centre == glm::clamp(centre, low, high);
    });
    return kept;
}

std::vector<Triangle> between(std::span<const Triangle> triangles, float low, float high) {
    const auto upTo = [](std::span<const Triangle> some, float height) {
        std::vector<Triangle> kept;
        for (const Triangle& triangle : some) clip(triangle, height, kept);
        // Turned over, so that the same cut serves from below.
        for (Triangle& triangle : kept) {
            for (Vec3& corner : triangle.corners) corner.z = -corner.z;
        }
        return kept;
    };
    return upTo(upTo(triangles, high), std::nextafter(-low, -kInfinity));
}

std::vector<Segment> sectionAt(std::span<const Triangle> triangles, float height) {
    std::vector<Segment> lines;
    std::vector<Triangle> unused;
    for (const Triangle& triangle : triangles) {
        const Segment line = clip(triangle, height, unused);
        if (!isTrodden(triangle) && line.from != line.to) lines.push_back(line);
        unused.clear();
    }
    return lines;
}

Cutaway cutAway(std::span<const Triangle> triangles, float height, const std::optional<Walkways>& walkways) {
    const WalkedPlaces walked(walkways && walkways->height != height ? walkways->navMesh : std::span<const Triangle>());
    Cutaway cutaway;
    std::vector<Section> sections;
    for (const Triangle& triangle : triangles) {
        const Box box = boxOf(triangle);
        if (walkways && walkways->height != height && box.max.z > height && walked.holds(triangle)) {
            clip(triangle, walkways->height + kTolerance, cutaway.below);
        } else if (walkways && isTrodden(triangle) && box.min.z > walkways->height + kTolerance) {
            continue;
        } else if (box.max.z <= height + kTolerance) {
            cutaway.below.push_back(triangle);
        } else if (box.min.z < height) {
            sections.push_back({clip(triangle, height, cutaway.below), &triangle});
        }
    }
    const std::set<PlanPoint> capped = lowerTops(triangles, sections, height, cutaway.caps);
    const auto isCapped = [&](Vec3 corner) { return capped.contains(planPointOf(corner)); };
    std::vector<Segment> open;
    for (const auto& [line, triangle] : sections) {
        if (glm::distance(line.from, line.to) < kTolerance) continue;
        if (!std::all_of(triangle->corners.begin(), triangle->corners.end(), isCapped)) open.push_back(line);
    }
    closeFaces(open, height, cutaway.caps);
    return cutaway;
}

}  // namespace throng
