#pragma once

#include <vector>

#include "throng/core/neighbour_grid.hpp"
#include "throng/nav/walls.hpp"
#include "throng/state/people.hpp"
#include "throng/state/percept.hpp"

namespace throng {

/// How far it is worth looking, m.
struct Sight {
    float people = 0;
    float walls = 0;
};

/// What each person perceives of the last state.
class Senses {
public:
    Senses(const People& people, const Walls& walls) : people_(people), walls_(walls) {}

    /// Call once everybody has moved.
    void index();
    /// Safe from any thread.
    void perceive(PersonId id, const Sight& sight, Percept& percept) const;

private:
    void findNeighbours(PersonId id, float range, const std::vector<Segment>& walls, Percept& percept) const;

    const People& people_;
    const Walls& walls_;
    NeighbourGrid grid_{1.0f};
    std::vector<NeighbourGrid::Entry> entries_;
    bool anyDown_ = false;
};

}  // namespace throng
