#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

#include "throng/nav/field.hpp"
#include "throng/nav/walls.hpp"

namespace throng::test {

constexpr float kDiscClearance = 0.2f;
constexpr float kRagdollClearance = 0.25f;

Scenario planOf(std::string_view wkt);
Scenario fileOf(const std::filesystem::path& file);

/// A scene, ready to walk in.
struct Site {
    explicit Site(const Scenario& scenario, float clearance = kDiscClearance);

    /// In the user's coordinates.
    Patch patch(const std::array<double, 4>& box, double z = 0) const;
    Patch patchOf(const std::string& wkt) const;
    /// Infinite if there is no route.
    float distance(Vec3 from, const Patch& goal) const;

    /// Moves a disc along its route, and another down the field, in steps of 4 cm, each disturbed by `jostle` m. Fails
    /// the test if either crosses a wall or does not arrive. Returns where the second ends.
    Place walk(Place from, const Patch& goal, float radius, float jostle = 0) const;

    Scene scene;
    NavMesh mesh;
    Walls walls;

private:
    Place walkBy(const std::function<Waypoint(const Place&)>& guide, Place from, const Patch& goal, float radius,
                 float jostle) const;
};

}  // namespace throng::test
