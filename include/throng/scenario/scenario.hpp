#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "throng/core/error.hpp"
#include "throng/scenario/quantity.hpp"

/// A scenario as plain data, in the user's own coordinates. Defaults, units, ranges and meanings are declared once, in
/// the table of settings, so a valid Scenario comes from the reader and not from these initialisers.
namespace throng {

/// The part of one floor inside a shape.
struct Area {
    std::variant<std::array<double, 4>, std::string> shape;  ///< xmin, ymin, xmax, ymax; or WKT.
    double z{};                                              ///< Picks the floor whose height is nearest.
    Source source;
};

enum class BodyKind { Ragdoll, Disc };
enum class Steering { SocialForce };
enum class ExitChoice { Nearest };
enum class PathShape { Funnel };
enum class UpAxis { FromFile, Y, Z };

struct SimulationSettings {
    double duration{};
    std::uint64_t seed{};
    BodyKind body{};
    Steering steering{};
    ExitChoice exitChoice{};
    PathShape path{};
    double outputRate{};
};

struct SceneSettings {
    std::string wkt;
    std::filesystem::path file;  ///< Resolved against the scenario's folder. Empty when `wkt` is given.
    Source source;               ///< Of whichever was given.
    std::optional<double> scale;
    UpAxis up{};
    bool ground{};
    double wallHeight{};
};

struct Obstacle {
    Area area;
    double height{};
};

struct Exit {
    std::string name;
    Area area;
};

struct Position {
    glm::dvec2 point{};
    Source source;
};

struct Crowd {
    int count{};  ///< The size of `positions`, where those are given.
    Source countSource;
    std::optional<Area> area;
    std::vector<Position> positions;
    double z{};
    std::string group;
    double urgency{};
    std::optional<Quantity> speed;
    Quantity delay;
    std::optional<int> exit;  ///< Index into Scenario::exits.
};

struct Push {
    double time{};
    double duration{};
    Area area;
    glm::dvec3 force{};
};

struct SocialForce {
    float relaxationTime{};
    float repulsionStrength{};
    float repulsionRange{};
    float wallStrength{};
    float wallRange{};
    float evasiveStrength{};
    float evasiveRange{};
    float evasiveAngle{};  ///< Degrees.
    float timeGap{};
    float standingDistance{};
};

struct RagdollSettings {
    std::filesystem::path weights;  ///< Empty for the shipped ones.
    Source weightsSource;
    float getUpAssist{};
};

struct Scenario {
    std::filesystem::path file;
    SimulationSettings simulation;
    SceneSettings scene;
    std::vector<Obstacle> obstacles;
    std::vector<Exit> exits;
    std::vector<Crowd> crowds;
    std::vector<Push> pushes;
    SocialForce socialForce;
    RagdollSettings ragdoll;
};

}  // namespace throng
