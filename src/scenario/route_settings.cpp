// The settings of route plans.
#include "settings.hpp"

namespace throng {

using namespace field;

// clang-format off
Settings settingsOf(RouteSettings& to) {
    constexpr int kMostGenerations = 10;
    return {
        {"aim", "\"last\"", choice(to.aim, {"last", "mean"}),
         "What `throng optimize` makes least: the time of the last person out, or the mean time."},
        {"generations", "10", count(to.generations, kMostGenerations),
         "The most plans that it simulates for each zone, before the local adjustment."},
        {"local_adjustment", "true", flag(to.localAdjustment),
         "At the end, places take their neighbours' way where that is quicker. It costs two more simulations."},
        {"followers", "1", number(to.followers, {0, 1}),
         "The share of people who follow a plan. The others go by `exit_choice`."},
    };
}

Settings settingsOf(Zone& to) {
    return {
        {"name", kOptional, name(to.name), "Unique. Without one, the first zone is \"zone_1\", and so on."},
        {"area", kRequired, area(to.area), "It also takes in whatever has no way out but through it."},
        {"z", "0", number(to.area.z, kHeight), "Picks the floor: the one whose height is nearest."},
        {"priority", "1", count(to.priority, kMostZones),
         "Those with the highest are emptied first. Zones with the same priority are optimised as one."},
    };
}

Settings settingsOf(DrawnRoad& to) {
    return {
        {"from", kRequired, traced(vector(to.from, kCoordinate), to.fromSource),
         "One end. Ends within 0.5 m of each other or of an exit are joined."},
        {"to", kRequired, traced(vector(to.to, kCoordinate), to.toSource), "The other end, in a straight line."},
        {"width", kOptional, number(to.width, {0.4, 1000, "m"}), "Without it, it is measured from wall to wall."},
    };
}
// clang-format on

}  // namespace throng
