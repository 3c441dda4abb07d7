#include "site.hpp"

#include <gtest/gtest.h>

namespace throng::test {
namespace {

constexpr float kStep = 0.04f;

bool crosses(const Segment& wall, Vec2 from, Vec2 to) {
    return cross(wall.to - wall.from, from - wall.from) * cross(wall.to - wall.from, to - wall.from) < 0 &&
           cross(to - from, wall.from - from) * cross(to - from, wall.to - from) < 0;
}

}  // namespace

Scenario planOf(std::string_view wkt) {
    return {.scene = {.wkt = std::string(wkt), .wallHeight = 2.5}};
}

Scenario fileOf(const std::filesystem::path& file) {
    return {.scene = {.file = file, .wallHeight = 2.5}};
}

Site::Site(const Scenario& scenario, float clearance)
    : scene(loadScene(scenario)), mesh(scene, clearance, {"site.toml", 2}), walls(scene, mesh) {}

Patch Site::patch(const std::array<double, 4>& box, double z) const {
    return {mesh, regionOf({box, z, {"site.toml", 5}}, scene.origin)};
}

Patch Site::patchOf(const std::string& wkt) const {
    return {mesh, regionOf({wkt}, scene.origin)};
}

float Site::distance(Vec3 from, const Patch& goal) const {
    const std::optional<Place> place = mesh.locate(from);
    if (!place) throw std::logic_error("the test starts off the floor");
    std::optional<Route> route = Route::plan(mesh, *place, goal);
    return route ? route->follow(*place).distanceLeft : kInfinity;
}

Place Site::walk(Place from, const Patch& goal, float radius, float jostle) const {
    std::optional<Route> route = Route::plan(mesh, from, goal);
    if (!route) {
        ADD_FAILURE() << "no route from " << from.point.x << ", " << from.point.y << ", " << from.point.z;
        return from;
    }
    const Field field(mesh, goal);
    walkBy([&](const Place& place) { return route->follow(place); }, from, goal, radius, jostle);
    return walkBy([&](const Place& place) { return field.at(place).value_or(Waypoint{}); }, from, goal, radius, jostle);
}

Place Site::walkBy(const std::function<Waypoint(const Place&)>& guide, Place from, const Patch& goal, float radius,
                   float jostle) const {
    Random random({from.polygon});
    Vec2 drift{0};
    std::vector<Segment> near;
    for (int steps = 200 + static_cast<int>(2 * guide(from).distanceLeft / kStep); steps > 0; --steps) {
        if (goal.contains(from.point)) return from;
        const Vec2 here = from.point;
        drift = 0.9f * drift + 0.1f * jostle * Vec2{random.normal(), random.normal()};
        Vec2 to = here + unitOr(guide(from).corner - here, {1, 0}) * kStep + limitLength(drift, kStep);
        walls.near(from.point, 2 * radius + 2 * kStep, near);
        for (const Segment& wall : near) {
            const Vec2 away = to - closestPoint(wall, to);
            to += unitOr(away, Vec2(0)) * std::max(0.0f, radius - glm::length(away));
        }
        for (const Segment& wall : near) EXPECT_FALSE(crosses(wall, here, to)) << here.x << ", " << here.y;
        from = mesh.follow(from, to);
    }
    ADD_FAILURE() << "stuck at " << from.point.x << ", " << from.point.y << ", " << from.point.z;
    return from;
}

}  // namespace throng::test
