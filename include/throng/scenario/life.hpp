#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <optional>
#include <string>
#include <vector>

#include "throng/scenario/area.hpp"
#include "throng/scenario/quantity.hpp"
#include "throng/state/daily_life.hpp"

/// The part of a scenario that describes daily life. Every `facing` is in degrees, anticlockwise from +X.
namespace throng {

struct NamedRegion {
    std::string name;
    Area area;
    bool linger{};
};

/// What all objects that people use have in common.
struct Fixture {
    std::string name;
    double z{};
    double facing{};
    std::optional<double> closesAt;
    Source source;  ///< Of its position.
};

struct Bench : Fixture {
    glm::dvec2 from{};
    std::optional<glm::dvec2> to;
};

/// Counters or machines that share one queue.
struct Service : Fixture {
    std::vector<glm::dvec2> positions;  ///< Where customers stand.
    std::vector<glm::dvec2> queue;      ///< From its head.
    Source queueSource;
    Quantity service;
};

struct Counter : Service {};
struct Machine : Service {};

struct Bandstand : Fixture {
    glm::dvec2 position{};
    double radius{};
};

struct Escalator {
    std::string name;
    glm::dvec3 from{};  ///< Where one steps on.
    glm::dvec3 to{};
    double width{};
    double speed{};
    double capacity{};  ///< People per second.
    Source fromSource;
    Source toSource;
};

struct Lift {
    std::string name;
    glm::dvec2 position{};  ///< Before its door.
    double facing{};
    std::vector<double> stops;  ///< It starts at the first, and returns there in an alarm.
    double speed{};
    int capacity{};
    double doorTime{};
    Source source;  ///< Of the stops.
};

struct Train {
    std::string name;
    std::optional<int> exit;  ///< Always set.
    double arrives{};
    double departs{};
    std::optional<int> capacity;
};

struct PlanStep {
    Errand errand{};
    std::vector<std::string> places;  ///< Empty for any.
    std::optional<Quantity> time;
};

using NeedQuantities = std::array<std::optional<Quantity>, kNeedCount>;

struct PersonType {
    std::string name;
    NeedQuantities needs;  ///< The seconds that each takes to grow from 0 to 1.
    NeedQuantities start;
    std::vector<PlanStep> plan;
    bool repeat{};
    Quantity sitFor;
    Quantity chatFor;
    Quantity watchFor;
    Quantity earlyBy;
    double range{};
    double takesLift{};
};

/// What a crowd says of its daily life.
struct Habits {
    std::string type;  ///< Empty for people who only evacuate.
    int family = 1;
    std::optional<int> train;
};

enum class Side { Right, Left, None };

struct NavigationSettings {
    Side keep{};
};

struct ReactiveSettings {
    std::string order;  ///< Of the letters A to F.
};

struct AlarmSettings {
    std::optional<double> time;
};

struct LifeSettings {
    std::vector<NamedRegion> regions;
    std::vector<Bench> benches;
    std::vector<Counter> counters;
    std::vector<Machine> machines;
    std::vector<Bandstand> stages;
    std::vector<Escalator> escalators;
    std::vector<Lift> lifts;
    std::vector<Train> trains;
    std::vector<PersonType> types;  ///< The user's own.
};

struct Scenario;

/// The scenario's own type of this name, or else the built-in one. Null if there is neither.
const PersonType* findType(std::string_view name, const LifeSettings& life);
/// Of the regions, objects, trains or exits where this errand can be done, in the scenario's order.
std::vector<std::string_view> placesFor(Errand errand, const Scenario& scenario);
/// Whether anybody has errands.
bool hasErrands(const Scenario& scenario);
/// The middle of each seat.
std::vector<glm::dvec2> seatsOf(const Bench& bench);

/// Of a seat, each way, m.
constexpr double kSeatSize = 0.6;

}  // namespace throng
