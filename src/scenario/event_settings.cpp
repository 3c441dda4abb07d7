// The keys of [[event]], and the rules between them.
#include "event_settings.hpp"

#include <fmt/core.h>

#include "throng/scenario/coefficients.hpp"
#include "throng/scenario/events.hpp"
#include "throng/scenario/groups.hpp"

namespace throng {
namespace {

/// The keys that go with another, and mean nothing alone.
void checkCompanions(const Entry& table, const Event& event) {
    if (const std::optional<Entry> group = table.find("group")) {
        if (!tunes(event)) group->refuse("goes with a key of [social_force], such as time_gap");
        if (event.socialForce.group == kImoMix) group->refuse("this is a mix; name one of its groups");
    }
    const std::optional<Entry> force = table.find("force");
    if (force && !event.shove) force->refuse("goes with shove: the id of the person to push");
    if (!force && event.shove) table.refuse("needs force: the shove's [x, y, z] in N");
}

}  // namespace

Settings settingsOf(Event& to, const Scenario& scenario) {
    using namespace field;
    Settings settings = {
        {"time", kRequired, traced(number(to.time, kTime), to.source), "It acts in the first step from then on."},
        {"close_exit", kOptional, exitName(to.closeExit, scenario.exits), "This exit closes for good."},
        {"alarm", kOptional, unless(!to.alarm, flag(to.alarm)), "The alarm sounds, if it has not yet."},
        {"shove", kOptional, count(to.shove, kMostPeople),
         "The id of a person who is shoved at chest height for 0.2 s. A disc feels nothing."},
        {"force", kOptional, unless(!to.shove, vector(to.force, {-10'000, 10'000, "N"})), "Of that shove."},
        {"group", kOptional,
         unless(to.socialForce.group.empty(), groupName(to.socialForce.group, scenario, scenario.groups.size())),
         "The coefficients below change for this group alone."},
    };
    const std::span<const Coefficient> coefficients = socialForceCoefficients();
    to.socialForce.values.resize(coefficients.size());
    for (std::size_t index = 0; index < coefficients.size(); ++index) {
        const Coefficient& row = coefficients[index];
        const auto bind = [&row](float& plain) { return number(plain, {row.min, row.max, row.unit}); };
        settings.push_back({row.key, kOptional, optional(to.socialForce.values[index], bind),
                            "A new value for this key of `[social_force]`."});
    }
    return settings;
}

void checkEvents(const Entry& tables, const Scenario& scenario) {
    const int people = countPeople(scenario);
    const bool hasAlarm = hasErrands(scenario) || scenario.alarm.time;
    for (std::size_t index = 0; index < scenario.events.size(); ++index) {
        const Entry table = tables[index];
        const Event& event = scenario.events[index];
        checkCompanions(table, event);
        if (!tunes(event) && !event.closeExit && !event.alarm && !event.shove) {
            table.refuse("does nothing; give it close_exit, alarm, shove or a key of [social_force]");
        }
        if (event.shove && *event.shove > people) {
            table.find("shove").value_or(table).refuse(fmt::format("there are only {} people", people));
        }
        if (event.alarm && !hasAlarm) {
            table.find("alarm").value_or(table).refuse("nobody waits for an alarm here: all leave from the start");
        }
    }
}

}  // namespace throng
