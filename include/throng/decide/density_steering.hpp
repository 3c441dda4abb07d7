#pragma once

#include <array>
#include <vector>

#include "throng/core/neighbour_grid.hpp"
#include "throng/nav/walls.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// The crowd model of Wong, Wang, Tang and Tsai (2017), section 5. People step towards their goal, and towards thinner
/// parts of a density map; then the steps are relaxed together until they no longer overlap.
class DensitySteering {
public:
    /// The pull of the density map (w). It adds to the speed too.
    static constexpr float kPull = 0.25f;

    explicit DensitySteering(const Walls& walls) : walls_(walls) {}

    /// Writes the command of everybody who is walking. Call once everybody has a course.
    void steer(People& people);

private:
    static constexpr std::size_t kMostContacts = 14;

    /// What one person may run into before the next decision.
    struct Surroundings {
        std::array<Slot, kMostContacts> people;
        std::array<Segment, 2> walls;
        std::uint8_t peopleCount = 0;
        std::uint8_t wallCount = 0;
        bool isAtWall = false;
    };

    Vec2 firstAim(const People& people, Slot slot);
    float shareOfGivingWay(const People& people, Slot slot, Slot other) const;
    Vec2 relaxed(const People& people, Slot slot) const;

    const Walls& walls_;
    NeighbourGrid grid_{0.75f};
    std::vector<Surroundings> surroundings_;
    std::vector<Vec2> aims_;  ///< Where each is to be at the next decision.
    std::vector<Vec2> nextAims_;
};

}  // namespace throng
