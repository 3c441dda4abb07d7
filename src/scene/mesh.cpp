#include "mesh.hpp"

#include <fmt/core.h>

#include <map>
#include <optional>

#include "extent.hpp"
#include "prism.hpp"

namespace throng {
namespace {

constexpr double kLeastFloorNormalZ = 0.707;  // A slope of 45°.
constexpr double kLeastFaceArea = 1e-9;       // m²
constexpr double kGroundMargin = 5;           // m
constexpr double kSlabThickness = 0.35;       // m; level faces this near are the two sides of one floor.

glm::dvec3 areaNormal(const Face& face) {
    return glm::cross(face[1] - face[0], face[2] - face[0]) / 2.0;
}

bool isDegenerate(const Face& face) {
    const double area = glm::length(areaNormal(face));
    return !std::isfinite(area) || area < kLeastFaceArea;
}

/// The height of a floor triangle under the middle of the footprint, if they overlap.
std::optional<double> heightUnder(const Shape& footprint, const Shape::Bounds& bounds, const Triangle& triangle) {
    const auto [a, b, c] = triangle.corners;
    const Vec3 low = glm::min(a, glm::min(b, c));
    const Vec3 high = glm::max(a, glm::max(b, c));
    if (low.x >= bounds.max.x || low.y >= bounds.max.y || high.x <= bounds.min.x || high.y <= bounds.min.y) return {};
    if (!Shape::fromRing({Vec2(a), Vec2(b), Vec2(c)}).overlaps(footprint)) return {};
    const Vec3 normal = glm::cross(b - a, c - a);
    const Vec2 offset = Vec2((bounds.min + bounds.max) / 2.0) - Vec2(a);
    return std::clamp(a.z - glm::dot(Vec2(normal), offset) / normal.z, low.z, high.z);
}

double floorUnder(const Shape& footprint, const Area& area, const Scene& scene) {
    const Shape::Bounds bounds = footprint.bounds();
    std::vector<double> heights;
    for (const Triangle& triangle : scene.triangles) {
        if (triangle.surface != Surface::Floor) continue;
        if (const auto height = heightUnder(footprint, bounds, triangle)) heights.push_back(*height);
    }
    if (heights.empty()) throw InputError(area.source, "the obstacle is off the floor; it must overlap one");
    const double nearest = *std::min_element(heights.begin(), heights.end(), [&](double a, double b) {
        return std::abs(a - area.z) < std::abs(b - area.z);
    });
    std::erase_if(heights, [&](double height) { return height > nearest + kSlabThickness; });
    return *std::max_element(heights.begin(), heights.end());
}

/// The heights that have the most level floor, a storey apart.
std::vector<Scene::Level> storeysOfMesh(const Scene& scene, const std::string& outline) {
    constexpr float kBand = 0.01f;        // m
    constexpr float kLeastStorey = 2.2f;  // m
    constexpr double kLeastShare = 0.1;   // Of the largest floor.
    std::map<long, double> areas;
    for (const Triangle& triangle : scene.triangles) {
        const auto [a, b, c] = triangle.corners;
        if (triangle.surface != Surface::Floor || std::abs(a.z - b.z) + std::abs(a.z - c.z) > kBand) continue;
        areas[std::lround(a.z / kBand)] += std::abs(areaNormal({a, b, c}).z);
    }
    std::vector<std::pair<double, float>> largestFirst;
    largestFirst.reserve(areas.size());
    for (const auto& [band, area] : areas) largestFirst.emplace_back(area, band * kBand);
    std::sort(largestFirst.rbegin(), largestFirst.rend());

    // A slab's underside may be the larger face.
    const auto topOfSlab = [&](float z, double area) {
        float top = z;
        for (const auto& [other, height] : largestFirst) {
            if (other > area / 2 && height < z + kLeastStorey / 2) top = std::max(top, height);
        }
        return top;
    };
    std::vector<Scene::Level> levels;
    for (const std::pair<double, float>& floor : largestFirst) {
        const auto isNear = [&](const Scene::Level& level) { return std::abs(level.z - floor.second) < kLeastStorey; };
        if (floor.first < kLeastShare * largestFirst[0].first) break;
        if (std::none_of(levels.begin(), levels.end(), isNear))
            levels.push_back({topOfSlab(floor.second, floor.first), outline});
    }
    if (levels.empty()) levels.push_back({0, outline});
    std::sort(levels.begin(), levels.end(), [](const Scene::Level& a, const Scene::Level& b) { return a.z < b.z; });
    return levels;
}

void nameLevels(const Model& model, Scene& scene) {
    constexpr double kSameStorey = 0.5;  // m
    for (Scene::Level& level : scene.levels) {
        for (const auto& [z, name] : model.storeys) {
            if (std::abs(z - level.z) < kSameStorey) level.name = name;
        }
    }
}

/// Of what a model's size alone does not show.
void warnOfModel(const Model& model, glm::dvec3 size, const SceneSettings& settings, Scene& scene) {
    constexpr double kTwoStoreys = 5;          // m
    constexpr double kLeastFloorShare = 0.2;   // Of the bounding box, seen from above.
    constexpr double kVisibleRounding = 0.02;  // m
    glm::dvec3 facing(0);
    std::map<long, double> floors;  // By the metre of height.
    double largestFloor = 0;
    for (const Face& face : model.faces) {
        facing += glm::abs(areaNormal(face));
        largestFloor = std::max(largestFloor, floors[std::lround(face[0].z)] += std::abs(areaNormal(face).z));
    }
    const bool onItsSide = model.upIsGuessed && size.z > std::max(size.y, kTwoStoreys) && facing.y > facing.z;
    if (scene.warnings.empty() && onItsSide) {
        scene.warnings.push_back(fmt::format(
            R"(the scene is {:.6g} x {:.6g} m and {:.6g} m high; if it lies on its side, set scene.up to "y" or "z")",
            size.x, size.y, size.z));
    } else if (scene.warnings.empty() && !settings.ground && largestFloor < kLeastFloorShare * size.x * size.y) {
        scene.warnings.emplace_back(
            "the model has little floor; if it is only walls, set scene.ground = true, and if it lies on its side, "
            "scene.up");
    }
    if (model.rounding > kVisibleRounding) {
        scene.warnings.push_back(fmt::format(
            "the model lies so far from its origin that its corners are rounded by up to {:.2g} m, which can "
            "shut or widen doors; export it in local coordinates",
            model.rounding));
    }
}

}  // namespace

Scene meshScene(Model model, const Scenario& scenario) {
    std::vector<Face>& faces = model.faces;
    if (!scenario.floors.empty() || !scenario.stairs.empty()) {
        throw InputError(scenario.floors.empty() ? scenario.stairs[0].fromSource : scenario.floors[0].source,
                         "[[floor]] and [[stair]] go with a plan; a mesh must hold its own floors and stairs");
    }
    std::erase_if(faces, isDegenerate);
    if (faces.empty()) throw InputError(scenario.scene.source, "the file holds no triangles with any area");
    glm::dvec3 min = faces[0][0];
    glm::dvec3 max = min;
    for (const Face& face : faces) {
        for (const glm::dvec3& corner : face) {
            min = glm::min(min, corner);
            max = glm::max(max, corner);
        }
    }
    Scene scene;
    if (scenario.scene.ground) min.z = std::min(min.z, 0.0), max.z = std::max(max.z, 0.0);
    settleExtent(min, max, scenario, scene);
    warnOfModel(model, max - min, scenario.scene, scene);

    const glm::dvec3 origin(scene.origin, 0);
    for (const Face& face : faces) {
        const bool level = std::abs(glm::normalize(areaNormal(face)).z) >= kLeastFloorNormalZ;
        scene.triangles.push_back({{Vec3(face[0] - origin), Vec3(face[1] - origin), Vec3(face[2] - origin)},
                                   level ? Surface::Floor : Surface::Wall});
    }
    const Shape::Bounds site{Shape::Point(min - origin) - kGroundMargin, Shape::Point(max - origin) + kGroundMargin};
    if (scenario.scene.ground) addLevelFace(Shape::fromBounds(site), 0, Facing::Up, Surface::Floor, scene.triangles);

    scene.levels = storeysOfMesh(scene, (scenario.scene.ground ? Shape::fromBounds(site).transformed(1, scene.origin)
                                                               : Shape::fromBounds({min, max}))
                                            .wkt());
    nameLevels(model, scene);

    for (const Obstacle& obstacle : scenario.obstacles) {
        const Shape drawn = Shape::fromArea(obstacle.area, scene.origin);
        const double base = floorUnder(drawn, obstacle.area, scene);
        const Shape footprint = drawn.within(site);
        addPrism(footprint, base, obstacle.height, Surface::Obstacle, scene.triangles);
        // The underside tells the navmesh which floor is covered.
        addLevelFace(footprint, base, Facing::Down, Surface::Obstacle, scene.triangles);
    }
    return scene;
}

}  // namespace throng
