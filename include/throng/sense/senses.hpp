#pragma once

#include <vector>

#include "throng/core/neighbour_grid.hpp"
#include "throng/nav/walls.hpp"
#include "throng/state/people.hpp"
#include "throng/state/percept.hpp"

namespace throng {

/// How far it is worth looking, m. People are seen in the circle that reaches from `behind` to `ahead`.
struct Sight {
    float ahead = 0;
    float behind = 0;
    float walls = 0;
};

/// What each person perceives of the last state.
class Senses {
public:
    Senses(const People& people, const Walls& walls) : people_(people), walls_(walls) {}

    /// Call once everybody has moved and has a course.
    void index();
    /// Safe from any thread.
    void perceive(Slot slot, const Sight& sight, Percept& percept) const;
    /// Whether someone is down a few steps ahead. That is heard, and so known even in a crowd or round a corner.
    bool isFallAhead(Slot slot) const;

private:
    using Sighting = NeighbourGrid::Entry;

    /// What others can tell of a person.
    struct Appearance {
        Vec2 velocity;
        Vec2 ahead;  ///< Zero unless walking.
        float rank;  ///< The lower one has the right of way.
        float bulk;
    };

    std::size_t findNeighbours(Slot slot, const Sight& sight, std::vector<Sighting>& found) const;
    void describe(Slot slot, std::span<const Sighting> found, std::span<const Segment> walls, Percept& percept) const;

    const People& people_;
    const Walls& walls_;
    NeighbourGrid grid_{1.0f};
    std::vector<Appearance> appearances_;
    bool anyDown_ = false;
};

}  // namespace throng
