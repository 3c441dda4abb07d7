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
#include "throng/scenario/area.hpp"
#include "throng/scenario/life.hpp"
#include "throng/scenario/quantity.hpp"
#include "throng/state/physique.hpp"

/// A scenario as plain data, in the user's own coordinates. Defaults, units, ranges and meanings are declared once, in
/// the table of settings, so a valid Scenario comes from the reader and not from these initialisers.
namespace throng {

enum class BodyKind { Ragdoll, Disc, Auto };
enum class Steering { SocialForce, Reactive, Density };
enum class ExitChoice { Nearest, Quickest };
enum class PathShape { Funnel, Field, Midpoint, MinimalRotation };
enum class Aim { Last, Mean };
enum class StairKind { Steps, Ramp };
enum class TerrainKind { Uneven, Debris, Slippery };
enum class UpAxis { FromFile, Y, Z };

struct SimulationSettings {
    double duration{};
    std::uint64_t seed{};
    BodyKind body{};
    int ragdollBudget{};
    Steering steering{};
    ExitChoice exitChoice{};
    PathShape path{};
    double outputRate{};
};

/// Of layers, or of a model's parts. In each, * stands for any text.
struct NameList {
    bool given = false;
    std::vector<std::string> names;
    Source source;
};

/// What the layers of a DXF drawing stand for. What is not given is as in JuPedSim.
struct DrawingLayers {
    NameList walls;
    NameList floor;
    NameList obstacles;
    NameList exits;
    NameList startAreas;
    NameList journeys;
};

struct SceneSettings {
    std::string wkt;
    std::filesystem::path file;  ///< Resolved against the scenario's folder. Empty when `wkt` is given.
    Source source;               ///< Of whichever was given.
    std::optional<double> scale;
    UpAxis up{};
    bool ground{};
    double wallHeight{};
    DrawingLayers layers;
    NameList leaveOut;
    std::vector<std::string> warnings;  ///< From reading a drawing's exits and start areas.
};

/// Another level of a plan, drawn like the first.
struct Floor {
    std::string wkt;
    std::filesystem::path file;
    Source source;
    double z{};
    DrawingLayers layers;  ///< What is not given is as for the scene.
};

struct Stair {
    glm::dvec3 from{};  ///< The middle of the bottom edge.
    glm::dvec3 to{};    ///< The middle of the top edge.
    double width{};
    StairKind kind{};
    Source fromSource;
    Source toSource;
};

struct Obstacle {
    Area area;
    double height{};
};

/// What is not set is as usual for the kind.
struct Terrain {
    Area area;
    TerrainKind kind{};
    std::optional<double> friction;
    std::optional<double> height;
};

struct Exit {
    std::string name;
    Area area;
    double opensAt{};
    std::optional<double> closesAt;
    std::optional<double> maxFlow;
    std::optional<double> period;  ///< Given together with `batch`.
    std::optional<int> batch;
    std::optional<Area> safeZone;  ///< On the exit's floor.
};

/// What a group or a crowd says of its people's bodies.
struct Build {
    std::optional<Quantity> height;
    std::optional<Quantity> mass;
    std::optional<Quantity> strength;
    std::optional<GaitStyle> style;
};

/// A kind of person. Whatever is not set comes from the group that it is based on.
struct Group {
    std::string name;
    std::string basedOn;
    std::optional<Quantity> speed;
    std::optional<Quantity> stairUp;  ///< Along the slope.
    std::optional<Quantity> stairDown;
    std::optional<Quantity> radius;
    std::optional<Quantity> delay;
    std::optional<double> headway;
    Build build;
    Source speedSource;
};

struct GroupShare {
    std::string name;
    double share{};
};

/// One person. Whatever is not set is as for their crowd.
struct Position {
    glm::dvec2 point{};
    Source source;
    double time{};  ///< When the person appears.
    std::optional<double> z;
    std::optional<double> speed;
    std::optional<int> exit;
    std::string group;
};

struct Crowd {
    int count{};  ///< The size of `positions`, where those are given.
    Source countSource;
    std::optional<Area> area;
    std::optional<double> rate;  ///< People who appear in the area each second.
    std::vector<Position> positions;
    std::filesystem::path positionsFile;  ///< Where they were read from, if not from the scenario itself.
    double z{};
    std::vector<GroupShare> groups;  ///< The shares add up to 1.
    double urgency{};
    // These six override the groups' own.
    std::optional<Quantity> speed;
    std::optional<Quantity> stairUp;
    std::optional<Quantity> stairDown;
    std::optional<Quantity> radius;
    std::optional<Quantity> delay;
    Build build;
    std::optional<int> exit;  ///< Index into Scenario::exits.
    Source speedSource;
    bool knowsExits = true;
    bool randomArrivals = false;
    Habits habits;
};

/// Counts those who cross it.
struct Line {
    std::string name;
    glm::dvec2 from{};
    glm::dvec2 to{};
    double z{};
    Source source;
};

/// Measures density and speed.
struct Probe {
    std::string name;
    Area area;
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
    float passingDistance{};
    float crowdingDensity{};
    float oncomingStrength{};
    float mergingShare{};
};

/// One [social_force.GROUP].
struct GroupForce {
    std::string group;
    std::vector<std::optional<float>> values;  ///< In the order of socialForceCoefficients().
};

/// What somebody did to a run on the way, kept so that the run can be repeated.
struct Event {
    double time{};
    GroupForce socialForce;        ///< With no group it is for everybody, and with no values it changes nothing.
    std::optional<int> closeExit;  ///< Index into Scenario::exits.
    bool alarm{};
    std::optional<int> shove;  ///< A person's id, from 1 as in the results.
    glm::dvec3 force{};        ///< Of the shove.
    Source source;
};

/// Where a named camera is. Several of one name are the keyframes of a path.
struct CameraPose {
    std::string name;
    double time{};
    glm::dvec3 target{};
    double heading{};  ///< Degrees, as is the pitch.
    double pitch{};
    double distance{};
    std::optional<int> follow;  ///< A person's id, from 1, who takes the target's place.
    Source source;
};

struct RagdollSettings {
    std::filesystem::path weights;  ///< Empty for the shipped ones.
    Source weightsSource;
    float getUpAssist{};
    float handrailAssist = 0;
    bool styles{};
    std::filesystem::path styleWeights;  ///< Empty for the shipped ones.
    Source styleWeightsSource;
};

/// A place above the water where people are safe.
struct Refuge {
    std::string name;
    Area area;
    double height{};
    std::optional<int> capacity;
};

struct WaterBox {
    glm::dvec3 min{};
    glm::dvec3 max{};
    Source source;
};

/// There when the run starts.
struct Pool {
    WaterBox box;
    glm::dvec3 velocity{};
};

struct Inflow {
    WaterBox box;
    glm::dvec3 velocity{};
    double start{};
    std::optional<double> stop;
};

struct Drain {
    WaterBox box;
    std::optional<glm::dvec3> velocity;
};

struct Gauge {
    std::string name;
    glm::dvec3 position{};
    Source source;
};

struct FloodSettings {
    double spacing{};
    Source spacingSource;
    double roughness{};
    int particleLimit{};
    std::vector<Pool> pools;
    std::vector<Inflow> inflows;
    std::vector<Drain> drains;
    std::vector<Gauge> gauges;

