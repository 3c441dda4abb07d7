#pragma once

#include <map>
#include <string>
#include <vector>

#include "bodies.hpp"

namespace throng {

/// The events of a run that are still to come, and their shoves while they last.
class Agenda {
public:
    explicit Agenda(std::span<const Event> events);

    /// After the others of that step.
    void add(std::int64_t step, const Event& event) { events_.emplace(step, event); }
    /// Call at the start of every step. Their shoves begin.
    std::vector<Event> takeDue(std::int64_t step);
    /// Call in every step, before the bodies move.
    void shove(const People& people, Bodies& bodies);
    void report(Outcome& outcome) const;

private:
    struct Shove {
        PersonId id;
        Vec3 force;
        double time;
        int stepsDone = 0;
    };

    std::multimap<std::int64_t, Event> events_;
    std::vector<Shove> shoves_;
    std::vector<Shove> unfelt_;
};

}  // namespace throng
