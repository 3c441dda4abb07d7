#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "throng/core/geometry.hpp"
#include "throng/state/daily_life.hpp"
#include "throng/state/figure.hpp"

namespace throng {

/// Recordings store these numbers: add new ones at the end.
enum class Surface : std::uint8_t {
    Floor,     ///< Level enough to stand on.
    Wall,      ///< Also the tops of a plan's walls, and ceilings.
    Obstacle,  ///< Never walked on.
    Uneven,    ///< These three are terrain, which lies on a floor and is unknown to the navmesh.
    Debris,
    Slippery,
};

/// Of shoes on a dry floor.
constexpr float kFloorFriction = 0.9f;

struct Triangle {
    std::array<Vec3, 3> corners;  ///< A plan's run anticlockwise seen from outside; a mesh's may run either way.
    Surface surface = Surface::Floor;
    float friction = kFloorFriction;  ///< Where it is level enough to stand on.
};

struct StageExit {
    std::string name;
    std::vector<Triangle> floor;  ///< Covers the exit's area, at floor height.
};

struct StageRefuge {
    std::string name;
    std::vector<Triangle> floor;  ///< Covers its area, at floor height.
    float height = 0;             ///< Of its top above that floor.
};

struct StagePerson {
    std::string group;
    float radius = 0;  ///< As a disc.
    Physique physique;
};

struct StageEvent {
    double time = 0;
    std::string text;
};

/// What stays the same through a run. With the frames, it is all that the viewer needs.
struct Stage {
    std::string title;
    /// Add this to any x and y to get the user's coordinates. It is zero unless the plan lies far from the origin.
    glm::dvec2 origin{0};
    std::vector<Triangle> triangles;
    std::vector<StageExit> exits;
    std::vector<StagePerson> people;  ///< By id.
    Figure figure;
    std::vector<StageRefuge> refuges;
    StageLife life;
    std::vector<std::vector<Vec3>> navMesh;  ///< Its convex polygons.
    std::vector<StageEvent> events;          ///< Those that the scenario holds.
};

}  // namespace throng
