// Every setting but the models' own. To add one, give its struct a member and its table here a row.
#include "settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "event_settings.hpp"
#include "life_settings.hpp"
#include "limits.hpp"

namespace throng {
namespace {

using namespace field;

/// Routes keep 0.2 m from the walls, whoever walks them. A much broader body would not fit where they lead.
constexpr Range kRadius{0.1, 0.25, "m"};
// What the gait is trained for.
constexpr Range kStature{1.4, 2.05, "m"};
constexpr Range kMass{40, 130, "kg"};
constexpr Range kStrength{0.6, 1.3};
constexpr bool isRange(Range range, float Physique::*member) {
    return static_cast<float>(range.min) == kSlightestPhysique.*member &&
           static_cast<float>(range.max) == kLargestPhysique.*member;
}
static_assert(isRange(kStature, &Physique::height) && isRange(kMass, &Physique::mass) &&
              isRange(kStrength, &Physique::strength));

Field style(std::optional<GaitStyle>& target) {
    return optional(
        target, [](GaitStyle& plain) { return choice(plain, Words(kGaitStyleNames.begin(), kGaitStyleNames.end())); });
}

constexpr std::string_view kPicksFloor = "Picks the floor: the one whose height is nearest.";

// clang-format off
Settings settingsOf(SimulationSettings& to) {
    return {
        {"duration", "300", number(to.duration, {0.01, kMostSeconds, "s"}),
         "The longest that the run may last. It ends sooner when nobody is left who could get out."},
        {"seed", "1", seed(to.seed),
         "Decides every random draw. The same seed gives the same results."},
        {"body", "\"auto\"", choice(to.body, {"ragdoll", "disc", "auto"}),
         "Ragdolls balance, fall and feel forces. Discs fall only in water, and are far faster. \"auto\" gives ragdolls "
         "up to the budget, first to those in most danger."},
        {"ragdoll_budget", "300", count(to.ragdollBudget, kMostPeople),
         "The most ragdolls at one time, when `body` is \"auto\"."},
        {"steering", "\"social_force\"", choice(to.steering, {"social_force", "reactive", "density"}),
         "How people avoid each other and the walls."},
        {"exit_choice", "\"quickest\"", choice(to.exitChoice, {"nearest", "quickest"}),
         "How people with no assigned exit pick one: by the shortest walk, or by the walk and the queue together."},
        {"path", "\"field\"", choice(to.path, {"funnel", "field", "midpoint", "minimal_rotation"}),
         "\"field\" is one distance field for all who share an exit. The others shape each person's own path: taut round the corners, through the middles of the navmesh's portals, or straight for the exit as far as they allow."},
        {"output_rate", "10", number(to.outputRate, {0, 1000, "1/s"}),
         "Rows a second for each person in the trajectories. 0 writes no trajectories and no recording."},
    };
}

/// A [[floor]] takes the scene's, unless it has its own.
Settings withLayers(DrawingLayers& to, Settings settings) {
    settings.insert(settings.end(), {
        {"wall_layers", kOptional, names(to.walls), "A DXF's layers whose lines are walls."},
        {"floor_layers", kOptional, names(to.floor),
         "Those that outline the walkable area. Without it, `jps-walkablearea`."},
        {"obstacle_layers", kOptional, names(to.obstacles),
         "Those whose closed outlines are solid. Without it, `jps-obstacles`."},
        {"exit_layers", kOptional, names(to.exits), "Those that hold exits. Without it, `jps-exits`."},
        {"crowd_layers", kOptional, names(to.startAreas),
         "Those that hold start areas. Without it, `jps-distributions`."},
        {"journey_layers", kOptional, names(to.journeys),
         "Those whose lines send a start area's people to an exit. Without it, `jps-journeys`."},
    });
    return settings;
}

Settings settingsOf(SceneSettings& to) {
    return withLayers(to.layers, {
        {"wkt", kOptional, traced(wkt(to.wkt), to.source),
         "The walkable area. Its edges become walls. Give this or `file`."},
        {"file", kOptional, traced(path(to.file), to.source),
         "A plan in WKT or DXF, or a model in IFC, OBJ, glTF, DAE, FBX, PLY or STL."},
        {"scale", kOptional, number(to.scale, {1e-6, 1e6}),
         "Turns the scene's units into metres, where the file does not say: 0.001 for millimetres. It replaces a DXF's own unit, and multiplies a model's."},
        {"up", "\"auto\"", choice(to.up, {"auto", "y", "z"}),
         "A mesh's upward axis; \"auto\" goes by the file. A Y-up point (x, y, z) becomes (x, -z, y)."},
        {"ground", "false", flag(to.ground),
         "Adds a floor at z = 0 that reaches 5 m beyond the model."},
        {"wall_height", "2.5", number(to.wallHeight, {0.1, 100, "m"}),
         "The height of a plan's walls."},
        {"leave_out", kOptional, names(to.leaveOut), "A model's parts that are not there, such as shut doors."},
    });
}

Settings settingsOf(Floor& to) {
    return withLayers(to.layers, {
        {"wkt", kOptional, traced(wkt(to.wkt), to.source), "Its walkable area. Give this or `file`."},
        {"file", kOptional, traced(path(to.file), to.source), "A plan in WKT or DXF."},
        {"z", kRequired, number(to.z, kHeight), "Its height. The plan in `[scene]` is at 0."},
    });
}

Settings settingsOf(Stair& to) {
    return {
        {"from", kRequired, traced(vector(to.from, kCoordinate), to.fromSource), "The middle of its bottom edge."},
        {"to", kRequired, traced(vector(to.to, kCoordinate), to.toSource), "The middle of its top edge."},
        {"width", kRequired, number(to.width, {0.5, 100, "m"}), "Between its side walls."},
        {"kind", "\"steps\"", choice(to.kind, {"steps", "ramp"}), "Steps have risers near 0.17 m."},
    };
}

Settings settingsOf(Obstacle& to) {
    return {
        {"area", kRequired, area(to.area), "Its footprint."},
        {"z", "0", number(to.area.z, kHeight), kPicksFloor},
        {"height", "1", number(to.height, {0.01, 100, "m"}), "From the floor to its top."},
    };
}

Settings settingsOf(Terrain& to) {
    return {
        {"area", kRequired, area(to.area), "It covers the floor in here."},
        {"z", "0", number(to.area.z, kHeight), kPicksFloor},
        {"kind", kRequired, choice(to.kind, {"uneven", "debris", "slippery"}), "Stones of different heights, scattered blocks, or a slick."},
        {"friction", kOptional, number(to.friction, {0.01, 2}),
         "Of shoes on it. Without it, 0.15 if it is slippery, and else the floor's 0.9."},
        {"height", kOptional, number(to.height, {0, 0.5, "m"}),
         "Of the highest stones or blocks. Without it, 0.2 if it is uneven, 0.15 for debris, and 0 if it is slippery."},
    };
}

Settings settingsOf(Exit& to) {
    return {
        {"name", kOptional, name(to.name),
         "Unique. Without one, the first exit is \"exit_1\", the second \"exit_2\", and so on."},
        {"area", kRequired, area(to.area), "A person is out when their centre enters it."},
        {"z", "0", number(to.area.z, kHeight), kPicksFloor},
        {"opens_at", "0", number(to.opensAt, kTime), "It takes nobody before this time."},
        {"closes_at", kOptional, number(to.closesAt, kTime), "It takes nobody from this time on."},
        {"max_flow", kOptional, number(to.maxFlow, {0.001, 10'000, "1/s"}),
         "The most people that it takes in a second, for design calculations."},
        {"period", kOptional, number(to.period, {0.1, kMostSeconds, "s"}),
         "Makes it a ferry or a lift, which takes `batch` people this often."},
        {"batch", kOptional, count(to.batch, kMostPeople), "How many it takes in each `period`."},
        {"safe_zone", kOptional, area(to.safeZone),
         "Those who are out walk on to this area, and are in others' way until they get there."},
    };
}

Settings settingsOf(Refuge& to) {
    return {
        {"name", kOptional, name(to.name), "Unique. Without one, the first refuge is \"refuge_1\", and so on."},
        {"area", kRequired, area(to.area), "A person who is bound for it climbs on when their centre enters this."},
        {"z", "0", number(to.area.z, kHeight), kPicksFloor},
        {"height", "1", number(to.height, {0, 100, "m"}),
         "From that floor to its top. Use 0 where the floor itself is the high ground."},
        {"capacity", kOptional, count(to.capacity, kMostPeople), "How many it takes. Without it, 3 for each m²."},
    };
}

Settings settingsOf(EscapeSettings& to) {
    return {
        {"replan", "true", flag(to.replan),
         "Travel costs count water and crowding, and routes are planned again as the water moves."},
        {"whirlpools", "true", flag(to.whirlpools),
         "People keep clear of whirlpools, and leave one with the current and away from its centre."},
        {"level_changes", "true", flag(to.levelChanges),
         "People keep clear of water that is about to go over a drop, and make for calm water if they are caught."},
        {"scan", "true", flag(to.scan),
         "In a run with water, someone whose way is blocked by others takes the free direction with the least turn."},
        {"drift_density", "4", number(to.driftDensity, {1, 20, "/m²"}),
         "In a run with water, people go with the crowd from this density on. 20 is never reached."},
        {"follow", "true", flag(to.follow),
         "Those who neither know nor see a way out go where a neighbour is going."},
        {"sight_range", "30", number(to.sightRange, {1, 1000, "m"}),
         "How far off a refuge can be made out, or an exit by those who do not know it."},
    };
}

Settings settingsOf(Group& to, const Scenario& scenario, std::size_t index) {
    return {
        {"name", kRequired, name(to.name), "Unique, and not that of a built-in group."},
        {"based_on", "\"adult\"", groupName(to.basedOn, scenario, index), "Gives whatever is not set here."},
        {"speed", kOptional, traced(quantity(to.speed, kSpeed), to.speedSource),
         "Free speed on the level, at an `urgency` of 0."},
        {"stair_up", kOptional, quantity(to.stairUp, kSpeed), "Free speed up a stair, along the slope."},
        {"stair_down", kOptional, quantity(to.stairDown, kSpeed), "Free speed down a stair, along the slope."},
        {"radius", kOptional, quantity(to.radius, kRadius), "Of a disc: the torso, not the shoulders."},
        {"delay", kOptional, quantity(to.delay, kTime), "The wait before starting to move."},
        {"headway", kOptional, number(to.headway, {0.25, 5}),
         "Multiplies the time gap kept to the person ahead. A larger one lowers the flow through doors."},
        {"height", kOptional, quantity(to.build.height, kStature), "Standing."},
        {"mass", kOptional, quantity(to.build.mass, kMass), "Without it, the mass follows from the height."},
        {"strength", kOptional, quantity(to.build.strength, kStrength),
         "Of a ragdoll's joints, over those of a fit adult of the same height and mass."},
        {"style", kOptional, style(to.build.style), "How a ragdoll carries its upper body."},
    };
}

Settings settingsOf(Crowd& to, const Scenario& scenario) {
    return {
        {"count", kOptional, unless(!to.positions.empty(), traced(count(to.count, kMostPeople), to.countSource)),
         "How many people are placed at random in `area`."},
        {"area", kOptional, area(to.area),
         "Where they stand at the start."},
        {"rate", kOptional, number(to.rate, {0.001, 100'000, "1/s"}),
         "They appear in `area` at this rate until `count` is reached, instead of all at the start."},
        {"positions", kOptional, traced(positions(to, scenario), to.countSource),
         "One person at each point, instead of `count` and `area`."},
        {"z", "0", number(to.z, kHeight), kPicksFloor},
        {"group", "\"adult\"", groups(to.groups, scenario),
         "Gives them their speeds, sizes and delays."},
        {"urgency", "0", number(to.urgency, {0, 1}),
         "0 is a drill: people walk and keep their distance. 1 is flight: they run and push."},
        {"speed", kOptional, traced(quantity(to.speed, kSpeed), to.speedSource),
         "Free speed on the level. Overrides what `group` and `urgency` give."},
        {"stair_up", kOptional, quantity(to.stairUp, kSpeed),
         "Free speed up a stair, along the slope. Overrides the group's."},
        {"stair_down", kOptional, quantity(to.stairDown, kSpeed),
         "Free speed down a stair, along the slope. Overrides the group's."},
        {"radius", kOptional, quantity(to.radius, kRadius),
         "Of a disc. Overrides the group's."},
        {"delay", kOptional, quantity(to.delay, kTime),
         "The wait between appearing and starting to move. Overrides the group's, which is 0 for the built-in ones."},
        {"height", kOptional, quantity(to.build.height, kStature), "Overrides the group's."},
        {"mass", kOptional, quantity(to.build.mass, kMass), "Overrides the group's."},
        {"strength", kOptional, quantity(to.build.strength, kStrength), "Overrides the group's."},
        {"style", kOptional, style(to.build.style), "Overrides the group's."},
        {"exit", kOptional, exitName(to.exit, scenario.exits),
         "Sends them all to this exit, instead of letting them choose."},
        {"knows_exits", "true", flag(to.knowsExits),
         "If not, they search until they see an exit, a refuge or somebody to follow. An assigned exit is known."},
        {"random_arrivals", "false", flag(to.randomArrivals),
         "Those who come at a `rate` do so at random, as a Poisson process, and not evenly."},
        {"type", kOptional, typeName(to.habits.type, scenario),
         "Gives them needs and errands until the alarm. Without one, they only evacuate."},
        {"family", "1", positiveCount(to.habits.family, 12), "They come in families of this size, which keep together."},
        {"train", kOptional, trainName(to.habits.train, scenario), "They step off this train: their `rate` begins when it arrives."},
    };
}

Settings settingsOf(Line& to) {
    return {
        {"name", kOptional, name(to.name), "Unique. Without one, the first line is \"line_1\", and so on."},
        {"from", kRequired, traced(point(to.from), to.source), "One end."},
        {"to", kRequired, point(to.to), "The other end."},
        {"z", "0", number(to.z, kHeight), kPicksFloor},
    };
}

Settings settingsOf(Probe& to) {
    return {
        {"name", kOptional, name(to.name), "Unique. Without one, the first probe is \"probe_1\", and so on."},
        {"area", kRequired, area(to.area), "Whoever has their centre in here is counted."},
        {"z", "0", number(to.area.z, kHeight), kPicksFloor},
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
Section single(std::string_view name, Table Scenario::*member, std::string_view meaning,
               decltype(Section::bindForGroup) bindForGroup = {}) {
    return {name,
            meaning,
            0,
            [](const Scenario&) { return 1; },
            [member](Scenario& scenario, std::size_t) { return settingsOf(scenario.*member); },
            std::move(bindForGroup)};
}

/// The scenario itself, or its part that has such a member.
template <class Owner>
auto& ownerIn(auto& scenario) {
    if constexpr (std::is_same_v<Owner, FloodSettings>) {
        return scenario.flood;
    } else if constexpr (std::is_same_v<Owner, LifeSettings>) {
        return scenario.life;
    } else {
        return scenario;
    }
}

template <class Table, class Owner>
Section repeated(std::string_view name, std::vector<Table> Owner::*member, int most, std::string_view meaning) {
    const auto size = [member](const Scenario& scenario) { return (ownerIn<Owner>(scenario).*member).size(); };
    const auto bind = [member](Scenario& scenario, std::size_t index) {
        std::vector<Table>& tables = ownerIn<Owner>(scenario).*member;
        Table& table = index == tables.size() ? tables.emplace_back() : tables.at(index);
        if constexpr (std::is_same_v<Table, Crowd> || std::is_same_v<Table, Train> ||
                      std::is_same_v<Table, PersonType> || std::is_same_v<Table, Event>) {
            return settingsOf(table, scenario);
        } else if constexpr (std::is_same_v<Table, Group>) {
            return settingsOf(table, scenario, index);
        } else {
            return settingsOf(table);
        }
    };
    return {name, meaning, most, size, bind};
}

}  // namespace

std::span<const Section> sections() {
    static const std::vector<Section> kSections = {
        single("simulation", &Scenario::simulation, "The run as a whole."),
        single("scene", &Scenario::scene, "The building. This is the one table that every scenario needs."),
        repeated("floor", &Scenario::floors, kMostFloors, "Another level of a plan, drawn like the first."),
        repeated("stair", &Scenario::stairs, kMostTables, "A straight flight. It opens the walls that its ends touch."),
        repeated("obstacle", &Scenario::obstacles, kMostTables, "A block on the floor that people walk round."),
        repeated("terrain", &Scenario::terrains, kMostTables, "Bad ground. Ragdolls feel it; discs and routes do not."),
        repeated("exit", &Scenario::exits, kMostExits, "A way out. A crowd needs an exit or a refuge."),
        repeated("refuge", &Scenario::refuges, kMostExits,
                 "A platform on which people are safe while the water stays below its top. Water flows under it."),
        repeated("region", &LifeSettings::regions, kMostRegions,
                 "A named part of a floor. The portals between regions are found automatically."),
        repeated("seat", &LifeSettings::benches, kMostBenches, "A seat, or a bench of them. It is an obstacle too."),
        repeated("counter", &LifeSettings::counters, kMostFixtures, "Ticket counters that share one queue."),
        repeated("machine", &LifeSettings::machines, kMostFixtures, "Drinks machines that share one queue."),
        repeated("stage", &LifeSettings::stages, kMostFixtures, "A round pitch on the floor, for performers."),
        repeated("escalator", &LifeSettings::escalators, kMostEscalators,
                 "A moving stair. In an alarm it stops, and is walked either way."),
        repeated("lift", &LifeSettings::lifts, kMostLifts,
                 "In an alarm it brings those inside to its first stop, and takes nobody more."),
        repeated("train", &LifeSettings::trains, kMostTrains, "One line of the timetable."),
        repeated("type", &LifeSettings::types, kMostTypes, "What one kind of person needs and does in daily life."),
        repeated("group", &Scenario::groups, kMostGroups, "A kind of person, beside the built-in ones."),
        repeated("crowd", &Scenario::crowds, kMostTables, "People, given by `count` and `area`, or by `positions`."),
        repeated("line", &Scenario::lines, kMostInstruments, "Counts those who cross it, and gives their flow."),
        repeated("probe", &Scenario::probes, kMostInstruments, "Gives the density and the speed in an area."),
        repeated("push", &Scenario::pushes, kMostTables, "A shove at chest height on every ragdoll in an area."),
        repeated("camera", &Scenario::cameras, kMostTables,
                 "A named camera, or a keyframe of one: see [videos](videos.md)."),
        single("routes", &Scenario::routes, "Making and following a [route plan](routes.md)."),
        repeated("zone", &Scenario::zones, kMostZones, "A part that `throng optimize` empties before the rest."),
        repeated("road", &Scenario::roads, kMostRoads, "With any of these, `throng optimize` uses no other roads."),
        single("social_force", &Scenario::socialForce,
               "The steering model. Each setting has a slider in the viewer. "
               "`[social_force.GROUP]` takes the same keys, for one group.",
               groupForceSettings),
        single("reactive", &Scenario::reactive, "The six routines of `steering = \"reactive\"`."),
        single("navigation", &Scenario::navigation, "For those on errands, and for all who steer reactively."),
        single("alarm", &Scenario::alarm, "Turns daily life into an evacuation."),
        repeated("event", &Scenario::events, kMostTables,
                 "Something done to the run on the way. The viewer saves its sliders' changes and its shoves so."),
        single("ragdoll", &Scenario::ragdoll, "The physical body."),
        single("flood", &Scenario::flood, "Water, as smoothed particles. It needs neither people nor exits."),
        repeated("flood.water", &FloodSettings::pools, kMostWaterBoxes, "Water that is there when the run starts."),
        repeated("flood.inflow", &FloodSettings::inflows, kMostWaterBoxes, "Water that comes in during the run."),
        repeated("flood.drain", &FloodSettings::drains, kMostWaterBoxes, "Takes water away."),
        repeated("flood.gauge", &FloodSettings::gauges, kMostInstruments, "Records depth, pressure and speed."),
        single("wading", &Scenario::wading, "Bodies of either kind in water."),
        single("escape", &Scenario::escape,
               "How people find their way in a flood, or in a place that they do not know."),
    };
    return kSections;
}

std::string Section::heading() const {
    return repeated() ? fmt::format("[[{}]]", name) : fmt::format("[{}]", name);
}

std::string Section::headingFor(std::string_view group) const {
    const bool bare =
        std::ranges::all_of(group, [](unsigned char byte) { return std::isalnum(byte) != 0 || byte == '_'; });
    return fmt::format("[{}.{}]", name, bare ? std::string(group) : quote(group));
}

Settings Section::describe() const {
    Scenario example;
    Settings settings = bind(example, 0);
    for (Setting& setting : settings) setting.field = {setting.field.allowed, setting.field.unit};
    return settings;
}

}  // namespace throng
