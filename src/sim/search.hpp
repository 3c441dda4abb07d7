#pragma once

#include <cstdint>
#include <vector>

#include "site.hpp"
#include "throng/state/people.hpp"

namespace throng {

/// Leads those who know of no way out from one open view to the next, until they see a way or somebody to follow.
class Search {
public:
    Search(const Scenario& scenario, const Site& site, std::size_t everybody);

    /// For someone who is kSeeking. Safe from any thread, for different people.
    void setCourse(double time, const WaterMap& water, People& people, Slot slot);

private:
    struct Leg {
        Vec2 end{0};
        double until = 0;  ///< When they give it up.
    };

    Leg nextLeg(double time, const WaterMap& water, const People& people, Slot slot) const;

    const Site& site_;
    std::uint64_t seed_;
    std::vector<Leg> legs_;  ///< By id; empty if everybody knows the exits.
};

}  // namespace throng
