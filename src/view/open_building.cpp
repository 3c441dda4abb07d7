#include "open_building.hpp"

#include <set>

#include "cutaway.hpp"
#include "palette.hpp"
#include "route_marks.hpp"
#include "walkable.hpp"

namespace throng {
namespace {

constexpr float kGridStrength = 0.11f;
constexpr float kExitLift = 0.015f;
constexpr float kNavMeshLift = 0.009f;
constexpr float kTerrainLift = 0.005f;  // Keeps the floor from showing through, and stays under an exit's paint.

/// Slopes this gentle hardly show in the sunlight alone, so those that face away from it are darkened further.
Vec3 reliefOf(Vec3 color, const Triangle& triangle) {
    constexpr float kContrast = 1.6f;
    const Vec3 normal = normalOf(triangle);
    return color * std::clamp(1 + kContrast * glm::dot(Vec2(normal), Vec2(kToSun)) * glm::sign(normal.z), 0.6f, 1.3f);
}

glm::vec4 finishOf(const Triangle& triangle) {
    switch (triangle.surface) {
        case Surface::Floor:
            return {kFloorColor, kGridStrength};
        case Surface::Obstacle:
            return {kObstacleColor, 0};
        case Surface::Uneven:
            return {reliefOf(kUnevenColor, triangle), 0};
        case Surface::Debris:
            return {kDebrisColor, 0};
        case Surface::Slippery:
            return {reliefOf(kSlipperyColor, triangle), kGridStrength};
        case Surface::Wall:
            break;
    }
    return {std::abs(normalOf(triangle).z) > 0.99f ? kWallTopColor : kWallColor, 0};
}

float liftOf(const Triangle& triangle) {
    return triangle.surface == Surface::Uneven || triangle.surface == Surface::Slippery ? kTerrainLift : 0;
}

/// A deck on legs, since water and people pass under a refuge as if it were not there.
std::vector<Triangle> platformOf(const StageRefuge& refuge) {
    constexpr float kDeck = 0.12f;
    constexpr float kLeg = 0.05f;  // Half its width.
    std::vector<Triangle> triangles;
    const auto addSide = [&](Vec3 from, Vec3 to, float drop) {
        const Vec3 down(0, 0, drop);
        triangles.push_back({{from, to, to - down}});
        triangles.push_back({{from, to - down, from - down}});
    };
    const Vec3 lift(0, 0, std::max(refuge.height, kExitLift));
    for (const Triangle& floor : refuge.floor) {
        const auto& [first, second, third] = floor.corners;
        triangles.push_back({{first + lift, second + lift, third + lift}});
        // The inner ones hang from just under the deck, which hides them.
        const Vec3 rim = lift - Vec3(0, 0, kTerrainLift);
        for (int side = 0; side < 3; ++side) {
            addSide(floor.corners[side] + rim, floor.corners[(side + 1) % 3] + rim, std::min(kDeck, rim.z));
        }
    }
    for (const Vec2 towards : {Vec2(1, 1), Vec2(-1, 1), Vec2(-1, -1), Vec2(1, -1)}) {
        std::optional<Vec3> farthest;
        for (const Triangle& floor : refuge.floor) {
            for (const Vec3 corner : floor.corners) {
                if (!farthest || glm::dot(Vec2(corner - *farthest), towards) > 0) farthest = corner;
            }
        }
        if (!farthest || lift.z <= kDeck) break;
        const Vec3 top = *farthest + lift - Vec3(kLeg * towards, kDeck);
        Vec2 corner(kLeg);
        for (int side = 0; side < 4; ++side, corner = leftOf(corner)) {
            addSide(top + Vec3(corner, 0), top + Vec3(leftOf(corner), 0), lift.z - kDeck);
        }
    }
    return triangles;
}

/// The heights that are drawn together, and how they are cut.
struct Slab {
    float bottom;
    float top;
    float wallCut;
    float lift;
};

std::vector<Slab> slabsOf(const Exposure& exposure) {
    const auto& [storeys, looks, cutHeight] = exposure;
    if (!storeys.areApart(looks)) {
        // The view's cut is made for walls of the usual height. Higher ones stop under the next floor.
        const float floor = cutHeight - Looks().wallHeight;
        const float ceiling = std::max(storeys.top(storeys.at(floor)), cutHeight);
        return {{-kInfinity, cutHeight, std::min(cutHeight + (looks.wallHeight - Looks().wallHeight), ceiling), 0}};
    }
    std::vector<Slab> slabs;
    for (int storey = 0; storey < storeys.count(); ++storey) {
        const Vec3 floor(0, 0, storeys.level(storey));
        if (!exposure.shows(floor)) continue;
        slabs.push_back({storeys.bottom(storey), storeys.top(storey),
                         std::min(floor.z + looks.wallHeight, storeys.top(storey)),
                         exposure.lifted(floor).z - floor.z});
    }
    return slabs;
}

/// What reaches above `bottom`, but for the walls of landings below it, which would hang in the air.
std::vector<Triangle> partOver(float bottom, std::span<const Triangle> building, const Storeys& storeys) {
    constexpr float kLeastLanding = 0.5f;  // m², of a triangle; a step's are smaller.
    constexpr float kLeastReach = 0.15f;
    std::set<float> landings;
    for (const Triangle& triangle : building) {
        const float z = triangle.corners[0].z;
        if (z > bottom || triangle.surface != Surface::Floor || !isLevel(triangle)) continue;
        if (planAreaOf(triangle) > kLeastLanding && z > storeys.level(storeys.at(z)) + 0.5f) landings.insert(z);
    }
    std::set<std::array<float, 3>> hanging;
    for (const Triangle& triangle : building) {
        if (isTrodden(triangle) || !landings.contains(boundsOf({&triangle, 1}).min.z)) continue;
        for (const Vec3 corner : triangle.corners) hanging.insert({corner.x, corner.y, corner.z});
    }
    const auto hangs = [&](Vec3 corner) { return hanging.contains({corner.x, corner.y, corner.z}); };
    std::vector<Triangle> part;
    std::ranges::copy_if(building, std::back_inserter(part), [&](const Triangle& triangle) {
        const Box box = boundsOf({&triangle, 1});
        if (isTrodden(triangle)) return box.max.z > bottom;
        const bool sliver = box.min.z < bottom && box.max.z < bottom + kLeastReach;
        return !sliver && !std::ranges::all_of(triangle.corners, hangs);
    });
    return part;
}

void addWallFeet(std::span<const Triangle> walls, const Slab& slab, const Storeys& storeys,
                 std::vector<Shade>& shades) {
    constexpr float kAnkle = 0.08f;
    for (int storey = 0; storey < storeys.count(); ++storey) {
        const float floor = storeys.level(storey);
        if (floor <= slab.bottom || floor > slab.top) continue;
        const float reach = std::clamp(0.55f * (slab.wallCut - floor), 0.1f, 0.55f);
        for (const auto& [from, to] : sectionAt(walls, floor + kAnkle)) {
            shades.push_back({from, to, floor + slab.lift, 0, reach, 0.32f});
        }
    }
}

}  // namespace

OpenBuilding openBuilding(const Stage& stage, std::span<const Triangle> building, const Exposure& exposure,
                          const Signage* signage) {
    OpenBuilding opened;
    const Storeys& storeys = exposure.storeys;
    const Box bounds = boundsOf(building);
    const float breadth = bounds.max.x - bounds.min.x + 2 * kStoreyHeight;
    const auto add = [&](const Triangle& triangle, glm::vec4 paint, float lift) {
        const Vec3 normal = normalOf(triangle);
        const int storey = storeys.at((triangle.corners[0].z + triangle.corners[1].z + triangle.corners[2].z) / 3);
        const float floor = storeys.level(storey) + lift;
        const bool spread = exposure.looks.spread > 0 && !exposure.looks.storey;
        const float aside = spread ? breadth * static_cast<float>(storey) : 0;
        for (const Vec3 corner : triangle.corners)
            opened.vertices.push_back({corner + Vec3(0, 0, lift), normal, paint, floor, aside});
    };
    const auto liftAt = [&](Vec3 point) { return exposure.lifted(point).z - point.z; };
    const std::vector<Triangle> walkable = walkableOf(stage);
    for (const Slab& slab : slabsOf(exposure)) {
        Cutaway cutaway = cutAway(partOver(slab.bottom, building, storeys), slab.wallCut, Walkways{slab.top, walkable});
        if (slab.bottom > -kInfinity) cutaway.below = between(cutaway.below, slab.bottom, kInfinity);
        for (const Triangle& triangle : cutaway.caps) add(triangle, finishOf(triangle), slab.lift);
        for (const Triangle& triangle : cutaway.below) add(triangle, finishOf(triangle), slab.lift + liftOf(triangle));
        // A model tank is too small for shades that are made for rooms.
        if (!stage.people.empty()) addWallFeet(cutaway.below, slab, storeys, opened.wallFeet);

        const auto paint = [&](std::span<const Triangle> area, Vec3 color, float lift) {
            for (const Triangle& triangle : between(area, slab.bottom, slab.top))
                add(triangle, {color, 0}, slab.lift + lift);
        };
        for (const StageExit& exit : stage.exits) paint(exit.floor, kExitColor, kExitLift);
        if (exposure.looks.navMesh) paint(trianglesOf(stage.navMesh), kNavMeshColor, kNavMeshLift);
    }
    for (const StageRefuge& refuge : stage.refuges) {
        const Vec3 foot = boundsOf(refuge.floor).min;
        if (!exposure.shows(foot)) continue;
        for (const Triangle& triangle : platformOf(refuge)) add(triangle, {kRefugeColor, 0}, liftAt(foot));
    }
    for (const auto& [triangle, color] : signage != nullptr ? marksOf(*signage) : std::vector<Mark>()) {
        if (exposure.shows(triangle.corners[0])) add(triangle, {color, 0}, liftAt(triangle.corners[0]));
    }
    return opened;
}

}  // namespace throng