    bool hasWater() const { return !pools.empty() || !inflows.empty(); }
};

/// How bodies fare in water.
struct WadingSettings {
    float casualForce{};
    float casualTime{};
    float swimmingSpeed{};
};

/// What people do about water. Each strategy can be switched off, to show what it is worth.
struct EscapeSettings {
    bool replan{};
    bool whirlpools{};
    bool levelChanges{};
    bool scan{};
    bool follow{};
    float driftDensity{};
    float sightRange{};
};

struct RouteSettings {
    Aim aim{};
    int generations{};
    bool localAdjustment{};
    float followers{};
};

/// A part of the building that a route plan is to empty before the rest.
struct Zone {
    std::string name;
    Area area;
    int priority{};
};

/// A straight piece of the user's own road graph.
struct DrawnRoad {
    glm::dvec3 from{};
    glm::dvec3 to{};
    std::optional<double> width;
    Source fromSource;
    Source toSource;
};

struct Scenario {
    std::filesystem::path file;
    SimulationSettings simulation;
    SceneSettings scene;
    std::vector<Floor> floors;
    std::vector<Stair> stairs;
    std::vector<Obstacle> obstacles;
    std::vector<Terrain> terrains;
    std::vector<Exit> exits;
    std::vector<Group> groups;  ///< The user's own.
    std::vector<Crowd> crowds;
    std::vector<Line> lines;
    std::vector<Probe> probes;
    std::vector<Push> pushes;
    RouteSettings routes;
    std::vector<Zone> zones;
    std::vector<DrawnRoad> roads;
    SocialForce socialForce;
    std::vector<GroupForce> groupForces;
    ReactiveSettings reactive;
    NavigationSettings navigation;
    LifeSettings life;
    AlarmSettings alarm;
    RagdollSettings ragdoll;
    std::vector<Refuge> refuges;
    FloodSettings flood;
    WadingSettings wading;
    EscapeSettings escape;
    std::vector<Event> events;
    std::vector<CameraPose> cameras;
};

int countPeople(const Scenario& scenario);
/// Auto only where bodies must be swapped: a budget that covers everybody gives Ragdoll, and one of 0 gives Disc.
/// Those who sit or ride are discs meanwhile, so errands with seats, escalators or lifts never give Ragdoll.
BodyKind bodyKindOf(const Scenario& scenario);

}  // namespace throng
