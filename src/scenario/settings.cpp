// Every setting but the models' own. To add one, give its struct a member and its table here a row.
#include "settings.hpp"

#include <fmt/core.h>

#include "limits.hpp"

namespace throng {
namespace {

using namespace field;

constexpr Range kHeight{-10'000, 10'000, "m"};
constexpr std::string_view kPicksFloor = "Picks the floor: the one whose height is nearest.";

// clang-format off
Settings settingsOf(SimulationSettings& to) {
    return {
        {"duration", "300", number(to.duration, {0.01, kMostSeconds, "s"}),
         "The longest that the run may last. It ends sooner when nobody is left who could get out."},
        {"seed", "1", seed(to.seed),
         "Decides every random draw. The same seed gives the same results."},
        {"body", "\"ragdoll\"", choice(to.body, {"ragdoll", "disc"}, {"auto"}),
         "Ragdolls balance, fall and feel forces. Discs do none of that, and are far faster."},
        {"steering", "\"social_force\"", choice(to.steering, {"social_force"}, {"reactive", "density"}),
         "How people avoid each other and the walls."},
        {"exit_choice", "\"nearest\"", choice(to.exitChoice, {"nearest"}, {"quickest"}),
         "How people with no assigned exit pick one: by the shortest walk, whatever the queue."},
        {"path", "\"funnel\"", choice(to.path, {"funnel"}, {"field", "midpoint", "minimal_rotation"}),
         "The shape of each person's path: pulled taut round the corners."},
        {"output_rate", "10", number(to.outputRate, {0, 1000, "1/s"}),
         "Rows a second for each person in trajectories.txt. 0 writes no trajectories and no recording."},
    };
}

Settings settingsOf(SceneSettings& to) {
    return {
        {"wkt", kOptional, traced(wkt(to.wkt), to.source),
         "The walkable area. Its edges become walls. Give this or `file`."},
        {"file", kOptional, traced(path(to.file), to.source),
         "A plan in WKT, or a mesh."},
        {"scale", kOptional, number(to.scale, {1e-6, 1e6}),
         "Turns the scene's units into metres, where the file does not say: 0.001 for millimetres."},
        {"up", "\"auto\"", choice(to.up, {"auto", "y", "z"}),
         "A mesh's upward axis; \"auto\" goes by the file. A Y-up point (x, y, z) becomes (x, -z, y)."},
        {"ground", "false", flag(to.ground),
         "Adds a floor at z = 0 that reaches 5 m beyond the model."},
        {"wall_height", "2.5", number(to.wallHeight, {0.1, 100, "m"}),
         "The height of a plan's walls."},
    };
}

Settings settingsOf(Obstacle& to) {
    return {
        {"area", kRequired, area(to.area), "Its footprint."},
        {"z", "0", number(to.area.z, kHeight), kPicksFloor},
        {"height", "1", number(to.height, {0.01, 100, "m"}), "From the floor to its top."},
    };
}

Settings settingsOf(Exit& to) {
    return {
        {"name", kOptional, name(to.name),
         "Unique. Without one, the first exit is \"exit_1\", the second \"exit_2\", and so on."},
        {"area", kRequired, area(to.area), "A person is out when their centre enters it."},
        {"z", "0", number(to.area.z, kHeight), kPicksFloor},
    };
}

Settings settingsOf(Crowd& to, const std::vector<Exit>& exits) {
    return {
        {"count", kOptional, unless(!to.positions.empty(), traced(count(to.count, kMostPeople), to.countSource)),
         "How many people are placed at random in `area`."},
        {"area", kOptional, area(to.area),
         "Where they stand at the start."},
        {"positions", kOptional, traced(positions(to.positions), to.countSource),
         "One person at each point, instead of `count` and `area`."},
        {"z", "0", number(to.z, kHeight), kPicksFloor},
        {"group", "\"adult\"", choice(to.group, {"adult"}, {"young", "middle_aged", "elderly", "patient", "disabled"}),
         "Gives them their bodies and their usual speeds."},
        {"urgency", "0", number(to.urgency, {0, 1}),
         "0 is a drill: people walk and keep their distance. 1 is flight: they run and push."},
        {"speed", kOptional, quantity(to.speed, {0.01, 6, "m/s"}),
         "Free speed on the level. Overrides what `group` and `urgency` give."},
        {"delay", "0", quantity(to.delay, {0, kMostSeconds, "s"}),
         "The wait before starting to move."},
        {"exit", kOptional, exitName(to.exit, exits),
         "Sends them all to this exit, instead of letting them choose."},
    };
}

Settings settingsOf(Push& to) {
    return {
        {"time", kRequired, number(to.time, {0, kMostSeconds, "s"}), "When it starts."},
        {"duration", "0.2", number(to.duration, {0.001, kMostSeconds, "s"}), "How long it lasts."},
        {"area", kRequired, area(to.area), "Whoever is in here is pushed."},
        {"z", "0", number(to.area.z, kHeight), kPicksFloor},
        {"force", kRequired, vector(to.force, {-10'000, 10'000, "N"}), "On each person."},
    };
}
// clang-format on

template <class Table>
Section single(std::string_view name, Table Scenario::*member, std::string_view meaning, const Words& later = {}) {
    return {name,
            meaning,
            later,
            0,
            [](const Scenario&) { return 1; },
            [member](Scenario& scenario, std::size_t) { return settingsOf(scenario.*member); }};
}

template <class Table>
Section repeated(std::string_view name, std::vector<Table> Scenario::*member, int most, std::string_view meaning,
                 const Words& later = {}) {
    const auto bind = [member](Scenario& scenario, std::size_t index) {
        std::vector<Table>& tables = scenario.*member;
        Table& table = index == tables.size() ? tables.emplace_back() : tables.at(index);
        if constexpr (std::is_same_v<Table, Crowd>) {
            return settingsOf(table, scenario.exits);
        } else {
            return settingsOf(table);
        }
    };
    return {name, meaning, later, most, [member](const Scenario& scenario) { return (scenario.*member).size(); }, bind};
}

}  // namespace

std::span<const Section> sections() {
    static const std::vector<Section> kSections = {
        single("simulation", &Scenario::simulation, "The run as a whole.", {"ragdoll_budget"}),
        single("scene", &Scenario::scene, "The building. This is the one table that every scenario needs."),
        repeated("obstacle", &Scenario::obstacles, kMostTables, "A block on the floor that people walk round."),
        repeated("exit", &Scenario::exits, kMostExits, "A way out. A scenario with a crowd needs at least one.",
                 {"opens_at", "closes_at", "max_flow", "period", "batch"}),
        repeated("crowd", &Scenario::crowds, kMostTables, "People, given by `count` and `area`, or by `positions`.",
                 {"rate"}),
        repeated("push", &Scenario::pushes, kMostTables, "A shove at chest height on every ragdoll in an area."),
        single("social_force", &Scenario::socialForce, "The steering model. Each setting has a slider in the viewer.",
               {"adult", "young", "middle_aged", "elderly", "patient", "disabled"}),
        single("ragdoll", &Scenario::ragdoll, "The physical body."),
    };
    return kSections;
}

const Words& laterSections() {
    static const Words kLater = {"floor", "stair", "terrain", "flood"};
    return kLater;
}

std::string Section::heading() const {
    return repeated() ? fmt::format("[[{}]]", name) : fmt::format("[{}]", name);
}

Settings Section::describe() const {
    Scenario example;
    Settings settings = bind(example, 0);
    for (Setting& setting : settings) setting.field = {setting.field.allowed, setting.field.unit};
    return settings;
}

}  // namespace throng
