#include "agenda.hpp"

#include <fmt/core.h>

#include "throng/scenario/events.hpp"
#include "throng/state/clock.hpp"

namespace throng {

Agenda::Agenda(std::span<const Event> events) {
    for (const Event& event : events) add(stepOf(event), event);
}

std::vector<Event> Agenda::takeDue(std::int64_t step) {
    std::vector<Event> due;
    while (!events_.empty() && events_.begin()->first <= step) {
        const Event& event = due.emplace_back(std::move(events_.extract(events_.begin()).mapped()));
        if (!event.shove) continue;
        shoves_.push_back(
            {static_cast<PersonId>(*event.shove - 1), event.force, static_cast<double>(step) / kStepsPerSecond});
    }
    return due;
}

void Agenda::shove(const People& people, Bodies& bodies) {
    for (Shove& shove : shoves_) {
        const auto slot = static_cast<Slot>(std::ranges::find(people.id, shove.id) - people.id.begin());
        if (slot < people.size() && people.ragdoll[slot] != 0) {
            bodies.shove(people, slot, shove.force);
        } else if (shove.stepsDone == 0) {
            unfelt_.push_back(shove);
        }
        ++shove.stepsDone;
    }
    const auto steps = std::lround(kShoveSeconds * kStepsPerSecond);
    std::erase_if(shoves_, [steps](const Shove& shove) { return shove.stepsDone >= steps; });
}

void Agenda::report(Outcome& outcome) const {
    if (unfelt_.empty()) return;
    outcome.warnings.push_back(
        fmt::format("{} of the events' shoves moved nobody: at {:.1f} s, person {} was a disc or not inside",
                    unfelt_.size(), unfelt_.front().time, unfelt_.front().id + 1));
}

}  // namespace throng
