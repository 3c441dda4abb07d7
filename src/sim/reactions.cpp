#include "reactions.hpp"

#include "throng/core/parallel.hpp"
#include "throng/decide/reactive.hpp"
#include "throng/decide/steering.hpp"

namespace throng {

void Reactions::prepare() {
    constexpr std::size_t kPeoplePerTask = 128;
    eyes_.index();
    if (scenario_.simulation.steering == Steering::Reactive) return;
    parallelFor(people_.size(), kPeoplePerTask, [&](std::size_t slot) {
        if (people_.exit[slot] == kOnErrands && people_.status[slot] == Status::Walking)
            keepLane(static_cast<Slot>(slot));
    });
}

Command Reactions::steer(Slot slot) const {
    Outlook outlook;
    eyes_.look(slot, outlook);
    const Vec2 ahead = outlook.course.ahead;
    const Vec2 last = inAxes(people_.command[slot].velocity, ahead);
    return commandFor(react(outlook, last, scenario_.reactive.order, scenario_.navigation.keep), ahead);
}

void Reactions::keepLane(Slot slot) const {
    Outlook outlook;
    eyes_.look(slot, outlook);
    Vec2& ahead = people_.course[slot].ahead;
    ahead = fromAxes(directionOf(laneTurn(outlook, scenario_.navigation.keep)), ahead);
}

}  // namespace throng
