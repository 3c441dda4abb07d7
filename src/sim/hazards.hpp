#pragma once

#include <vector>

#include "site.hpp"
#include "throng/core/neighbour_grid.hpp"
#include "throng/scene/ground.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// What can fell a person, and how near to it each one is.
class Hazards {
public:
    struct Shove {
        Push push;
        Patch area;
        Box bounds;
    };

    /// Throws InputError. `site` must outlive it.
    Hazards(const Scenario& scenario, const Site& site);

    /// `water` must outlive it, and may change.
    void watch(const WaterMap& water) { water_ = &water; }

    const Ground& ground() const { return ground_; }
    const std::vector<Shove>& shoves() const { return shoves_; }

    /// The sum of a term for each hazard. It only ranks people: 1 is about a stair in a drill, or 2 people per m² in
    /// flight. `grid` holds everybody's slot. Safe from any thread.
    float dangerOf(double time, const People& people, Slot slot, const NeighbourGrid& grid) const;

private:
    float dangerUnderfoot(const People& people, Slot slot) const;
    float dangerOfShove(double time, const People& people, Slot slot) const;
    float dangerOfWater(const People& people, Slot slot) const;

    const Site& site_;
    Ground ground_;  ///< It follows the seed, so unlike the site it is not shared between runs.
    std::vector<Shove> shoves_;
    const WaterMap* water_ = nullptr;
};

}  // namespace throng
