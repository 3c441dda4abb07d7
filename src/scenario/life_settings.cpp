// The settings of daily life.
#include "life_settings.hpp"

namespace throng {
namespace {

using namespace field;

constexpr Range kDegrees{-360, 360, "degrees"};
constexpr std::string_view kPicksFloor = "Picks the floor: the one whose height is nearest.";
constexpr std::string_view kCloses = "From this time on nobody can use it, and whoever meant to gives that up.";

// clang-format off
Settings serviceSettings(Service& to, const char* usualService) {
    return {
        {"name", kOptional, name(to.name), "Unique among its kind."},
        {"positions", kRequired, traced(points(to.positions, 1), to.source),
         "Where customers stand, one at each. The desk or the machine is an obstacle that begins 0.45 m before them."},
        {"z", "0", number(to.z, kHeight), kPicksFloor},
        {"facing", kRequired, number(to.facing, kDegrees), "Of the customers, anticlockwise from +X."},
        {"queue", kRequired, traced(points(to.queue, 2), to.queueSource),
         "The line on which people wait, from its head. It holds one every 0.7 m; when it is full, others come back later."},
        {"service", usualService, quantity(to.service, kTime), "How long each customer stands there."},
        {"closes_at", kOptional, number(to.closesAt, kTime), kCloses},
    };
}

}  // namespace

Settings settingsOf(NamedRegion& to) {
    return {
        {"name", kOptional, name(to.name), "Unique. Without one, the first region is \"region_1\", and so on."},
        {"area", kRequired, area(to.area), "Where two overlap, the floor belongs to the earlier."},
        {"z", "0", number(to.area.z, kHeight), kPicksFloor},
        {"linger", "true", flag(to.linger), "Whether people who may go anywhere stop here. Use false for passageways."},
    };
}

Settings settingsOf(Bench& to) {
    return {
        {"name", kOptional, name(to.name), "Unique. Without one, the first is \"seat_1\", and so on."},
        {"from", kRequired, traced(point(to.from), to.source), "The middle of the seat, or of a bench's first."},
        {"to", kOptional, optional(to.to, [](glm::dvec2& plain) { return point(plain); }),
         "The middle of a bench's last seat. There is one every 0.6 m."},
        {"z", "0", number(to.z, kHeight), kPicksFloor},
        {"facing", kRequired, number(to.facing, kDegrees), "Of those who sit, anticlockwise from +X. They come from that side."},
        {"closes_at", kOptional, number(to.closesAt, kTime), kCloses},
    };
}

Settings settingsOf(Counter& to) {
    return serviceSettings(to, "{ min = 10, max = 40 }");
}

Settings settingsOf(Machine& to) {
    return serviceSettings(to, "{ min = 8, max = 16 }");
}

Settings settingsOf(Bandstand& to) {
    return {
        {"name", kOptional, name(to.name), "Unique. Without one, the first is \"stage_1\", and so on."},
        {"position", kRequired, traced(point(to.position), to.source), "Its middle."},
        {"z", "0", number(to.z, kHeight), kPicksFloor},
        {"radius", "2", number(to.radius, {1, 20, "m"}), "Performers stand inside it, and those who watch in two rings outside."},
        {"closes_at", kOptional, number(to.closesAt, kTime), kCloses},
    };
}

Settings settingsOf(Escalator& to) {
    return {
        {"name", kOptional, name(to.name), "Unique. Without one, the first is \"escalator_1\", and so on."},
        {"from", kRequired, traced(vector(to.from, kCoordinate), to.fromSource), "The middle of the end where one steps on."},
        {"to", kRequired, traced(vector(to.to, kCoordinate), to.toSource), "The middle of the end where one steps off."},
        {"width", "1", number(to.width, {0.8, 2, "m"}), "Between its sides."},
        {"speed", "0.5", number(to.speed, {0.1, 1.5, "m/s"}), "Along the slope."},
        {"capacity", "1.25", number(to.capacity, {0.01, 3, "1/s"}), "The most people who step on in a second."},
    };
}

Settings settingsOf(Lift& to) {
    return {
        {"name", kOptional, name(to.name), "Unique. Without one, the first is \"lift_1\", and so on."},
        {"position", kRequired, point(to.position), "A point of the floor, about 0.5 m before its door, at every stop."},
        {"facing", kRequired, number(to.facing, kDegrees), "From there into the car, anticlockwise from +X."},
        {"stops", kRequired, traced(heights(to.stops), to.source),
         "The heights of its floors. It starts at the first, and returns there in an alarm."},
        {"speed", "1", number(to.speed, {0.1, 10, "m/s"}), "Of the car."},
        {"capacity", "8", positiveCount(to.capacity, 100), "How many it holds."},
        {"door_time", "3", number(to.doorTime, {0, 60, "s"}), "To open the doors, and again to close them."},
    };
}

Settings settingsOf(Train& to, const Scenario& scenario) {
    return {
        {"name", kOptional, name(to.name), "Unique. Without one, the first is \"train_1\", and so on."},
        {"exit", kRequired, exitName(to.exit, scenario.exits),
         "The platform's edge where it stops. That exit takes only those who board, and nobody in an alarm."},
        {"arrives", kRequired, number(to.arrives, kTime), "Not before the train listed before it at this exit has left."},
        {"departs", kRequired, number(to.departs, kTime), "It waits for nobody."},
        {"capacity", kOptional, count(to.capacity, kMostPeople), "How many may plan to take it."},
    };
}

Settings settingsOf(PersonType& to, const Scenario& scenario) {
    return {
        {"name", kRequired, name(to.name), "Unique. It replaces a built-in type of the same name."},
        {"needs", kOptional, needs(to.needs, {1, kMostSeconds, "s"}),
         "The time in which each grows from 0 to 1, the level at which it is acted on."},
        {"start", kOptional, needs(to.start, {0, 2}),
         "Each need's level when the person appears. Without it, from 0 to 1 for those in `needs`, and else 0."},
        {"plan", kRequired, plan(to.plan, scenario), "What they do when no need is pressing, in order. Then they leave."},
        {"repeat", "false", flag(to.repeat), "Starts the plan again, instead of leaving."},
        {"sit_for", "{ min = 60, max = 300 }", quantity(to.sitFor, kTime), "How long they rest."},
        {"chat_for", "{ min = 30, max = 120 }", quantity(to.chatFor, kTime), "How long they chat."},
        {"watch_for", "{ min = 40, max = 180 }", quantity(to.watchFor, kTime), "How long they watch a performance."},
        {"early_by", "{ min = 60, max = 180 }", quantity(to.earlyBy, kTime),
         "How long before their train departs they mean to be on the platform."},
        {"range", "80", number(to.range, {1, 10'000, "m"}), "How far off they look for a seat, a drink or a performance."},
        {"takes_lift", "0.03", number(to.takesLift, {0, 1}), "The share who go out of their way to avoid stairs and escalators."},
    };
}

Settings settingsOf(NavigationSettings& to) {
    return {
        {"keep", "\"right\"", choice(to.keep, {"right", "left", "none"}),
         "The side that they take in a passageway when others come the opposite way."},
    };
}

Settings settingsOf(ReactiveSettings& to) {
    return {
        {"order", "\"CABFED\"", routines(to.order), "In which the routines run. One that is left out is switched off."},
    };
}

Settings settingsOf(AlarmSettings& to) {
    return {
        {"time", kOptional, number(to.time, kTime),
         "When it sounds. Everybody's `delay` then counts from here. Without it, only those with no `type` evacuate."},
    };
}
// clang-format on

}  // namespace throng
